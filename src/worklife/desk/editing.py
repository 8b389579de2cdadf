"""Changing a valuation.yaml as a person would, with its comments and its order kept."""

import io
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import msgspec
from flask import abort
from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import ScalarNode
from ruamel.yaml.resolver import VersionedResolver

from worklife.desk.remarks import quietly
from worklife.desk.storage import SAVING, inside, keep_earlier, version_of
from worklife.documents.proof.table import without_folder
from worklife.errors import InputError
from worklife.files import write_whole
from worklife.settings.loader import text_of
from worklife.valuation.draft import ANSWERED
from worklife.valuation.folder import valuations_in
from worklife.valuation.inline import read_settings
from worklife.valuation.undecided import GUESSED, UNANSWERED

Tree = dict[str, Any]  # a group of settings as it is written, before any default
WHOLE = "0|[1-9][0-9]{0,5}"
NOT_TEXT = re.compile(f"{WHOLE}|true|false|null|Null|NULL|~|")
MOVED_ON = (
    "{}: this was changed in another tab or program after this page was shown, so nothing was "
    "saved. Reload the page, and make your change again."
)


def settings_path(name: str) -> Path:
    if name not in valuations_in(Path()):
        abort(404)
    return inside(Path("data/raw", name, "valuation.yaml"))


class AsText(VersionedResolver):
    """As in the program's own loader, 1:12 and 1.10 are text, so they are written back as typed."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        if kind is ScalarNode and not NOT_TEXT.fullmatch(value):
            return self.DEFAULT_SCALAR_TAG
        return super().resolve(kind, value, implicit)


def yaml() -> YAML:
    editor = YAML()
    editor.Resolver = AsText
    editor.preserve_quotes, editor.width = True, 10**6
    editor.indent(mapping=2, sequence=4, offset=2)
    return editor


def written(path: Path) -> Tree:
    """The settings, which have passed their schema."""
    with quietly():
        read_settings(path)
    try:
        tree: Tree = yaml().load(text_of(path)) or {}
    except (YAMLError, ValueError) as error:
        said = getattr(error, "problem", None) or error
        raise InputError(f"{path}: the desk cannot read this ({said}). Correct it.") from None
    return tree


def one_line(value: object) -> str:
    """A setting as it is typed in a box, and as `typed` reads it back."""
    if not isinstance(value, dict | list | tuple):
        return "" if value is None else str(value)
    (editor := yaml()).default_flow_style = True
    editor.dump(msgspec.to_builtins(value), text := io.StringIO())
    return text.getvalue().strip()


def typed(text: str) -> object:
    """Text stays text, unless it is a whole number or is written as a list or a group."""
    if not re.fullmatch(rf"[\[{{].*[\]}}]|{WHOLE}", text := text.strip()):
        return text
    try:
        return yaml().load(text)
    except (YAMLError, ValueError, RecursionError):
        raise InputError(f'"{text}" cannot be read. Check its brackets and its commas.') from None


def group(tree: Tree, *names: str) -> Tree:
    """The settings under these names, which are added if they are not there."""
    for name in names:
        if not isinstance(tree.get(name), dict):
            tree[name] = {}
        tree = tree[name]
    return tree


def assign(settings: Tree, name: str, value: object) -> None:
    """A blank removes the setting."""
    if value in (None, ""):
        settings.pop(name, None)
    elif str(settings.get(name)) != str(value):
        settings[name] = value


def is_asked(value: object) -> bool:
    """Whether a question is open in a setting, or anywhere under it."""
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return value == UNANSWERED or any(map(is_asked, parts))


def mark_unconfirmed(settings: Tree) -> None:
    names = [name for name, value in settings.items() if name != GUESSED and not is_asked(value)]
    settings[GUESSED] = listed = yaml().seq(names or ["file"])
    listed.fa.set_flow_style()


def replace_settings(path: Path, version: str, text: str, *, keeping: bool = False) -> None:
    """Only if the text is valid, and the file is still the one that the page showed."""
    with quietly(), tempfile.TemporaryDirectory() as scratch:
        (trial := Path(scratch, path.name)).write_bytes(text.encode())
        try:
            read_settings(trial)
        except InputError as error:
            said = (without_folder(problem, trial.parent) for problem in error.problems)
            raise InputError(*said, "Nothing was saved.") from None
    with SAVING:
        check_version(path, version)
        if keeping:
            keep_earlier(path)
        write_whole(path, text)


def check_version(path: Path, version: str) -> None:
    if version != version_of([path]):
        raise InputError(MOVED_ON.format(path.as_posix()))


@contextmanager
def editing(path: Path, version: str, *, keeping: bool = False) -> Iterator[Tree]:
    check_version(path, version)
    yield (tree := written(path))
    yaml().dump(tree, text := io.StringIO())
    replace_settings(path, version, ANSWERED.sub("", text.getvalue()), keeping=keeping)
