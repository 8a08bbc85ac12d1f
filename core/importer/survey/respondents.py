"""The row that counts for each person who answered."""

from core.errors import Fault
from core.importer.codes import shortened
from core.importer.names import Likeness, are_alike, name_words
from core.importer.survey.headers import TermNames
from core.importer.survey.layout import SurveyLayout
from core.importer.survey.people import NameColumns, name_in


class Respondents:
    def __init__(self, layout: SurveyLayout, naming: list[NameColumns], known: TermNames) -> None:
        self._layout = layout
        self._known = known
        self._latest_row: dict[str, int] = {}
        self.names: dict[int, str] = {}  # The person of each row that counts.
        self.alike: list[Likeness] = []
        self.notes: list[Fault] = []
        for at, row in layout.body.items():
            written = [name_in(row, columns) for columns in naming]
            name = self._person(written)
            if name:
                self._count(at, name)
            elif any(written) or self._has_answers(at):
                self._skip(at, next(filter(None, written), ""))

    def _person(self, written: list[str]) -> str:
        """A surname will do only where the row says nothing else of who answered."""
        people = self._known.people
        for text in written:
            if people.find(text):
                return people.find(text)
        said = set(written) - {"", "anonymous"}
        if len(said) == 1:
            return people.find_by_surname(said.pop())
        return ""

    def _has_answers(self, at: int) -> bool:
        return any(self._layout.rows[at][column.place] for column in self._layout.columns)

    def _count(self, at: int, name: str) -> None:
        layout = self._layout
        earlier = self._latest_row.get(name)
        if earlier is not None and not layout.has_a_row_for_each_answer:
            if not self._has_answers(at):
                return
            if layout.is_unfinished(layout.rows[at]) and not layout.is_unfinished(layout.rows[earlier]):
                self._note(f"{name} began again and did not finish; their earlier row counts.", at)
                return
            del self.names[earlier]
            self._note(f"{name} answered again; this later row counts.", at)
        self.names[at] = name
        self._latest_row[name] = at

    def _skip(self, at: int, stranger: str) -> None:
        if not stranger:
            self._note("The row has no name, so it is skipped.", at)
            return
        self._note(f"{shortened(stranger, 60)} is not on the faculty, so the row is skipped.", at)
        for name in self._known.records.faculty:
            is_their_given_name = name_words(stranger) == name_words(name)[:1]
            may_be_them = is_their_given_name or are_alike(stranger, name)
            if may_be_them and Likeness(stranger, name) not in self.alike:
                self.alike.append(Likeness(stranger, name))

    def _note(self, message: str, at: int) -> None:
        self.notes.append(self._layout.about_row(message, at))
