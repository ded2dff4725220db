"""Condition EC: for one configuration, and for all placements on a graph."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _native
from ._batches import read_lines
from ._configuration import Configuration, graph_of
from ._nodes import Node
from ._pictures import Picture, picture_of, shown


@dataclass(frozen=True)
class Difference:
    """A trail that can be walked from one agent's home and not from another's."""

    trail: list[int]
    feasible_from: Node
    infeasible_from: Node


@dataclass(frozen=True)
class Palindrome:
    """A palindrome that ends at an agent from `hit_from`, and not from `miss_from`."""

    trail: list[int]
    hit_from: Node
    miss_from: Node
    shortest: bool


class Eligibility:
    """Whether the agents can elect a leader, with the evidence. It is true if they can.

    `print` explains it, and a notebook draws it. The evidence is converted only when it is read.
    """

    def __init__(self, config: Configuration, max_search_steps: int | None = None) -> None:
        self.config = config
        self._options = {"max_search_steps": max_search_steps}
        verdict = self._verdict = _native.Verdict(graph_of(config), self._options)
        self.eligible: bool = verdict.eligible()
        self.decided_by: str = verdict.decided_by()
        """"one_agent", "different_views", "palindrome", "twins" or "no_palindrome"."""

    @property
    def distinct_enhanced_views(self) -> bool:
        """Whether no two agents have the same enhanced view."""
        return bool(self._report["distinct_enhanced_views"])

    @property
    def different_views(self) -> bool:
        """Whether some two agents have different views."""
        return bool(self._report["different_views"])

    @property
    def non_uniform_palindrome(self) -> bool | None:
        """Whether there is one; None if the verdict did not need to know."""
        answer: bool | None = self._report["non_uniform_palindrome"]
        return answer

    @property
    def twins(self) -> tuple[Node, Node] | None:
        """Two agents with equal enhanced views."""
        twins, node = self._report["twins"], self.config._by_name
        return None if twins is None else (node[twins[0]], node[twins[1]])

    @property
    def difference(self) -> Difference | None:
        """What tells two agents' views apart."""
        found, node = self._report["difference"], self.config._by_name
        if found is None:
            return None
        ends = node[found["feasible_from"]], node[found["infeasible_from"]]
        return Difference(list(found["trail"]), *ends)

    @property
    def palindrome(self) -> Palindrome | None:
        """A non-uniform palindrome."""
        found, node = self._report["palindrome"], self.config._by_name
        if found is None:
            return None
        ends = node[found["hit_from"]], node[found["miss_from"]]
        return Palindrome(list(found["trail"]), *ends, found["shortest"])

    @property
    def no_palindrome(self) -> str | None:
        """Why there is no non-uniform palindrome."""
        reason: str | None = self._report["no_palindrome"]
        return reason

    def to_dict(self) -> dict[str, Any]:
        """What `anelect check --json` prints."""
        report: dict[str, Any] = json.loads(self._json)
        return report

    def draw(self) -> Picture:
        """The evidence, drawn in the graph."""
        return picture_of(self._verdict.draw())

    def __bool__(self) -> bool:
        return self.eligible

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Eligibility):
            return NotImplemented
        return (self.config, self._json) == (other.config, other._json)

    def __hash__(self) -> int:
        return hash(self.config)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Eligibility(eligible={self.eligible}, decided_by={self.decided_by!r})"

    def _repr_svg_(self) -> str | None:
        return shown(self._verdict.draw()) if self.config._is_small() else None

    def __getstate__(self) -> dict[str, Any]:
        kept = ["config", "eligible", "decided_by", "_options", "_json", "_text"]
        return {name: getattr(self, name) for name in kept}

    @cached_property
    def _verdict(self) -> _native.Verdict:
        """A verdict that has been pickled is worked out again for its picture."""
        return _native.Verdict(self.config._graph, self._options)

    @cached_property
    def _json(self) -> str:
        return self._verdict.json()

    @cached_property
    def _text(self) -> str:
        return self._verdict.text()

    @cached_property
    def _report(self) -> dict[str, Any]:
        return self.to_dict()


def check(config: Configuration, *, max_search_steps: int | None = None) -> Eligibility:
    """Decides whether the agents can elect a leader, whatever the adversary does."""
    return Eligibility(config, max_search_steps)


@dataclass(frozen=True)
class Orbit:
    """The placements that the graph's automorphisms map to each other."""

    agents: tuple[Node, ...]
    """The homes in one of them."""
    orbit: int
    """How many there are."""
    eligible: bool
    decided_by: str


def placements(
    config: Configuration,
    count: int | Iterable[int] | str,
    *,
    max_orbits: int | None = None,
    max_search_steps: int | None = None,
) -> Iterator[Orbit]:
    """Every placement of `count` agents on the graph, up to the automorphisms that keep the ports.

    `count` may be several numbers, or "all". The configuration's own agents play no part.
    """
    options = {
        "count": _counts(count),
        "max_orbits": max_orbits,
        "max_search_steps": max_search_steps,
    }
    lines = _native.Lines.placements(graph_of(config), options)
    node = config._by_name
    return (
        Orbit(**{**line, "agents": tuple(node[name] for name in line["agents"])})
        for line in read_lines(lines)
    )


def draw_placements(
    config: Configuration,
    count: int | Iterable[int] | str,
    *,
    max_search_steps: int | None = None,
) -> Picture:
    """A sheet with a small picture for each orbit of `placements`."""
    options = {"count": _counts(count), "max_search_steps": max_search_steps}
    return Picture(_native.Lines.placement_sheet(graph_of(config), options))


def _counts(count: int | Iterable[int] | str) -> str:
    if isinstance(count, Iterable) and not isinstance(count, str):
        return ",".join(map(str, count))
    return str(count)
