"""The look-up page: what it stores, for a script that runs the Markov model and interpolates."""
