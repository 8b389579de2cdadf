"""The look-up page: every cell's numbers, and a script that only interpolates them."""
