"""Batches, as iterators of rows."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator, Mapping
from typing import Any

from . import _counts, _native
from ._errors import InputError, warn, without_lines
from ._pictures import StrPath


def batch(
    spec: Mapping[str, Any] | StrPath,
    *,
    jobs: int | None = None,
    shard: tuple[int, int] | None = None,
) -> Iterator[dict[str, Any]]:
    """Runs a batch spec, or the one in a file, and yields its rows in order.

    A row has the fields that `anelect batch` writes, but `moves` is an int. `pandas.DataFrame`
    takes the iterator as it is. Rows are made on `jobs` threads, by default one on each core, and
    the work stops when the iterator is dropped. `shard=(i, n)` runs part i of n, counting from 1.
    """
    options = {"jobs": jobs, "shard": None if shard is None else "/".join(map(str, shard))}
    if isinstance(spec, Mapping):
        try:
            lines = _native.Lines.batch(json.dumps(spec, default=_plain), options)
        except InputError as error:
            raise InputError(without_lines(str(error))) from None
    else:
        lines = _native.Lines.batch_file(spec, options)
    return (_with_int_moves(row) for row in read_lines(lines))


def read_lines(lines: _native.Lines) -> Iterator[dict[str, Any]]:
    """Each line of JSON, as it comes."""
    unfinished = b""
    try:
        while (chunk := lines.read()) is not None:
            *whole, unfinished = (unfinished + chunk).split(b"\n")
            yield from map(json.loads, whole)
    finally:
        lines.close()
    warn(lines.notes)


def _with_int_moves(row: dict[str, Any]) -> dict[str, Any]:
    if row.get("moves") is not None:
        row["moves"] = _counts.parse(row["moves"])
    return row


def _plain(value: object) -> object:
    """What JSON has for a range, a path or a numpy value."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    raise InputError(
        f"a batch spec holds only what JSON can, not {type(value).__name__}; for your own graphs, "
        f"algorithms and adversaries, call elect in a loop"
    )
