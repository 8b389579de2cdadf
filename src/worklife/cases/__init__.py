"""Present values for one worker. The product calculates; the expert chooses."""
