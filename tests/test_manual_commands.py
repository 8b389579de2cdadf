"""Each command in the manual can be pasted into cmd, or is marked as being for another system."""

import re

import pytest
from helpers import ROOT

PAGES = ["README.md", "data/README.md", "report/disclosure/README.txt"]
PAGES += [f"docs/{path.name}" for path in sorted(ROOT.glob("docs/*.md"))]
ON_WINDOWS = {"worklife", "snakemake", "python", "pip", "conda", "git", "cd", "run.cmd", "uv"}
# Words that show a piece of code within a sentence to be a command.
INLINE = re.compile(
    rf"(?:{'|'.join(ON_WINDOWS)}|source|sudo|brew|export|cp|mv|rm|cat|ls|bash|python3|\w+=\S+) \S"
    r"|\./|(?:\.ci|tests/\w+)/(?:run|conda)\b"
)
# Outside double quotes, cmd acts on these, or lacks the meaning that they have to sh.
NOT_FOR_CMD = re.compile(r"""[#'$`~*;^|<>&%]|\\$""")
WINDOWS_FORMS = {
    r"\./run desk": "desk.cmd",
    r"\./run\b": "run.cmd",
    r"source \.venv/bin/activate": "run.cmd shell",
}


def commands_in(text):
    """Each with its passage, which for a block of code takes in the paragraphs on both sides."""
    parts = re.split(r"\n\s*\n", text)
    for number, part in enumerate(parts):
        if block := re.search(r"(?s)```(?:sh|bash|bat|cmd|console)\n(.*?)```", part):
            passage = " ".join(parts[max(number - 1, 0) : number + 3])
            yield from ((line.strip(), passage) for line in block[1].strip().splitlines())
        elif re.fullmatch(r"  (worklife|python|snakemake) .*", part):  # as in a plain text file
            yield part.strip(), part
        elif "```" not in part:
            spans = (" ".join(span.split()) for span in re.findall(r"`([^`]+)`", part))
            yield from ((span, part) for span in spans if INLINE.match(span))


def is_usable(command, passage):
    bare = re.sub(r'"[^"$%]*"', "", command)
    if command.split()[0] in ON_WINDOWS and not NOT_FOR_CMD.search(bare):
        return True
    passage = " ".join(passage.split())
    for pattern, form in WINDOWS_FORMS.items():
        if re.match(pattern, command):
            return "Linux" in passage and re.sub(pattern, form, command) in passage
    return bool(re.search("Linux|macOS", passage))


@pytest.mark.parametrize("page", PAGES)
def test_each_command_works_in_cmd_or_is_marked(page):
    """Name Linux in the paragraph or table, and give the form with run.cmd if there is one."""
    found = commands_in((ROOT / page).read_text(encoding="utf-8"))
    assert [command for command, passage in found if not is_usable(command, passage)] == []


@pytest.mark.parametrize(
    ("text", "usable"),
    [
        ('```sh\nworklife case "A & B.xlsx"\n```', True),
        ("```sh\nsnakemake --cores 8  # builds\n```", False),
        ("```sh\nsnakemake \\\n```", False),
        ("Run `worklife case 'a b.xlsx'`.", False),
        ("Run `X=1 snakemake`.", False),
        ("On Linux, run `./run test`.", False),
        ("Run `run.cmd test`, or on Linux `./run test`.", True),
        ("Then run\n\n  python data/rebuild.py ~/package\n\nand wait.", False),
    ],
)
def test_the_check_itself(text, usable):
    assert {is_usable(*found) for found in commands_in(text)} == {usable}
