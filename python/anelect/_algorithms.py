"""What an algorithm in Python is written with: a generator over `Me`, or a subclass of `Algorithm`.

Nothing here holds a node, an agent's number or a clock.
"""

from __future__ import annotations

import abc
from collections.abc import Callable, Collection, Generator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol, TypeAlias

from ._errors import InputError
from ._nodes import port_of, steps_of

Side: TypeAlias = Literal["node"] | Literal["with"] | Literal["against"]


@dataclass(frozen=True)
class Go:
    """Leave by this port. That binds the agent until it reaches the other end of the edge."""

    port: int

    def __post_init__(self) -> None:
        port_of(self.port)


@dataclass(frozen=True)
class Wait:
    """Stay, and decide again when somebody arrives.

    A generator may give a condition, which must change nothing, and then goes on only once that
    holds at an arrival. Earlier arrivals leave no trace, so `verify` has far fewer states to try.
    """

    until: Callable[[], object] | None = None

    def __post_init__(self) -> None:
        if self.until is not None and not callable(self.until):
            raise InputError("until is a function, as in Wait(until=lambda: me.company)")


@dataclass(frozen=True)
class Elect:
    """Stop for good, and elect the agent whose home is at the end of this trail from one's own."""

    trail: Sequence[int]

    def __post_init__(self) -> None:
        if not isinstance(self.trail, Collection):
            raise InputError(
                f"Elect takes the list of ports that leads from the agent's home to the leader's, "
                f"not {self.trail!r:.80}"
            )
        steps_of(self.trail)


Action: TypeAlias = Go | Wait | Elect

Steps: TypeAlias = Generator[Action, None, Elect]
"""What an algorithm that is a generator function returns."""


@dataclass(frozen=True)
class Other:
    """Another agent, as a generator meets it."""

    note: Any
    """A copy of its `Me.note`, as it was at its last `yield` or `return`."""
    way: list[int]
    """Its reduced trail from its home to this node, or to the node that it left last."""
    side: Side
    """At a "node", or inside an edge and going "with" the reader or "against" it."""


class Me(Protocol):
    """The argument of an algorithm that is a generator. It is up to date after every `yield`."""

    note: Any
    """What the others can read of this agent, besides its way; at first None. Traces and pages
    show it."""
    role: str
    """What it is, for the report and the page. No other agent sees it."""
    task: str
    """What it is doing. A move counts towards the task at its `yield`."""
    certain: bool
    """Whether it claims that its verdict is right under every adversary; at first False."""

    @property
    def degree(self) -> int:
        """The degree of the node. Its ports are `range(degree)`."""

    @property
    def entry(self) -> int | None:
        """The port by which the agent came here; None if it has not left home yet."""

    @property
    def way(self) -> list[int]:
        """The reduced trail from home to here. Read backwards, it leads home."""

    @property
    def company(self) -> list[Other]:
        """The others at this node, whether they move, wait or have stopped."""

    @property
    def met(self) -> list[Other]:
        """The others that it met since its last `Go`, at the node that it left or in the edge."""

    @property
    def bound(self) -> int:
        """The paper's n: the graph has at most this many nodes."""

    @property
    def seed(self) -> int:
        """The seed that all agents share."""


@dataclass(frozen=True)
class Encounter:
    """Another agent, as an `Algorithm` meets it."""

    agent: Any
    """A copy of it."""
    side: Side
    step: tuple[int, int] | None
    """If it comes "against" the reader, the edge's exit and entry port as the reader walks it."""


@dataclass(frozen=True)
class Sight:
    """What an `Algorithm` knows and sees when it decides. The fields are those of `Me`."""

    bound: int
    seed: int
    degree: int
    entry: int | None
    company: tuple[Encounter, ...]


class Algorithm(abc.ABC):
    """The memory and the program of one agent, like the Rust trait of this name.

    Every agent starts as a deep copy of one instance, and its attributes are its memory. In each
    tick, meetings inside edges come first, then arrivals, then meetings at nodes, then decisions.
    Traces and pages show its attributes, or its `repr` if you write one.
    """

    role: str = "agent"
    """What the agent is, for the report and the page."""
    task: str = "walk"
    """What it is doing. A move counts towards the task at its decision."""
    caveat: str | None = None
    """What its verdict rests on, if that is not certain."""
    certain: bool = False
    """Whether it claims that its verdict is right under every adversary."""
    needs_company: bool = False
    """Whether a lone agent would never stop. A run with one agent is then refused."""

    @abc.abstractmethod
    def decide(self, sight: Sight) -> Action:
        """Chooses what to do: at the start, on arriving, and in a wait when another arrives."""

    def arrive(self, exit: int, entry: int) -> None:  # noqa: B027
        """Hears that the agent has finished the edge with these ports."""

    def meet(self, company: Sequence[Encounter]) -> None:  # noqa: B027
        """Hears of a meeting. All read each other as they were before it."""
