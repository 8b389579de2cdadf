"""What a user says about one of a valuation's tables."""

from dataclasses import dataclass

from worklife.tables.source import Source


@dataclass(frozen=True)
class Declared(Source):
    name: str = ""
    title: str = ""
    source: str | None = None
    notes: tuple[str, ...] = ()
    kind: str = ""
    absent: bool = False
    confirmed: tuple[str, ...] = ()  # the unusual features that are meant

    @property
    def files(self) -> list[str]:
        """Those that it names, in the valuation's folder."""
        return [self.file] if self.file else []
