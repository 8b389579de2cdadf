"""What `verify` found, and what it did and did not look at."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from worklife.audit.contents import normal


def printable(text: str) -> str:
    """Someone else's text cannot start a line of its own, or steer the terminal."""
    return text if text.isprintable() else repr(text)


@dataclass
class Findings:
    problems: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    checked: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)

    def problem(self, kind: str, name: str, *details: str) -> None:
        text = "\n  ".join([f"{kind}: {printable(name)}", *map(printable, details)])
        if text not in self.problems:
            self.problems.append(text)

    def remark(self, text: str) -> None:
        self.remarks.append(printable(text))

    def compare(
        self, expected: Mapping[str, str], found: Mapping[str, str], *, complete: bool
    ) -> None:
        """`complete` means that nothing else may be there."""
        expected = {normal(name): checksum for name, checksum in expected.items()}
        for name in sorted({*expected, *(found if complete else ())}):
            if name not in expected:
                self.problem("added", name)
            elif expected[name] != found.get(name):
                self.problem("changed" if name in found else "missing", name)

    def scope(self) -> str:
        parts = {"Checked": self.checked, "Not checked": self.unchecked}
        said = (f"{label}: {'; '.join(items)}." for label, items in parts.items() if items)
        return printable(" ".join(said))
