type: string
pattern: "^[A-Za-z0-9][A-Za-z0-9_.-]*$"
description: Name a folder under data/raw, in letters, digits, dots, hyphens and underscores.
