"""What an import asks when the file leaves real doubt."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from core.errors import Fault, InputError
from core.importer.options import Options, Pairs
from core.text import listing

_MOST_NAMED = 8
_PLAIN_OPTIONS = ("term", "subject", "sheet", "dates")  # Their answers need no explaining.


class ImportQuestion(InputError):
    """The app offers the choices. On the command line, the message gives the option to add."""

    def __init__(self, text: str, option: str, choices: Mapping[str, str], file: str) -> None:
        self.text = text
        self.option = option  # An attribute of Options.
        self.choices = choices  # The likely answers, each with a few words about it.
        super().__init__(self._message(file))

    @property
    def others(self) -> Mapping[str, str]:
        """Unlikely answers, which only the app has room for."""
        return {}

    def _message(self, file: str) -> list[Fault]:
        if self.option in _PLAIN_OPTIONS:
            answers = listing((f"'{choice}'" for choice in self.choices), "or", most=_MOST_NAMED)
            return [Fault(f"{self.text} Choose with --{self.option}: {answers}.", file)]
        lead = "Add one of these:" if len(self.choices) > 1 else "To go on, add:"
        faults = [Fault(f"{self.text} {lead}", file)]
        for choice, about in self.choices.items():
            faults.append(Fault(f"  {self.flags(choice)}   ({about})"))
        return faults

    def flags(self, choice: str) -> str:
        """What to add to the command for this answer."""
        return f"--{self.option.replace('_', '-')} {shlex.quote(choice)}"

    def answered(self, options: Options, choice: str) -> Options:
        if self.option == "sheet":  # What was settled about another sheet may not hold for this one.
            return Options(sheet=choice, encoding=options.encoding)
        if self.option == "subject":
            return replace(options, subject=(choice,))
        return replace(options, **{self.option: choice})  # type: ignore[arg-type]


class ColumnAnswer(NamedTuple):
    label: str
    about: str
    columns: Pairs  # As for --column.


class ColumnQuestion(ImportQuestion):
    def __init__(
        self, text: str, likely: Sequence[ColumnAnswer], file: str, unlikely: Sequence[ColumnAnswer] = ()
    ) -> None:
        self._answers = {answer.label: answer for answer in [*unlikely, *likely]}
        super().__init__(text, "column", {answer.label: answer.about for answer in likely}, file)

    @property
    def others(self) -> Mapping[str, str]:
        return {label: answer.about for label, answer in self._answers.items() if label not in self.choices}

    def flags(self, choice: str) -> str:
        pairs = self._answers[choice].columns
        return " ".join(f"--column {shlex.quote('='.join(pair))}" for pair in pairs)

    def answered(self, options: Options, choice: str) -> Options:
        return Options(column=self._answers[choice].columns).over(options)
