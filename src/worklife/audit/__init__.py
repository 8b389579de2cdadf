"""The audit trail: records of each step, the manifest, the package, and checking them."""
