"""What the user settles about an import, and the question asked when something is not settled."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from core.errors import Fault, InputError
from core.importer.codes import subject_code
from core.term.records import Settings
from core.text import listing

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

    @property
    def only_subject(self) -> str:
        """The subject for courses that have none: the one that was asked for."""
        if len(self.subject) != 1:
            return ""
        return subject_code(self.subject[0])

    def as_table(self) -> dict[str, Any]:
        """For term.toml, spelled as on the command line."""
        table = vars(self) | {name: list(map("=".join, getattr(self, name))) for name in ("column", "merge")}
        return {name: list(value) if isinstance(value, tuple) else value for name, value in table.items() if value}

    def with_columns(self, headers: Mapping[str, Sequence[str]]) -> "Options":
        """With these headers for each of these fields; none leaves the field out."""
        column = tuple((field, header) for field, some in headers.items() for header in some or [""])
        return Options(column=column).over(self)

    def over(self, earlier: "Options") -> "Options":
        """These options, with an earlier import's wherever these are silent."""
        fields = {field for field, _ in self.column}
        column = tuple(pair for pair in earlier.column if pair[0] not in fields) + self.column
        given: dict[str, Any] = {name: value or getattr(earlier, name) for name, value in vars(self).items()}
        return replace(Options(**given), column=column, merge=earlier.merge + self.merge)


def stored_options(settings: Settings) -> Options:
    """The options that a term was imported with."""
    table = settings.extras.get(TABLE)
    if not isinstance(table, Mapping):
        return Options()

    def texts(name: str) -> list[str]:
        value = table.get(name, [])
        return [str(each) for each in (value if isinstance(value, list) else [value])]

    term, sheet, encoding, dates = ("".join(texts(name)[:1]) for name in ("term", "sheet", "encoding", "dates"))
    column, merge = (read_pairs(texts(name), f"term.toml, [import] {name}") for name in ("column", "merge"))
    return Options(term, tuple(texts("subject")), sheet, column, merge, encoding, dates)


def read_pairs(texts: Iterable[str], source: str) -> Pairs:
    """Each `A=B` as a pair. `source` names the flag in errors."""
    pairs = []
    for text in texts:
        left, sign, right = text.partition("=")
        if not sign or not left.strip():
            raise InputError(Fault(f"'{text}' must be two names joined by =.", source))
        pairs.append((left.strip(), right.strip()))
    return tuple(pairs)


class Question(InputError):
    """A real ambiguity. The app offers the choices; on the command line the message names the flag."""

    def __init__(self, text: str, option: str, choices: Mapping[str, str], file: str, field: str = "") -> None:
        self.text = text
        self.option = option
        self.choices = choices  # An answer, and a few words about it.
        self.field = field  # For the option `column`.
        flag = f"--{option} {field}=HEADER" if field else f"--{option}"
        answers = listing((f"'{choice}'" for choice in choices if choice), "or", most=70)
        super().__init__(Fault(f"{text} Choose with {flag}: {answers}.", file))

    def answered(self, options: Options, answer: str) -> Options:
        if self.option == "column":
            return options.with_columns({self.field: [answer]})
        if self.option == "sheet":  # What was settled about another sheet may not hold for this one.
            return Options(sheet=answer, encoding=options.encoding)
        settled: dict[str, Any] = {self.option: (answer,) if self.option == "subject" else answer}
        return replace(options, **settled)
