"""A case as an Excel form, which is read into the same settings as a YAML file."""
