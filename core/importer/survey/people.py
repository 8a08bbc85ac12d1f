"""Who answered: the columns that name people, and the person that each row is."""

from core.importer.codes import tidy
from core.importer.columns.words import header_words
from core.importer.names import name_words
from core.importer.options import Pairs, stored_options
from core.term.records import Records
from core.text import fold

NameColumns = tuple[int, ...]  # One column, or a first name's and a last name's.
_NAMING = {"name", "instructor", "first", "last", "email"}


class PersonFinder:
    """Finds someone by their address, or by their name with its words in either order."""

    def __init__(self, records: Records, merges: Pairs) -> None:
        self._exact = {fold(person.email): name for name, person in records.faculty.items() if person.email}
        self._by_words: dict[tuple[str, ...], list[str]] = {}
        self._by_surname: dict[tuple[str, ...], list[str]] = {}
        for name in records.faculty:
            self._by_surname.setdefault(name_words(name)[-1:], []).append(name)
            self._exact[fold(name)] = name
            self._by_words.setdefault(name_words(name), []).append(name)
        for spelling, name in stored_options(records.settings).merge + merges:
            self._exact[fold(spelling)] = self.find(name)

    def find(self, text: str) -> str:
        """Empty if the text is nobody's, or could be two people's."""
        if not text:
            return ""
        if fold(text) in self._exact:
            return self._exact[fold(text)]
        words = name_words(text)
        namesakes = self._by_words.get(words, [])
        if words and len(namesakes) == 1:
            return namesakes[0]
        return ""

    def find_by_surname(self, text: str) -> str:
        """Empty unless the text is one word, and the surname of just one person."""
        words = name_words(text)
        namesakes = self._by_surname.get(words, [])
        if words and len(namesakes) == 1:
            return namesakes[0]
        return ""


def name_in(row: list[str], columns: NameColumns) -> str:
    return tidy(" ".join(row[place] for place in columns))


def name_columns(headers: dict[int, str], rows: list[list[str]], people: PersonFinder) -> list[NameColumns]:
    """Of the columns with these headers, those that name people: names before addresses, then the surest first."""
    words = {place: header_words(header) for place, header in headers.items()}
    firsts = [place for place in words if "first" in words[place]]
    lasts = [place for place in words if "last" in words[place] and "modified" not in words[place]]
    candidates: list[NameColumns] = list(zip(firsts, lasts, strict=False))
    candidates += [(place,) for place in words]

    hits = {}
    for columns in candidates:
        found = sum(1 for row in rows if people.find(name_in(row, columns)))
        if found or {"name", "instructor"} & set(words[columns[0]]):
            hits[columns] = found

    def says_so(columns: NameColumns) -> bool:
        return not _NAMING.isdisjoint(words[columns[0]])

    def order(columns: NameColumns) -> tuple[bool, bool, int]:
        is_address = "email" in words[columns[0]]
        return not says_so(columns), is_address, -hits[columns]

    ordered = sorted(hits, key=order)
    # A column that only now and then names a colleague, such as a wished-for co-teacher, is not the respondent's.
    return [columns for columns in ordered if columns == ordered[0] or says_so(columns)]
