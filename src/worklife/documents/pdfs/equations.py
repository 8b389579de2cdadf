"""LaTeX to vector drawings. WeasyPrint has no mathematics of its own."""

from pathlib import Path

import yaml
import ziamath

SIZE = 14.4  # CSS pixels, to match the body text


def set_equations(source: Path) -> dict[str, list[dict[str, str]]]:
    """Each equation's lines, as a drawing and the LaTeX that stands in for it."""
    ziamath.config.svg2 = False  # plain paths draw faster than reused symbols
    ziamath.config.precision = 2
    return {
        str(name): [{"svg": ziamath.Latex(line, size=SIZE).svg(), "latex": line} for line in lines]
        for name, lines in yaml.safe_load(source.read_bytes()).items()
    }
