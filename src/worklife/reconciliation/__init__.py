"""The only code that reads `data/published/`: comparing with the print, and fitting to it."""
