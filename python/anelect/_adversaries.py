"""Adversaries that are written in Python."""

from __future__ import annotations

import json
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from ._configuration import Configuration
from ._counts import printable
from ._errors import AdversaryError
from ._nodes import Edge, Node


@dataclass(frozen=True)
class Move:
    """One turn of an adversary. An agent is its index in `config.agents`.

    In a tick each mover goes half an edge. A move lasts until the first tick with an event.
    """

    agents: tuple[int, ...]
    speeds: tuple[int, ...]
    ticks: int | None = None
    is_back: bool = False

    @classmethod
    def solo(cls, agent: int) -> Move:
        """One agent moves."""
        return cls.lockstep([agent])

    @classmethod
    def lockstep(cls, agents: Iterable[int]) -> Move:
        """These agents move in every tick."""
        return cls.at_speeds(dict.fromkeys(agents, 1))

    @classmethod
    def at_speeds(cls, speeds: Mapping[int, int]) -> Move:
        """The fastest agent moves in every tick, and one of half its speed in every second."""
        agents = tuple(_whole("an agent", agent) for agent in speeds)
        return cls(agents, tuple(_whole("a speed", speed) for speed in speeds.values()))

    @classmethod
    def back(cls, agents: Iterable[int]) -> Move:
        """Those of `agents` that are inside an edge go back to the node that they left."""
        return replace(cls.lockstep(agents), is_back=True)

    def for_ticks(self, ticks: int) -> Move:
        """The same move, but over after at most `ticks`."""
        if operator.index(ticks) < 0:
            raise AdversaryError("a move cannot last for fewer than 0 ticks")
        return replace(self, ticks=printable(operator.index(ticks)))


def _whole(what: str, number: Any) -> int:
    if hasattr(number, "__index__") and 0 <= number < 2**32:
        return operator.index(number)
    raise AdversaryError(f"{what} in a move is a whole number from 0, not {number!r:.80}")


@dataclass(frozen=True)
class SceneAgent:
    """An agent as the adversary sees it."""

    home: Node
    status: str
    """"ready", "waiting" or "done"."""
    phase: int
    """1, 2 or 3 under the three phases once Initialization is over, and else 0."""
    position: int
    """The half-edges that it has walked: even at a node, odd inside an edge."""
    remaining: int
    """The half-edges that it is bound to walk."""
    role: str | None
    task: str | None
    node: Node | None = None
    """The node where it stands. The three phases give places only if `needs_places` is set."""
    edge: Edge | None = None
    """The edge that it is inside, in walking order."""
    ahead: tuple[Edge, ...] = ()
    """Its next `look_ahead` edges if it meets nobody. The three phases have none."""


@dataclass(frozen=True)
class Scene:
    """A run between two moves."""

    config: Configuration
    turn: int
    """How many moves have been made."""
    agents: tuple[SceneAgent, ...]
    events: Sequence[dict[str, Any]] = field(repr=False)
    """The events since the last move, as in `Election.events`."""

    @property
    def movable(self) -> list[int]:
        """The agents that can move. There is at least one."""
        return [index for index, agent in enumerate(self.agents) if agent.status == "ready"]


Adversary: TypeAlias = Callable[[Scene], Move]
"""Chooses each move. It may have the attributes `needs_places` and `look_ahead`."""


def events_of(config: Configuration, events: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The library's `events`, with nodes in place of their names."""
    for event in events:
        if "node" in event:
            event["node"] = config._by_name[event["node"]]
    return events


class Bridge:
    """What the native module calls for each move of a Python adversary."""

    def __init__(self, config: Configuration, adversary: Adversary) -> None:
        self.needs_places = bool(getattr(adversary, "needs_places", False))
        self.look_ahead = _whole("look_ahead", getattr(adversary, "look_ahead", 0))
        self._config = config
        self._adversary = adversary

    def __call__(self, turn: int, agents: list[dict[str, Any]], events: str) -> Move:
        config = self._config
        described = tuple(map(self._agent, config.agents, agents))
        move = self._adversary(
            Scene(config, turn, described, events_of(config, json.loads(events)))
        )
        if not isinstance(move, Move):
            raise AdversaryError(
                f"the adversary answered {move!r:.80}, which is no move; return one such as "
                f"Move.solo(0)"
            )
        return move

    def _agent(self, home: Node, fields: dict[str, Any]) -> SceneAgent:
        fields["position"] = printable(fields["position"])
        fields["remaining"] = printable(fields["remaining"])
        fields["ahead"] = tuple(map(self._edge, fields.get("ahead", ())))
        if "node" in fields:
            fields["node"] = self._config.nodes[fields["node"]]
        if "edge" in fields:
            fields["edge"] = self._edge(fields["edge"])
        return SceneAgent(home, **fields)

    def _edge(self, edge: tuple[int, int, int, int]) -> Edge:
        near, exit_port, far, entry_port = edge
        return self._config.nodes[near], exit_port, self._config.nodes[far], entry_port
