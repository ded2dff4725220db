"""An agent's memory or note in a few words, for traces and pages."""

from __future__ import annotations

import dataclasses
import inspect
import itertools
import reprlib
from typing import Any

_MAX_ITEMS = 24
_MAX_CHARACTERS = 200


class _Describer(reprlib.Repr):
    """A `repr` that is short however large the value, and that holds no address."""

    def __init__(self) -> None:
        super().__init__()
        self.maxlevel = 4
        self.maxtuple = self.maxlist = self.maxdeque = self.maxdict = _MAX_ITEMS
        self.maxset = self.maxfrozenset = self.maxarray = _MAX_ITEMS
        self.maxstring = self.maxother = _MAX_CHARACTERS

    def repr_list(self, x: list[Any], level: int) -> str:
        # A way or a log changes at its end.
        if len(x) <= _MAX_ITEMS or level <= 0:
            return super().repr_list(x, level)
        half = _MAX_ITEMS // 2
        start, end = super().repr_list(x[:half], level), super().repr_list(x[-half:], level)
        return f"{start[:-1]}, ... {len(x) - 2 * half} more ..., {end[1:]}"

    def repr_instance(self, x: Any, level: int) -> str:
        if inspect.isroutine(x):
            return str(x.__qualname__)
        has_own_words = any("__repr__" in vars(kind) for kind in type(x).__mro__[:-1])
        if isinstance(x, type) or (has_own_words and not _has_generated_repr(x)):
            return repr(x)[:_MAX_CHARACTERS]
        if level <= 0:
            return f"{type(x).__name__}(...)"
        shown = itertools.islice(_attributes(x).items(), _MAX_ITEMS)
        words = ", ".join(f"{name}={self.repr1(value, level - 1)}" for name, value in shown)
        return f"{type(x).__name__}({words})"


def _has_generated_repr(value: object) -> bool:
    """A dataclass's own would write out all of its fields, however long."""
    return dataclasses.is_dataclass(value) and hasattr(type(value).__repr__, "__wrapped__")


def _attributes(value: object) -> dict[str, object]:
    attributes = dict(getattr(value, "__dict__", {}))
    for kind in type(value).__mro__:
        for name, member in vars(kind).items():
            if inspect.ismemberdescriptor(member) and hasattr(value, name):
                attributes[name] = getattr(value, name)
    return attributes


def describe(value: object) -> str:
    """The value's own `repr` if its class has one, and otherwise its attributes."""
    try:
        return _Describer().repr(value).encode(errors="backslashreplace").decode()
    except Exception as cause:
        # That must not hide the failure that it is to explain.
        return f"a {type(value).__name__}, whose repr raises {type(cause).__name__}"
