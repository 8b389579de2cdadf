"""Two case files for one worker: what differs, and how much of the gap each input explains."""
