"""Python values as bytes that are equal only if the values behave alike.

The engine orders a company by these keys, and `verify` merges the states whose keys are equal. They
hold no address and no hash, so they are the same in every process.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from types import BuiltinFunctionType, FunctionType, ModuleType
from typing import Any

from ._errors import InputError


def key_and_size(value: object) -> tuple[bytes, int]:
    """The key of `value`, and the bytes that it takes in memory."""
    encoder = _Encoder()
    encoder.encode(value)
    return "\0".join(encoder.words).encode(errors="surrogatepass"), encoder.size


class _Encoder:
    def __init__(self) -> None:
        self.words: list[str] = []
        self.size = 0
        # Two names for one list behave otherwise than two equal lists, so a second visit is a
        # reference. Each object is kept here so that no other takes its id.
        self._visited: dict[int, tuple[int, object]] = {}

    def encode(self, root: object) -> None:
        pending: list[Any] = [root]
        while pending:
            value = pending.pop()
            kind = type(value)
            if id(value) in self._visited:
                self.words.append(f"@{self._visited[id(value)][0]}")
                continue
            self.size += sys.getsizeof(value)
            if kind is int:
                self.words.append(hex(value))
            elif kind in (str, bytes, float, complex, bool, type(None), range):
                self.words.append(repr(value))
            else:
                if kind not in (tuple, frozenset):
                    self._visited[id(value)] = (len(self._visited), value)
                parts = self._parts(value)
                self.words.append(f"{kind.__qualname__}({len(parts)}")
                pending.extend(reversed(parts))

    def _parts(self, value: Any) -> list[Any]:
        """The values that make up `value`."""
        kind = type(value)
        if kind in (tuple, list):
            return list(value)
        if kind is dict:
            return [part for item in value.items() for part in item]
        if isinstance(value, set | frozenset):
            return _sorted(value)
        if kind is FunctionType:
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            code = value.__code__
            constants = [getattr(constant, "co_code", constant) for constant in code.co_consts]
            return [
                value.__qualname__,
                code.co_code,
                code.co_names,
                constants,
                value.__defaults__,
                *cells,
            ]
        if isinstance(value, type | ModuleType) or (
            kind is BuiltinFunctionType and isinstance(value.__self__, ModuleType | None)
        ):
            return [getattr(value, "__qualname__", value.__name__)]
        return _reduced(value)


def _sorted(members: Iterable[object]) -> list[object]:
    return sorted(members, key=lambda member: key_and_size(member)[0])


def _reduced(value: object) -> list[Any]:
    """What `copy.deepcopy` would make `value` again from."""
    try:
        recipe = value.__reduce_ex__(4)
    except TypeError as cause:
        raise InputError(
            f"an agent's memory or note holds a {type(value).__name__}, which cannot be copied"
        ) from cause
    if isinstance(recipe, str):
        return [recipe]
    # The fourth and fifth part are iterators over items.
    return [*recipe[:3], *(list(items or ()) for items in recipe[3:5])]
