"""A small part of LaTeX as HTML, so that equations are searchable text in the body's own font.

WeasyPrint flattens MathML, and LaTeX libraries draw outlines, which cannot be searched.
"""

import re
from collections import deque
from pathlib import Path

import yaml

from worklife.errors import InputError

TOKEN = re.compile(r"\\math(?:rm|it)\{\w+\}|\\Big.|\\[A-Za-z]+|\\,|\S")
OPERATORS = {"=": "=", "+": "+", "-": "−", r"\neq": "≠"}
SYMBOLS = {
    r"\alpha": "<i>α</i>",
    r"\beta": "<i>β</i>",
    r"\omega": "<i>ω</i>",
    r"\ldots": "…",
    r"\,": " ",
    r"\quad": "\N{NO-BREAK SPACE}" * 4,
    r"\sum": "∑",
    r"\Big[": '<span class="big">[</span>',
    r"\Big]": '<span class="big">]</span>',
    "'": '<span class="prime">′</span>',
    **{mark: mark for mark in "0123456789.()[]/"},
}


def atom(tokens: deque[str], small: bool) -> str:
    token = tokens.popleft()
    if token == "{":
        inner = sequence(tokens, small)
        tokens.popleft()
        return inner
    if token in OPERATORS:
        return OPERATORS[token] if small else f" {OPERATORS[token]} "
    if token == ",":
        return "," if small else ", "
    if word := re.fullmatch(r"\\math(rm|it)\{(\w+)\}", token):
        return word[2] if word[1] == "rm" else f"<i>{word[2]}</i>"
    return f"<i>{token}</i>" if token.isalpha() else SYMBOLS[token]


def with_scripts(base: str, low: str, high: str) -> str:
    if base == "∑":
        top, bottom = (f"<small>{limit or '&nbsp;'}</small>" for limit in (high, low))
        return f'<span class="sum">{top}<span>∑</span>{bottom}</span>'
    if low and high:
        return f'{base}<span class="stack"><span>{high}</span><span>{low}</span></span>'
    return base + (f"<sub>{low}</sub>" if low else f"<sup>{high}</sup>" if high else "")


def sequence(tokens: deque[str], small: bool) -> str:
    html = ""
    while tokens and tokens[0] != "}":
        base, scripts = atom(tokens, small), {}
        while tokens and tokens[0] in ("_", "^"):
            place = tokens.popleft()
            scripts[place] = atom(tokens, small=True)
        html += with_scripts(base, scripts.get("_", ""), scripts.get("^", ""))
    return html


def html_of(latex: str) -> str:
    tokens = deque(TOKEN.findall(latex))
    try:
        html = sequence(tokens, small=False)
        if not tokens:
            return html
    except (KeyError, IndexError):
        pass
    raise InputError(
        f"report/equations.yaml: cannot set {latex}. Match its braces, and use only the "
        "commands that the other equations use."
    )


def set_equations(source: Path) -> dict[str, list[dict[str, str]]]:
    """Each equation's lines, as HTML and as LaTeX."""
    return {
        str(name): [{"html": html_of(line), "latex": line} for line in lines]
        for name, lines in yaml.safe_load(source.read_bytes()).items()
    }
