"""One exception class for each kind of the library's errors, and its notes as warnings."""

from __future__ import annotations

import pickle
import re
import sys
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._elections import Election
    from ._schedule import Schedule


class Error(Exception):
    """The base of anelect's exceptions."""

    schedule: Schedule | None = None
    """The adversary's moves up to the failure, if it happened in a run."""
    election: Election | None = None
    """The run up to there, with its report, trace and page, if `elect` raised this."""

    def __reduce__(self) -> str | tuple[Any, ...]:
        # An error must travel even where the nodes of its election cannot.
        try:
            pickle.dumps(None if self.election is None else self.election.config)
        except (pickle.PicklingError, AttributeError, TypeError):
            return type(self), self.args, vars(self) | {"election": None}
        return super().__reduce__()


class InputError(Error, ValueError):
    """The input or an argument is wrong."""


class LimitError(Error):
    """The input is valid but past a stated limit. The message names the way out."""


class FileError(Error, OSError):
    """Reading or writing failed."""


class AdversaryError(Error):
    """The adversary broke the rules or stopped answering."""


class ViolationError(Error):
    """An agent broke the rules, the agents are in a deadlock, or a lemma does not hold."""


class Note(UserWarning):
    """A choice that was made for you, such as a repair of a graph."""


_CLASSES: dict[str, type[Error]] = {
    "Input": InputError,
    "Limit": LimitError,
    "Io": FileError,
    "Adversary": AdversaryError,
    "Violation": ViolationError,
}

# Users' text stands in double quotes and commands in backticks; the first branch skips both.
_FLAG = re.compile(
    r"""(?P<quoted>"(?:[^"\\]|\\.)*"|`[^`]*`)
    | (?<![\w-])--(?:
        (?P<switch>force|simplify|largest-component|ports-from-1|lemmas|no-wait)
      | (?P<choice>algorithm|knowledge|engine)\ (?P<word>three-phase|beacon|map|bound|leap|walk)
      | (?P<name>max(?:-[a-z]+)+|adversary-timeout|agents|bound|columns|comments|count|encoding
                 |format|graph|header|ports|seed|depth|knowledge|engine)
    )(?![\w-])""",
    re.VERBOSE,
)


def in_keywords(message: str) -> str:
    """The library's `message`, with the command line's flags spelt as keyword arguments."""

    def keyword(found: re.Match[str]) -> str:
        if found["switch"] == "no-wait":
            return "wait=False"
        if found["switch"]:
            return found["switch"].replace("-", "_") + "=True"
        if found["choice"]:
            return f'{found["choice"]}="{found["word"]}"'
        return found["quoted"] or found["name"].replace("-", "_")

    return _FLAG.sub(keyword, message)


def without_lines(message: str) -> str:
    """A reader's `message` about JSON that this package wrote, whose lines the user has not seen."""
    message = re.sub(r"^line 1, column \d+: ", "", message)
    return re.sub(r"(?:links|edges)(\[\d+\]) \(line 1\)", r"edges\1", message)


def of_kind(kind: str, message: str) -> Error:
    """The exception for an error of the library. The native module calls this."""
    return _CLASSES.get(kind, Error)(in_keywords(message))


def warn(notes: Iterable[str]) -> None:
    """Issues each note as a warning from the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(in_keywords(note), Note, stacklevel=level)
