"""Commands that a message prints, for the user to paste at this system's prompt."""

import re
import shlex
import sys

PLAIN = re.compile(r"[\w./:+-]+(=[\w.-]+)?")
NOTHING = "%cd:~,%"  # to cmd, no letters of the current folder. It keeps two signs from pairing


def for_cmd(word: str) -> str:
    """Quotes keep cmd from acting on any sign that a file's name can hold, except %NAME%."""
    if PLAIN.fullmatch(word.replace("\\", "/")):
        return word
    return '"{}"'.format(word.replace("%", f"%{NOTHING}") if word.count("%") > 1 else word)


def for_sh(word: str) -> str:
    if PLAIN.fullmatch(word):
        return word
    return shlex.quote(word) if re.search(r'[$`"!\\]', word) else f'"{word}"'


def command(*words: object) -> str:
    return " ".join(map(for_cmd if sys.platform == "win32" else for_sh, map(str, words)))
