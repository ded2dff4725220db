"""Recorded schedules."""

from __future__ import annotations

import json
from typing import Any

from . import _native
from ._pictures import StrPath, save


class Schedule:
    """An adversary's moves in one run. As the `adversary` of `elect`, it repeats that run."""

    def __init__(self, recording: _native.Recording) -> None:
        self._recording = recording

    @classmethod
    def load(cls, path: StrPath) -> Schedule:
        """Reads a file that `save`, `anelect elect --record` or `anelect verify` wrote."""
        return cls(_native.Recording.read_file(path))

    def save(self, path: StrPath) -> None:
        """Writes a file for `anelect elect --adversary replay:FILE`."""
        save(path, self._recording.write())

    @property
    def move_count(self) -> int:
        """How many turns the adversary takes."""
        return self._recording.move_count()

    @property
    def algorithm(self) -> str:
        """The name of the algorithm that the agents ran."""
        return self._recording.algorithm()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Schedule):
            return NotImplemented
        return self._without_failure() == other._without_failure()

    def __hash__(self) -> int:
        return hash(self.move_count)

    def __repr__(self) -> str:
        return f"<Schedule of {self.move_count} moves for {self.algorithm}>"

    def __getstate__(self) -> bytes:
        return self._recording.write()

    def __setstate__(self, state: bytes) -> None:
        self._recording = _native.Recording.read(state)

    def _without_failure(self) -> dict[str, Any]:
        """The same moves are the same schedule, whether or not its file says how they end."""
        fields: dict[str, Any] = json.loads(self._recording.write())
        fields.pop("failure", None)
        return fields
