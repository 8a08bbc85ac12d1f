"""A report as one HTML page that needs no other file and prints well."""

from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from core.publish.exports.report import Report
from core.text import plain


def as_page(report: Report) -> bytes:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["plain"] = plain
    template = environment.from_string(files(__package__).joinpath("page.html").read_text(encoding="utf-8"))
    return template.render(report=report).encode() + b"\n"
