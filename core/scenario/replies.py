"""What people have been told of a plan, and what they answered. Kept beside the what-ifs, as `[[reply]]` tables."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from core import limits
from core.errors import Fault, InputError
from core.files.disk import read_file
from core.files.toml import read_toml

TABLE = "reply"
Answer = Literal["asked", "agreed", "declined"]
ANSWERS: tuple[Answer, ...] = ("asked", "agreed", "declined")


@dataclass(frozen=True)
class Reply:
    """It holds only for as long as a plan has the same news for that person."""

    instructor: str
    answer: Answer
    news: tuple[str, ...] = ()  # What they were told, such as "takes ART1-B, MW 11:00-11:50".


def with_replies(replies: Iterable[Reply], newer: Iterable[Reply]) -> tuple[Reply, ...]:
    """Each person has one reply: the latest."""
    latest = {reply.instructor: reply for reply in (*replies, *newer)}
    return tuple(latest.values())


def reply_tables(replies: Iterable[Reply]) -> dict[str, Any]:
    """To go in a scenario file. Empty if there are no replies."""
    tables = []
    for reply in replies:
        tables.append({"instructor": reply.instructor, "answer": reply.answer, "news": list(reply.news)})
    if not tables:
        return {}
    return {TABLE: tables}


def replies_in(values: Mapping[str, Any], file: str) -> tuple[Reply, ...]:
    """The `[[reply]]` tables of a TOML file. Raises InputError."""
    tables = values.get(TABLE, [])
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(Fault("Each reply must start with the line [[reply]].", file))
    replies = []
    for place, table in enumerate(tables, 1):
        try:
            replies.append(_read_reply(table))
        except ValueError as error:
            raise InputError(Fault(f"reply {place}, {error}", file)) from None
    return with_replies((), replies)


def load_replies(file: Path) -> tuple[Reply, ...]:
    """Those of a scenario file. Raises InputError."""
    return replies_in(read_toml(read_file(file, limits.TOML_BYTES), str(file)), str(file))


def _read_reply(table: Mapping[str, Any]) -> Reply:
    instructor = table.get("instructor")
    if not isinstance(instructor, str) or not instructor.strip():
        raise ValueError("instructor: This is missing.")
    news = table.get("news", [])
    if not isinstance(news, list) or not all(isinstance(line, str) for line in news):
        raise ValueError("news: This must be a list of lines in quotes.")
    for answer in ANSWERS:
        if str(table.get("answer", "")).strip().casefold() == answer:
            return Reply(instructor.strip(), answer, tuple(news))
    raise ValueError("answer: This must be asked, agreed or declined.")
