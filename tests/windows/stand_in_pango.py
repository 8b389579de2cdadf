"""Copy Pango from ManimPango's folder to another. It is for tests, and is never shipped."""

import re
import sys
from pathlib import Path

PREFIX = "CORE_MANIM_"
source, target = map(Path, sys.argv[1:])
libraries = list(source.rglob(f"{PREFIX}*.dll"))
assert libraries
for path in libraries:
    # Each library takes its usual name, and is told the usual names of the others.
    content = re.sub(
        PREFIX.encode() + rb"([\w.-]+\.dll)",
        lambda found: found[1] + bytes(len(PREFIX)),
        path.read_bytes(),
    )
    (target / path.name.removeprefix(PREFIX)).write_bytes(content)
