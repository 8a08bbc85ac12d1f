"""Whatever is changed, undone, saved, applied and rolled back, the term stays whole."""

import tempfile
from dataclasses import replace
from pathlib import Path

from hypothesis import event, example, given, settings
from hypothesis import strategies as st

from core.plan.breaches import breaches
from core.publish.applying import prepare
from core.publish.emails.drafts import write_drafts
from core.publish.history import applied_plan
from core.publish.rollback import prepare_rollback
from core.scenario.replay import replay
from core.scenario.storage import load_scenario
from core.solver.solve import solve
from core.term.term import load_term, read_source
from core.workspace.scenarios import list_saved, save_draft
from core.workspace.workspace import open_workspace
from tests.terms import change, write_term

FILES = {
    "sections": """
        id,course,meets,instructor,share,locked,link,note
        s1,A 1,M 9:00-10:00,Ann,,,,n1
        s2,A 2,M 9:00-10:00,Ben,,yes,,n2
        s3,B 1,T 9:00-10:00,Cy; Ann,60; 40,,,n3
        s4,B 1,W 9:00-10:00,Di,,,pair,n4
        s5,A 1,,Di,,,pair,n5
        s6,A 2,R 9:00-10:00,Ben; Cy,,,,n6
        """,
    "faculty": "name,min_load,max_load\nAnn,0,4\nBen,0,4\nCy,0,4\nDi,0,4\n",
}
QUALIFICATIONS = [
    {},
    {"qualifications": "instructor,course\n*,*\n"},
    {"qualifications": "instructor,course,swap_penalty\n*,A*,2\nAnn,*,3\nCy,B 1,\nDi,B*,0.5\n*,A 2,4\nBen,A 2,\n"},
]

sections = st.sampled_from(["s1", "s2", "s3", "s4", "s5", "s6", "new"])
people = st.sampled_from(["Ann", "Ben", "Cy", "Di", "Eve"])
anyone = people | st.just("*")
courses = st.sampled_from(["A 1", "A 2", "B 1", "A 3"])
patterns = courses | st.sampled_from(["A*", "*", "? 1"])
times = st.sampled_from(["M 9:00-10:00", "T 9:30-11:00", "F 8:00-9:00; W 12:00-13:00"])
numbers = st.sampled_from([0, 0.5, 1, 3])


def kind(*names, **fields):
    return st.builds(change, st.sampled_from(names), **fields)


changes = st.one_of(
    kind("cancel", "open", "fill", "lock", "unlock", section=sections),
    kind("add", section=st.just("new"), course=courses, meets=times),
    kind("move", section=sections, meets=times),
    kind("leave", instructor=people),
    kind("hire", instructor=people, max_load=st.just(3), courses=st.lists(patterns, max_size=2)),
    kind("load", instructor=people, max_load=numbers),
    kind("limit", instructor=people, max_preps=st.integers(1, 2)),
    kind("prefer", instructor=anyone, when=times, score=numbers),
    kind("qualify", "disqualify", instructor=anyone, course=patterns),
    kind("penalty", instructor=anyone, value=numbers, course=patterns | st.just("")),
    kind("assign", "forbid", section=sections, instructor=people),
)
rounds = st.tuples(
    st.lists(changes, min_size=1, max_size=5),
    st.lists(st.sampled_from(["apply", "undo", "save", "rollback"]), max_size=2),
)


def meaning(situation, courses):
    """All that a later solve would go by."""
    after = situation.after
    return {
        "sections": {
            id: (replace(each, instructors=(), share=(), locked=False), each.fractions)
            for id, each in after.sections.items()
        },
        "faculty": after.faculty,
        "preferences": after.preferences,
        "settings": after.settings,
        "penalties of the qualified": {
            (name, course): situation.penalty(name, course)
            for name in after.faculty
            for course in courses
            if situation.can_teach(name, course)
        },
    }


class Coordinator:
    def __init__(self, folder):
        self.folder, self.workspace, self.published = folder, open_workspace(folder), [read_source(folder)]

    def add(self, made):
        self.workspace.set_changes([*self.workspace.draft.changes, made], "a change")

    def undo(self):
        before = self.workspace.draft.changes
        self.workspace.undo()
        assert self.workspace.draft.changes == before[:-1]

    def save(self):
        name = self.workspace.draft.scenario or f"saved-{len(list_saved(self.workspace))}"
        assert load_scenario(save_draft(self.workspace, name)) == self.workspace.draft.changes

    def apply(self):
        term, situation = self.workspace.term, self.workspace.situation
        plan = solve(situation).plan
        event("has a plan" if plan else "has no plan")
        entry = plan and (publication := prepare(term, plan)).files and publication.apply()
        self.workspace.published()
        if not entry:
            return
        self.published.append(publication.new.source)
        now = replay(load_term(self.folder).records)
        assert now.after.schedule == plan.assignment
        assert breaches(now, now.after.schedule) == []
        assert meaning(now, now.after.course_names) == meaning(situation, now.after.course_names)
        released = {section for section, _ in situation.released}
        assert {seat: name for seat, name in situation.locks.items() if seat.section not in released} == {
            seat: name for seat, name in now.locks.items() if seat.section not in released
        }
        assert write_drafts(term, applied_plan(self.folder, entry), "ask") == write_drafts(term, plan, "ask")

    def rollback(self):
        if len(self.published) > 1:
            prepare_rollback(self.folder).roll_back()
            self.published.pop()
            assert "changed on disk" in self.workspace.catch_up()


@settings(max_examples=settings.default.max_examples // 3)  # Each example solves and writes several times.
@given(st.sampled_from(QUALIFICATIONS), st.lists(rounds, min_size=1, max_size=3))
@example(  # The second plan only adds a file, so its rollback leaves the others untouched.
    {},
    [
        ([change("cancel", section="s1")], ["apply", "rollback"]),
        ([change("prefer", instructor="*", when="M 9:00-10:00", score=0.5)], []),
    ],
)
def test_any_sequence_keeps_the_term_whole(qualifications, day):
    with tempfile.TemporaryDirectory() as name:
        coordinator = Coordinator(write_term(Path(name), **FILES, **qualifications).folder)
        steps = [step for made, actions in day for step in (*made, *actions)]
        for step in (*steps, "apply", *["rollback"] * (steps.count("apply") + 1)):
            if isinstance(step, str):
                getattr(coordinator, step)()
            else:
                coordinator.add(step)
            resumed = open_workspace(coordinator.folder)
            assert resumed.term.source == coordinator.workspace.term.source == coordinator.published[-1]
            assert resumed.draft == coordinator.workspace.draft
        assert len(coordinator.published) == 1
