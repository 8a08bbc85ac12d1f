"""What one row of an export says."""

from dataclasses import dataclass, field

from core.errors import Fault
from core.importer.cells.dates import Ranges
from core.importer.cells.enrolment import Enrolment
from core.importer.cells.people import Cast
from core.term.records import Mode, Section
from core.times.week import Meets

# Why a row makes no section.
BLANK = "blank"
HEADERS = "titles and headers"
HEADERS_AGAIN = "the headers again"
NOTE = "a heading or a note"
TOTAL = "a total"
NO_COURSE = "names no course"
CANCELLED = "cancelled"
STRUCK = "struck through"
EXAM = "an exam"
DUTY = "a leave or a release, not a class"
ANOTHER_TERM = "another term, used for who can teach what"
ANOTHER_SUBJECT = "another subject"

NOBODY = Cast()
_UNTIMED = Meets()
_UNCOUNTED = Enrolment()


@dataclass(slots=True)
class RowEntry:
    """`skipped` is why the row makes no section; the other fields may then be empty."""

    row: int
    skipped: str = ""
    term: str = ""
    subject: str = ""  # The course's prefix.
    subject_cell: str = ""  # What the subject column says, which may be a name.
    course: str = ""
    label: str = ""
    crn: str = ""
    title: str = ""
    cast: Cast = NOBODY
    meets: Meets = _UNTIMED
    ranges: Ranges = ()
    rooms: tuple[str, ...] = ()
    mode: Mode = ""
    workload: float | None = None
    credits: float | None = None
    enrolment: Enrolment = _UNCOUNTED
    cross_listing: str = ""
    session: str = ""
    kind: str = ""  # Lecture, lab and so on.
    own: Section | None = None  # What only restaff's own files say: links, locks and the like.
    continues: "RowEntry | None" = None  # The row above, to which this one adds a meeting or a person.
    inherits_name: bool = False  # Its instructor heads a group of rows.
    is_leave: bool = False  # It says that its person is away.
    has_unread_time: bool = False
    warnings: list[Fault] = field(default_factory=list)

    def warn(self, message: str) -> None:
        self.warnings.append(Fault(message, row=self.row))
