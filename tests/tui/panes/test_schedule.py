"""The schedule's columns, sorts and filters, and how the panes share the screen."""

from tests.screens import using
from tests.terms import write_term

ANN = "Annabella Wilhelmina Oak-Harrington"
BO = "Bartholomew Maximilian Elm-Sutherland"


def department(folder):
    write_term(
        folder,
        sections=(
            "id,course,meets,instructor,enrolled,capacity\n"
            f"ART101-1,ART 101,MWF 14:00-14:50,{ANN},25,30\n"
            f"ART101-2,ART 101,MWF 10:00-10:50,{BO},,\n"
            f"ART101-10,ART 101,TR 9:00-10:15,{BO},4,30\n"
        ),
        faculty=f"name,min_load,max_load\n{ANN},1,1\n{BO},0,2\n",
        courses="course,title\nART 101,Drawing from Life\n",
    )
    (folder / "term.toml").write_text("format = 2\n")
    return folder


def listed(user):
    return [row.key.removeprefix("ART101-") for row in user.main.schedule.rows]


async def test_sorting_and_filtering_by_time_and_enrolment(tmp_path):
    async with using(department(tmp_path)) as user:
        assert listed(user) == ["1", "2", "10"] and "25/30" in user.screen
        await user.press("b")
        assert listed(user) == ["10", "2", "1"]
        await user.press("b", "b")
        assert listed(user) == ["10", "1", "2"] and "by enrolment" in user.screen
        await user.type("/<10")
        assert listed(user) == ["10"]
        await user.type("", "escape", *"/drawing sutherland [")
        assert "Nothing matches" in user.screen
        await user.press("backspace")
        assert listed(user) == ["10", "2"]


async def test_titles_are_shown_when_wide_and_long_names_keep_the_panes_stacked(tmp_path):
    async with using(department(tmp_path)) as user:
        await user.press("end")
        assert "Title" not in user.screen
        for width, is_side_by_side in [(120, False), (220, True)]:
            await user.pilot.resize_terminal(width, 30)
            await user.settle()
            assert user.screen.count("Drawing from Life") >= 3
            assert ("Perturbations" in user.screen.splitlines()[1]) == is_side_by_side


async def test_whoever_gets_a_section_is_readable(tmp_path):
    async with using(department(tmp_path)) as user:
        await user.press("x", "s")
        assert f"{ANN} takes ART101-" in user.words
        await user.press("3")
        lines = [line for line in user.screen.splitlines() if line.startswith("║")]
        heading = next(line for line in lines if "Added to" in line)
        column = "".join(line[heading.index("Added to") : -1] for line in lines)
        assert ANN.replace(" ", "") in column.replace(" ", "")
