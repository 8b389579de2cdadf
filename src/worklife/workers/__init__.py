"""Figures for one worker, or for a list of them."""
