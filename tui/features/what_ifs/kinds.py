"""What each kind of what-if is called, and what its form asks."""

from typing import NamedTuple

from core.rules.limits import LIMITS


class KindOfForm(NamedTuple):
    title: str
    asks: tuple[str, ...] = ()  # Empty: all its fields.
    start: str = ""  # Where the cursor starts when the row under it has filled in the first field.
    intro: str = ""


FORMS = {
    "cancel": KindOfForm("Cancel a section"),
    "add": KindOfForm("Add a section", asks=("course", "meets", "section", "load", "room"), start="meets"),
    "move": KindOfForm("Move a section to a new time", start="meets"),
    "amend": KindOfForm("Give a section a new room, dates or load", start="room"),
    "unlink": KindOfForm("Let linked sections go to different people"),
    "leave": KindOfForm("Someone leaves"),
    "hire": KindOfForm(
        "Hire someone",
        asks=("instructor", "min_load", "max_load", "courses", "email"),
        intro="If you list courses, they may teach only those.",
    ),
    "load": KindOfForm("Change someone's load", asks=("instructor", "min_load", "max_load"), start="min_load"),
    "release": KindOfForm("Give someone a course release", start="load"),
    "no_more": KindOfForm("Give someone no more work than they have"),
    "only": KindOfForm(
        "Someone can teach only at certain times",
        start="when",
        intro="They are unavailable at all other times.",
    ),
    "prefer": KindOfForm(
        "Mark a time as unavailable, liked or disliked",
        start="when",
        intro="A score of 0 is unavailable, 1 is neutral, and higher is better.",
    ),
    "qualify": KindOfForm("Let someone teach a course"),
    "disqualify": KindOfForm("Stop someone teaching a course"),
    "penalty": KindOfForm("Set how much a swap troubles someone", start="value"),
    "limit": KindOfForm("Limit someone's preps, days, breaks or overload", start=LIMITS[0].name),
    "assign": KindOfForm("Give a section to someone"),
    "forbid": KindOfForm("Keep a section from someone"),
    "unpin": KindOfForm("Withdraw a must or a must not"),
    "keep": KindOfForm("Keep everyone in the sections that they have"),
    "open": KindOfForm("Leave a section unstaffed", asks=("section",)),
    "fill": KindOfForm("Staff an open section"),
    "lock": KindOfForm("Lock a section"),
    "unlock": KindOfForm("Release a lock"),
    "uncap": KindOfForm("Allow more than one swap a course"),
}
