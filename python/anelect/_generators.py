"""One agent's memory as the native module uses it, for an algorithm that is a generator.

A generator can be neither copied nor compared. But it is a function of what it has perceived, so
that history stands for its memory. The histories of an agent and its copies form a tree of turns.
One live generator stands at one of them, and a copy that needs it elsewhere runs a new one up to
there. A plain run never does that.
"""

from __future__ import annotations

import copy
import sys
from collections.abc import Callable, Iterator
from hashlib import blake2b
from typing import Any, NamedTuple, TypeAlias

from ._algorithms import Elect, Me, Other, Side, Steps, Wait
from ._descriptions import describe
from ._errors import InputError, ViolationError
from ._keys import key_and_size, key_without
from ._memories import Company, Decision, decision_of


def _digest(*parts: object) -> bytes:
    """128 bits of BLAKE2b. The parts are nested tuples and lists of plain values, so no two
    different ones have one `repr`. Companies are ordered by it, and schedules depend on that.
    """
    return blake2b(repr(parts).encode(), digest_size=16).digest()


class _Way(NamedTuple):
    """A reduced trail, which shares all but its last step with the way before."""

    before: _Way | None
    exit: int
    entry: int
    key: bytes

    def after(self, exit_port: int, entry_port: int) -> _Way:
        if self.before is not None and (exit_port, entry_port) == (self.entry, self.exit):
            return self.before
        return _Way(self, exit_port, entry_port, _digest(self.key, exit_port, entry_port))

    def ports(self) -> list[int]:
        way = self
        backwards: list[int] = []
        while way.before is not None:
            backwards += (way.entry, way.exit)
            way = way.before
        return backwards[::-1]


_AT_HOME = _Way(None, 0, 0, b"")


class _Shown(NamedTuple):
    """What an agent shows of itself between two decisions."""

    note: Any
    note_key: bytes
    note_size: int
    role: str
    task: str
    certain: bool


_NOTHING_SHOWN = _Shown(None, b"", 0, "agent", "walk", False)


class _Seen(NamedTuple):
    """Another agent at a meeting."""

    key: tuple[bytes, bytes, Side]
    note: Any
    way: _Way

    def other(self) -> Other:
        return Other(copy.deepcopy(self.note), self.way.ports(), self.key[2])


class _Percept(NamedTuple):
    """All that an agent can read at one decision."""

    degree: int
    entry: int | None
    way: _Way
    company: tuple[_Seen, ...]
    met: tuple[_Seen, ...]

    def key(self, reads_company: bool, reads_met: bool) -> _PerceptKey:
        """Histories that differ only in what the generator did not read are the same."""
        company = tuple(seen.key for seen in self.company) if reads_company else None
        met = tuple(seen.key for seen in self.met) if reads_met else None
        return self.degree, self.entry, company, met


_PerceptKey: TypeAlias = tuple[object, ...]


class _Turn:
    """A history: the turn before, one more percept, and the generator's answer to it."""

    __slots__ = ("before", "decision", "key", "later", "percept", "shown", "size", "total_size")

    def __init__(
        self, before: _Turn | None, percept: _Percept, key: bytes, decision: Decision, shown: _Shown
    ) -> None:
        self.before = before
        self.percept = percept
        self.key = key
        self.decision = decision
        self.shown = shown
        self.later: dict[_PerceptKey, _Turn] = {}
        parts = (self, percept, percept.way, percept.way.key, key, *percept.company, *percept.met)
        self.size: int = sum(map(sys.getsizeof, parts)) + _BYTES_PER_BRANCH
        if before is None or shown is not before.shown:
            self.size += sys.getsizeof(shown) + len(shown.note_key) + shown.note_size
        self.total_size: int = self.size + (0 if before is None else before.total_size)

    def known_after(self, percept: _Percept) -> _Turn | None:
        """The turn that `percept` has led to before."""
        if self.later:
            for reads in (False, False), (True, False), (False, True), (True, True):
                if (turn := self.later.get(percept.key(*reads))) is not None:
                    return turn
        return None

    def history(self) -> list[_Turn]:
        """The turns up to this one, without the start."""
        turn, backwards = self, []
        while turn.before is not None:
            backwards.append(turn)
            turn = turn.before
        return backwards[::-1]


# An entry in the turn before, with the dictionary that holds it.
_BYTES_PER_BRANCH = sys.getsizeof({(): None}) + sys.getsizeof((0, 0, None, None))


class _Senses:
    """The `Me` of a live generator. It notes what is read of the meetings."""

    __slots__ = ("_bound", "_percept", "_reads", "_seed", "certain", "note", "role", "task")

    def __init__(self, bound: int, seed: int, percept: _Percept) -> None:
        self.note: Any = None
        self.role = _NOTHING_SHOWN.role
        self.task = _NOTHING_SHOWN.task
        self.certain = _NOTHING_SHOWN.certain
        self._bound = bound
        self._seed = seed
        self._percept = percept
        self._reads: set[str] = set()

    @property
    def bound(self) -> int:
        return self._bound

    @property
    def seed(self) -> int:
        return self._seed

    @property
    def degree(self) -> int:
        return self._percept.degree

    @property
    def entry(self) -> int | None:
        return self._percept.entry

    @property
    def way(self) -> list[int]:
        return self._percept.way.ports()

    @property
    def company(self) -> list[Other]:
        self._reads.add("company")
        return [seen.other() for seen in self._percept.company]

    @property
    def met(self) -> list[Other]:
        self._reads.add("met")
        return [seen.other() for seen in self._percept.met]

    def _shown(self, before: _Shown) -> _Shown:
        key, size = (b"", 0) if self.note is None else key_and_size(self.note)
        words = str(self.role), str(self.task), self.certain is True
        if (key, *words) == (before.note_key, before.role, before.task, before.certain):
            return before
        return _Shown(copy.deepcopy(self.note), key, size, *words)


class _Life:
    """The live generator that an agent shares with its copies, and the turn where it stands."""

    def __init__(self, function: Callable[[Me], Steps], bound: int, seed: int) -> None:
        self._function = function
        self._bound = bound
        self._seed = seed
        self._turn: _Turn | None = None

    @property
    def note(self) -> object:
        return self._senses.note

    def after(self, turn: _Turn, percept: _Percept) -> _Turn:
        """Has the generator answer `percept` at `turn`."""
        if self._turn is not turn:
            self._run_up_to(turn)
        # If the generator raises, it stands nowhere.
        self._turn = None
        answer = self._answer(percept)
        reads = self._senses._reads
        key = percept.key("company" in reads, "met" in reads)
        if answer is _STILL_WAITING:
            self._turn = turn
        else:
            shown = self._senses._shown(turn.shown)
            self._turn = _Turn(turn, percept, _digest(turn.key, key), answer, shown)
        turn.later[key] = self._turn
        return self._turn

    def _answer(self, percept: _Percept) -> Any:
        self._senses._percept = percept
        self._senses._reads.clear()
        return next(self._decisions)

    def _run_up_to(self, turn: _Turn) -> None:
        self._turn = None
        self._senses = _Senses(self._bound, self._seed, turn.percept)
        # A bound method or a partial function gets its own copy of what it holds.
        self._decisions = _decisions(copy.deepcopy(self._function), self._senses)
        for earlier in turn.history():
            answer = self._answer(earlier.percept)
            if (
                answer != earlier.decision
                or self._senses._shown(earlier.shown) is not earlier.shown
            ):
                raise ViolationError(
                    "the algorithm perceived the same twice and did not do the same; it must not "
                    "use globals, the clock or any randomness but random.Random(me.seed)"
                )


_STILL_WAITING = object()


def _decisions(function: Callable[[Me], Steps], me: Me) -> Iterator[object]:
    """The answer to each percept. The algorithm's own generator skips some and returns one."""
    steps = function(me)
    if not isinstance(steps, Iterator):
        raise InputError("an algorithm that is a function must be a generator: it has no yield")
    while True:
        try:
            action = next(steps)
        except StopIteration as end:
            action = end.value
            if not isinstance(action, Elect):
                raise InputError(
                    f"the algorithm returned {action!r:.80}; it must end with return Elect(trail), or "
                    f"with return (yield from ...) of a generator that does"
                ) from None
        yield decision_of(action)
        while (
            isinstance(action, Wait) and action.until is not None and not _holds(action.until, me)
        ):
            yield _STILL_WAITING


def _holds(condition: Callable[[], object], me: Me) -> bool:
    """Whether a wait is over. If it is not, the history forgets the question, so all else must."""
    before = key_without((condition, me.note, me.role, me.task, me.certain), me)
    if condition():
        return True
    if key_without((condition, me.note, me.role, me.task, me.certain), me) != before:
        raise InputError(
            "the condition of Wait(until=...) must change nothing; to remember every arrival, "
            "use Wait() in a loop"
        )
    return False


class GeneratorMemory:
    """An agent that runs `function`. `is_searched` says that its copies branch, as in `verify`."""

    needs_company = False
    # What the generator had set when it raised. No other agent has read it.
    _note_at_fault: object = None

    def __init__(self, name: str, function: Callable[[Me], Steps], is_searched: bool) -> None:
        self.name = name
        self._function = function
        self._is_searched = is_searched
        # Agents start as copies of one memory, so each gets its own life at its first decision.
        self._life: _Life | None = None
        self._turn = _start()
        self._way = _AT_HOME
        self._is_bound = False
        self._met: tuple[_Seen, ...] = ()

    def copy(self) -> GeneratorMemory:
        twin = object.__new__(GeneratorMemory)
        twin.__dict__.update(self.__dict__)
        return twin

    def summary(self) -> tuple[bytes, int]:
        met = [seen.key for seen in self._met]
        key = _digest(self._turn.key, self._way.key, self._is_bound, met)
        # A search keeps a memory for each earlier turn too, and counts that turn there.
        history = self._turn.size if self._is_searched else self._turn.total_size
        return key, sys.getsizeof(self) + sys.getsizeof(self.__dict__) + history

    def activity(self) -> tuple[str, str, str | None, bool]:
        shown = self._turn.shown
        return shown.role, shown.task, None, shown.certain

    def describe(self) -> str | None:
        note = self._turn.shown.note if self._note_at_fault is None else self._note_at_fault
        return None if note is None else f"the note {describe(note)}"

    def arrive(self, exit_port: int, entry_port: int) -> None:
        self._way = self._way.after(exit_port, entry_port)
        self._is_bound = False

    def meet(self, company: Company) -> GeneratorMemory | None:
        # An agent that is not bound to an edge is about to decide, and sees its company then.
        if not self._is_bound:
            return None
        # The adversary can bring two agents together again and again, so each counts once.
        met = {seen.key: seen for seen in (*self._met, *_seen(company))}
        if len(met) == len(self._met):
            return None
        after = self.copy()
        after._met = tuple(met[key] for key in sorted(met))
        return after

    def decide(
        self, bound: int, seed: int, degree: int, entry: int | None, company: Company
    ) -> Decision:
        if self._life is None:
            self._life = _Life(self._function, bound, seed)
            self._turn = _start()
        percept = _Percept(degree, entry, self._way, _seen(company), self._met)
        try:
            self._turn = self._turn.known_after(percept) or self._life.after(self._turn, percept)
        except Exception:
            self._note_at_fault = self._life.note
            raise
        self._is_bound = isinstance(self._turn.decision, int)
        if self._is_bound:
            self._met = ()
        return self._turn.decision


def _start() -> _Turn:
    return _Turn(None, _Percept(0, None, _AT_HOME, (), ()), b"", None, _NOTHING_SHOWN)


def _seen(company: Company) -> tuple[_Seen, ...]:
    """`company` in an order that depends only on what can be read of it."""
    seen = []
    for other, side, _ in company:
        shown, way = other._turn.shown, other._way
        seen.append(_Seen((shown.note_key, way.key, side), shown.note, way))
    return tuple(sorted(seen, key=lambda one: one.key))
