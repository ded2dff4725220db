"""Every step and meeting of a run."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, overload

from ._adversaries import events_of
from ._configuration import Configuration
from ._errors import in_keywords


class Trace(Sequence[dict[str, Any]]):
    """The entries that `anelect elect --trace --json` prints. `print` gives a line for each.

    An agent is its index, and a node is your own object.
    """

    def __init__(self, config: Configuration, entries: list[dict[str, Any]], text: str) -> None:
        self._entries = events_of(config, entries)
        self._lines = text.split("\n") if text else []
        for entry in entries:
            place = entry.get("place", {})
            for key in place.keys() & {"node", "from", "to"}:
                place[key] = config._by_name[place[key]]
        if entries and entries[-1]["event"] == "failure":
            entries[-1]["cause"] = in_keywords(entries[-1]["cause"])
            self._lines[-1] = in_keywords(self._lines[-1])

    @overload
    def __getitem__(self, index: int) -> dict[str, Any]: ...

    @overload
    def __getitem__(self, index: slice) -> list[dict[str, Any]]: ...

    def __getitem__(self, index: int | slice) -> dict[str, Any] | list[dict[str, Any]]:
        return self._entries[index]

    def __len__(self) -> int:
        return len(self._entries)

    def __eq__(self, other: object) -> bool:
        return self._entries == other._entries if isinstance(other, Trace) else NotImplemented

    __hash__ = None  # type: ignore[assignment]

    def __str__(self) -> str:
        return "\n".join(self._lines)

    def __repr__(self) -> str:
        return f"<Trace of {len(self)} entries>"
