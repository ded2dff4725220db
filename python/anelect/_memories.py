"""One agent's memory as the native module uses it, for an algorithm that is a class."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import Any, Protocol, TypeAlias

from ._algorithms import Action, Algorithm, Elect, Encounter, Go, Side, Sight, Wait
from ._descriptions import describe
from ._errors import InputError
from ._keys import key_and_size
from ._nodes import port_of, steps_of

Decision: TypeAlias = int | list[tuple[int, int]] | None
"""The port to leave by, the steps of the trail to the leader, or None to wait."""

Company: TypeAlias = Sequence[tuple[Any, Side, tuple[int, int] | None]]
"""Each other agent's memory, its side, and the edge if it comes the other way."""


class Memory(Protocol):
    """What `src/agent.rs` calls. `arrive` and `decide` change the memory, and nothing else does."""

    name: str
    needs_company: bool

    def copy(self) -> Memory: ...

    def summary(self) -> tuple[bytes, int]:
        """The key by which memories are compared, and the bytes that this one takes."""

    def activity(self) -> tuple[str, str, str | None, bool]:
        """The role, the task, the caveat, and whether it claims to be certain."""

    def describe(self) -> str | None:
        """What traces and pages show of it."""

    def arrive(self, exit_port: int, entry_port: int) -> None: ...

    def meet(self, company: Company) -> Memory | None:
        """The memory after a meeting, or None if it stays as it is."""

    def decide(
        self, bound: int, seed: int, degree: int, entry: int | None, company: Company
    ) -> Decision: ...


def decision_of(action: Action) -> Decision:
    if isinstance(action, Go):
        return port_of(action.port)
    if isinstance(action, Elect):
        return steps_of(action.trail)
    if isinstance(action, Wait):
        return None
    raise InputError(f"an agent's action is Go(port), Wait() or Elect(trail), not {action!r:.80}")


class ObjectMemory:
    """An instance of an `Algorithm`."""

    def __init__(self, name: str, agent: Algorithm) -> None:
        self.name = name
        self.needs_company = bool(agent.needs_company)
        self._agent = agent

    def copy(self) -> ObjectMemory:
        return ObjectMemory(self.name, copy.deepcopy(self._agent))

    def summary(self) -> tuple[bytes, int]:
        return key_and_size(self._agent)

    def activity(self) -> tuple[str, str, str | None, bool]:
        agent = self._agent
        caveat = None if agent.caveat is None else str(agent.caveat)
        return str(agent.role), str(agent.task), caveat, agent.certain is True

    def describe(self) -> str:
        return describe(self._agent)

    def arrive(self, exit_port: int, entry_port: int) -> None:
        self._agent.arrive(exit_port, entry_port)

    def meet(self, company: Company) -> ObjectMemory | None:
        if type(self._agent).meet is Algorithm.meet:
            return None
        after = self.copy()
        after._agent.meet(_encounters(company))
        return after

    def decide(
        self, bound: int, seed: int, degree: int, entry: int | None, company: Company
    ) -> Decision:
        action = self._agent.decide(Sight(bound, seed, degree, entry, _encounters(company)))
        if isinstance(action, Wait) and action.until is not None:
            raise InputError("Wait(until=...) is for generators; decide is asked at every arrival")
        return decision_of(action)


def _encounters(company: Company) -> tuple[Encounter, ...]:
    return tuple(
        Encounter(copy.deepcopy(other._agent), side, step) for other, side, step in company
    )
