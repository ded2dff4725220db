"""Python values as bytes that are equal only if the values behave alike.

The engine orders a company by these keys, and `verify` merges the states whose keys are equal. They
hold no address and no hash, so they are the same in every process.
"""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Iterable
from enum import Enum
from types import BuiltinFunctionType, CellType, CodeType, FunctionType, ModuleType
from typing import Any

from ._errors import InputError

_ATOMS = (int, str, bytes, float, complex, bool, type(None), range)


def key_and_size(value: object) -> tuple[bytes, int]:
    """The key of a memory or a note, and the bytes that it takes. It must be fit to be copied."""
    encoder = _Encoder(is_copied=True)
    return encoder.encode(value), encoder.size


def key_without(value: object, left_out: object) -> bytes:
    """The key of all that can be reached from `value`, but not through `left_out`."""
    encoder = _Encoder(is_copied=False)
    encoder.visited[id(left_out)] = (0, left_out)
    return encoder.encode(value)


class _Encoder:
    def __init__(self, is_copied: bool) -> None:
        self.size = 0
        # Two names for one list behave otherwise than two equal lists, so a second visit is a
        # reference. Each object is kept here so that no other takes its id.
        self.visited: dict[int, tuple[int, object]] = {}
        self._is_copied = is_copied

    def encode(self, root: object) -> bytes:
        words: list[str] = []
        pending: list[Any] = [root]
        while pending:
            value = pending.pop()
            kind = type(value)
            if id(value) in self.visited:
                words.append(f"@{self.visited[id(value)][0]}")
                continue
            self.size += sys.getsizeof(value)
            if kind in _ATOMS:
                words.append(hex(value) if kind is int else repr(value))
                continue
            if kind not in (tuple, frozenset):
                self.visited[id(value)] = (len(self.visited), value)
            parts = self._parts(value)
            words.append(f"{kind.__qualname__}({len(parts)}")
            pending.extend(reversed(parts))
        return "\0".join(words).encode(errors="surrogatepass")

    def _parts(self, value: Any) -> list[Any]:
        """The values that make up `value`."""
        kind = type(value)
        if kind in (tuple, list):
            return list(value)
        if kind is dict:
            return [part for item in value.items() for part in item]
        if kind in (set, frozenset):
            return _sorted(value)
        if isinstance(value, set | frozenset):
            return [_sorted(value), *_reduced(value)[2:]]
        if isinstance(value, type | ModuleType):
            return [
                getattr(value, "__module__", None),
                getattr(value, "__qualname__", value.__name__),
            ]
        if kind is CodeType:
            return [value.co_code, value.co_names, value.co_consts]
        if kind not in (FunctionType, BuiltinFunctionType):
            return _reduced(value)
        if self._is_copied and not _is_constant(value):
            raise InputError(
                f"an agent's memory or note holds the function {value.__qualname__}, whose copies "
                f"would share what it refers to; use a method of the agent's own class"
            )
        code = getattr(value, "__code__", None)
        return [value.__qualname__, code, *_captured(value), _layout(value)]


def _captured(function: Any) -> list[Any]:
    """What `function` refers to, but for globals."""
    if isinstance(function, BuiltinFunctionType):
        return [function.__self__]
    captured = list(function.__defaults__ or ())
    captured += [*(function.__kwdefaults__ or {}).items(), *vars(function).items()]
    for cell in function.__closure__ or ():
        # A cell is empty until its variable is set.
        with contextlib.suppress(ValueError):
            captured.append(cell.cell_contents)
    return captured


def _layout(function: Any) -> str:
    """What tells apart functions with equal code and equal lists of captured values."""
    if isinstance(function, BuiltinFunctionType):
        return ""
    parts = (function.__defaults__, function.__kwdefaults__, vars(function))
    is_empty = [cell == CellType() for cell in function.__closure__ or ()]
    return repr((function.__module__, [len(part or ()) for part in parts], is_empty))


def _is_constant(function: object) -> bool:
    """Whether nothing that `function` refers to can change."""
    pending, seen = [function], set()
    while pending:
        value = pending.pop()
        if (
            type(value) in _ATOMS
            or isinstance(value, type | ModuleType | Enum)
            or id(value) in seen
        ):
            continue
        if isinstance(value, tuple | frozenset):
            pending.extend(value)
        elif isinstance(value, FunctionType | BuiltinFunctionType):
            seen.add(id(value))
            pending.extend(_captured(value))
        else:
            return False
    return True


def _sorted(members: Iterable[object]) -> list[object]:
    return sorted(members, key=lambda member: key_and_size(member)[0])


def _reduced(value: object) -> list[Any]:
    """What `copy.deepcopy` would make `value` again from."""
    try:
        recipe = value.__reduce_ex__(4)
    except TypeError as cause:
        raise InputError(
            f"an agent's memory, note or condition holds a {type(value).__name__}, which can be "
            f"neither copied nor compared"
        ) from cause
    if isinstance(recipe, str):
        return [recipe]
    # The fourth and fifth part are iterators over items.
    return [*recipe[:3], *(list(items or ()) for items in recipe[3:5])]
