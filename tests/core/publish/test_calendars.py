import email
import email.policy
from datetime import date, datetime

import pytest
import vobject

from core.errors import InputError
from core.publish.emails.drafts import write_drafts
from core.publish.emails.mailing import with_calendars
from core.publish.emails.saving import as_eml
from core.publish.exports.calendars import NoTermDates, TermDates
from core.publish.exports.selection import Selection
from core.publish.exports.writing import ExportOptions, export
from core.text import plain
from tests.plans import DEPARTMENT, ODD_NAMES, department, odd_department
from tests.terms import write_term

TWO_WEEKS = TermDates(date(2027, 1, 12), date(2027, 1, 25))  # From a Tuesday to a Monday.


def classes(text):
    """(summary, start, minutes) of every occurrence, as another library works them out."""
    found = []
    for event in vobject.readOne(text).vevent_list:
        minutes = (event.dtend.value - event.dtstart.value).seconds // 60
        found += [(event.summary.value, start, minutes) for start in event.getrruleset(addRDate=True)]
    return sorted(found)


def exported(term, plan, path, instructor="", dates=TWO_WEEKS):
    export(term, plan, path, ExportOptions(selection=Selection(instructor=instructor), dates=dates))
    return path.read_text(encoding="utf-8")


def test_a_persons_calendar_has_each_class_from_the_first_day_to_the_last(tmp_path):
    found = classes(exported(*department(tmp_path), tmp_path / "ann.ics", "Ann Ash"))
    drawing = [(start.day, start.hour, minutes) for what, start, minutes in found if what == "ART1-B Drawing"]
    assert drawing == [(13, 11, 50), (15, 14, 60), (18, 11, 50), (20, 11, 50), (22, 14, 60), (25, 11, 50)]
    own_dates = [start for what, start, _ in found if what == "ART3-A"]
    assert (own_dates[0], own_dates[-1]) == (datetime(2027, 1, 14, 14), datetime(2027, 3, 4, 14))
    assert len(found) == len(drawing) + len(own_dates)


def test_the_terms_calendar_takes_its_dates_from_the_settings_and_keeps_its_uids(tmp_path):
    settings = "[calendar]\nfirst_day = 2027-01-12\nlast_day = 2027-01-25\n"
    term = write_term(tmp_path, **DEPARTMENT | {"term": settings})
    first, second = (vobject.readOne(exported(term, None, tmp_path / "all.ics", dates=None)) for _ in range(2))
    uids = [event.uid.value for event in first.vevent_list]
    assert len(set(uids)) == 6 and uids == [event.uid.value for event in second.vevent_list]


def test_dates_that_are_missing_or_wrong_are_asked_for(tmp_path):
    term, plan = department(tmp_path)
    with pytest.raises(NoTermDates):
        exported(term, plan, tmp_path / "out.ics", dates=None)
    term = write_term(tmp_path, **DEPARTMENT | {"term": '[calendar]\nfirst_day = "soon"\n'})
    with pytest.raises(InputError, match=r"term\.toml, row 2: first_day: 'soon' is not a date"):
        exported(term, None, tmp_path / "out.ics", dates=None)


@pytest.mark.parametrize("name", ODD_NAMES)
def test_an_odd_name_stays_text(tmp_path, name):
    [event] = vobject.readOne(exported(*odd_department(tmp_path, name), tmp_path / "out.ics")).vevent_list
    assert (event.summary.value, event.location.value) == (f"S1 {plain(name)}", plain(name))


def test_a_confirmation_carries_its_readers_calendar(tmp_path):
    term, plan = department(tmp_path)
    drafts = with_calendars(write_drafts(term, plan, "confirm"), term, plan, TWO_WEEKS)
    assert [draft.person for draft in drafts if draft.calendar] == ["Ann Ash", "Nia Nettle", "Zoë Öberg"]
    nia = next(draft for draft in drafts if draft.person == "Nia Nettle")
    message = email.message_from_bytes(as_eml(nia), policy=email.policy.strict)
    [attachment] = message.iter_attachments()
    assert message.get_body().get_content().splitlines() == nia.body.splitlines()
    assert [start.day for _, start, _ in classes(attachment.get_content())] == [13, 18, 20, 25]
