"""YAML files to checked settings. Each kind of file has a schema in `schemas/`."""
