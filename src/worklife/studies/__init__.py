"""What-if work on the two engines: conventions, two valuations side by side, and sweeps."""
