"""Vector plots, drawn with matplotlib."""
