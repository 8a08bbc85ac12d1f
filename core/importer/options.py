"""What the user settles about an import."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from core.errors import Fault, InputError
from core.importer.codes import subject_code
from core.term.records import Settings

TABLE = "import"
KEPT_EXPORT = "imported.csv"  # The term's copy of the sheet that it came from.
Pairs = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Options:
    """Each is named after its flag. Empty means: work it out from the file."""

    term: str = ""
    subject: tuple[str, ...] = ()
    sheet: str = ""
    column: Pairs = ()  # (field, header); an empty header leaves the field out.
    merge: Pairs = ()  # (a spelling, the name to use for it)
    encoding: str = ""
    dates: str = ""  # month-first or day-first
    day_letters: str = ""  # S=Sun,A=Sat
    cancelled: str = ""  # The statuses that mean so, with commas between; or none.
    each_row: str = ""  # section or meeting
    part: Pairs = ()  # (a part of the term, its dates)

    @property
    def only_subject(self) -> str:
        """The subject for courses that have none: the one that was asked for."""
        if len(self.subject) != 1:
            return ""
        return subject_code(self.subject[0])

    @property
    def settled_fields(self) -> set[str]:
        return {field for field, _ in self.column}

    def as_table(self) -> dict[str, Any]:
        """For term.toml, spelled as on the command line."""
        table = vars(self) | {
            "subject": list(self.subject),
            "column": ["=".join(pair) for pair in self.column],
            "merge": ["=".join(pair) for pair in self.merge],
            "part": ["=".join(pair) for pair in self.part],
        }
        return {name: value for name, value in table.items() if value}

    def with_columns(self, headers: Mapping[str, Sequence[str]]) -> "Options":
        """With these headers for each of these fields; none leaves the field out."""
        column = []
        for field, some in headers.items():
            column += [(field, header) for header in some or [""]]
        return Options(column=tuple(column)).over(self)

    def over(self, earlier: "Options") -> "Options":
        """These options, with an earlier import's wherever these are silent."""
        given = {name: value for name, value in vars(self).items() if value}
        kept = [(field, header) for field, header in earlier.column if field not in self.settled_fields]
        given["column"] = (*kept, *self.column)
        given["merge"] = earlier.merge + self.merge
        return replace(earlier, **given)


def stored_options(settings: Settings) -> Options:
    """The options that a term was imported with."""
    table = settings.extras.get(TABLE)
    if not isinstance(table, Mapping):
        return Options()

    def texts(name: str) -> list[str]:
        value = table.get(name, [])
        if isinstance(value, list):
            return [str(each) for each in value]
        return [str(value)]

    def text(name: str) -> str:
        return next(iter(texts(name)), "")

    def pairs(name: str) -> Pairs:
        return read_pairs(texts(name), f"term.toml, [import] {name}")

    return Options(
        term=text("term"),
        subject=tuple(texts("subject")),
        sheet=text("sheet"),
        column=pairs("column"),
        merge=pairs("merge"),
        encoding=text("encoding"),
        dates=text("dates"),
        day_letters=text("day_letters"),
        cancelled=text("cancelled"),
        each_row=text("each_row"),
        part=pairs("part"),
    )


def read_pairs(texts: Iterable[str], source: str) -> Pairs:
    """Each `A=B` as a pair. `source` names the flag in errors."""
    pairs = []
    for text in texts:
        left, sign, right = text.partition("=")
        if not sign or not left.strip():
            raise InputError(Fault(f"'{text}' must be two names joined by =.", source))
        pairs.append((left.strip(), right.strip()))
    return tuple(pairs)
