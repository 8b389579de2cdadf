"""A local page for the three jobs. It works in the current folder, which is the project."""
