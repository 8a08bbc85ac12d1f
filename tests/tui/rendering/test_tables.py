from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table

from tui.rendering.tables import Row, column_sizes, note, table

cells = st.text("ab 漢é[/]", max_size=40)


def shown(renderable, width):
    lines = Console(width=width).render_lines(renderable, pad=False)
    return ["".join(segment.text for segment in line).rstrip() for line in lines]


def test_the_one_long_cell_wraps_and_no_meeting_is_broken():
    rows = [Row(("A1", "MWF 9:00-9:50", "Ann Smith")), Row(("A2", "MWF 9:00-9:50; R 14:00-15:00", "Bob Jones"))]
    assert isinstance(table(rows), Table)
    assert shown(table(rows), 31) == [
        "A1  MWF 9:00-9:50     Ann Smith",
        "A2  MWF 9:00-9:50;    Bob Jones",
        "    R 14:00-15:00",
    ]


def test_columns_line_up_across_prose_and_an_empty_one_takes_no_room():
    rows = [Row(("A", "", "1")), note("one two three", prefix="· "), note(), Row(("[/b]B", "", "2"))]
    assert shown(table(rows, ("Id", "", "N")), 10) == ["Id     N", "A      1", "· one two", "  three", "", "[/b]B  2"]


@given(st.lists(st.tuples(cells, cells, cells) | st.tuples(cells), max_size=4), st.integers(20, 90))
def test_nothing_is_cropped_and_a_row_alone_is_drawn_as_in_the_whole(contents, width):
    rows = [Row(each) for each in contents]
    one_by_one = []
    for row in rows:
        lines = shown(table([row], sizes=column_sizes(rows)), width)
        assert all(cell_len(line) <= width for line in lines)
        assert sorted("".join(lines).replace(" ", "")) == sorted("".join(row.cells).replace(" ", ""))
        one_by_one += lines
    assert list(filter(None, one_by_one)) == list(filter(None, shown(table(rows), width)))
