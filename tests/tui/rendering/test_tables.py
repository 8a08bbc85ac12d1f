from hypothesis import given
from hypothesis import strategies as st

from tui.rendering.columns import Columns
from tui.rendering.tables import Row

cells = st.text("ab 漢é[/]", max_size=40)


def shown(rows, width):
    columns = Columns(rows, width)
    return [line.plain for row in rows for line in columns.lines(row)]


def test_the_one_long_cell_wraps_and_no_word_is_broken():
    rows = [Row(("A1", "MWF 9:00-9:50", "Ann Smith")), Row(("A2", "MWF 9:00-9:50; R 14:00-15:00", "Bob Jones"))]
    assert shown(rows, 30) == ["A1  MWF 9:00-9:50    Ann Smith", "A2  MWF 9:00-9:50;   Bob Jones", "    R 14:00-15:00"]


@given(st.lists(st.tuples(cells, cells, cells) | st.tuples(cells), max_size=4), st.integers(20, 90))
def test_nothing_is_cropped(table, width):
    rows = [Row(each) for each in table]
    columns = Columns(rows, width)
    for row in rows:
        lines = columns.lines(row)
        assert len(lines) == columns.height(row)
        assert max(line.cell_len for line in lines) <= width
        assert sorted("".join(line.plain for line in lines).replace(" ", "")) == sorted(
            "".join(row.cells).replace(" ", "")
        )
