"""What must hold for the readers of one cell. Each function raises only if it has found a bug."""

from collections.abc import Callable
from decimal import Decimal

from benchmarks.fuzz import seeds
from core.files.identifiers import looks_rewritten, same_identifier
from core.files.workbooks.number_formats import read_format
from core.importer.cells.lists import without_literal
from core.importer.cells.people import NameReader
from core.importer.names import alike
from core.term.values import read_count, read_number, read_price_range, read_shares
from core.times.dates import day_comes_first, parse_date
from core.times.parse import parse_meets


def times(text: str) -> None:
    for guess_pm in (False, True):
        meets = _value_or_sentence(parse_meets, text, guess_pm)
        if meets:
            assert parse_meets(str(meets)) == meets


def dates(text: str) -> None:
    day = _value_or_sentence(parse_date, text, day_comes_first([text]))
    if day:
        assert parse_date(str(day)) == day


def numbers(text: str) -> None:
    for read in (read_number, read_count, read_shares, read_price_range):
        _value_or_sentence(read, text)


def identifiers(text: str) -> None:
    looks_rewritten(text)
    for other in seeds.IDENTIFIERS:
        assert same_identifier(text, other) == same_identifier(other, text)


def number_formats(text: str) -> None:
    format = read_format(text)
    if format:
        assert "7" in format.show(Decimal(7))


def names(text: str) -> None:
    names = {teacher.name for teacher in NameReader([text]).read(text).teachers}
    assert all(name and ";" not in name for name in names)
    alike(names)


def lists(text: str) -> None:
    without_literal(text)


def _value_or_sentence(read: Callable[..., object], *arguments: object) -> object:
    """Python's own ValueErrors do not end in a full stop, and ours do."""
    try:
        return read(*arguments)
    except ValueError as error:
        assert str(error).endswith("."), error
        return None


SEEDS: dict[Callable[[str], None], list[str]] = {
    times: seeds.TIMES,
    dates: seeds.DATES,
    numbers: seeds.NUMBERS,
    identifiers: seeds.IDENTIFIERS,
    number_formats: seeds.NUMBER_FORMATS,
    names: seeds.NAMES,
    lists: seeds.LISTS,
}
