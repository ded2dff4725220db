"""What `elect` and `verify` share: the algorithm, the settings, and playing a run again."""

from __future__ import annotations

import contextlib
import copy
import pickle
from collections.abc import Callable
from typing import Any, NoReturn, TypeAlias

from . import _native
from ._algorithms import Algorithm, Me, Steps
from ._configuration import Configuration, graph_of
from ._errors import InputError
from ._generators import GeneratorMemory
from ._memories import Memory, ObjectMemory
from ._pictures import Page
from ._schedule import Schedule

OwnAlgorithm: TypeAlias = Callable[[Me], Steps] | Algorithm | type[Algorithm]

_BUILT_IN = ("three-phase", "beacon")

# Python walks hundreds of times slower than Rust, and an algorithm that never stops should
# be told so within seconds.
_OWN_LIMITS = {"max_moves": 1_000_000, "max_states": 100_000}


class Setup:
    """A configuration, an algorithm, and the keywords of a run."""

    def __init__(
        self, config: Configuration, algorithm: str | OwnAlgorithm | None, keywords: dict[str, Any]
    ) -> None:
        self.config = config
        self.keywords = {name: value for name, value in keywords.items() if value is not None}
        self._own: OwnAlgorithm | bytes | None = None
        if algorithm is None or isinstance(algorithm, str):
            self.keywords["algorithm"] = algorithm
        else:
            self.keywords = _OWN_LIMITS | self.keywords
            self._own = copy.deepcopy(algorithm) if isinstance(algorithm, Algorithm) else algorithm

    @property
    def graph(self) -> _native.Graph:
        return graph_of(self.config)

    def native(self, *, is_searched: bool = False, **more: object) -> dict[str, Any]:
        """The keywords for one call of the native module."""
        return self.keywords | {"memory": self._memory(is_searched)} | more

    def replay(self, schedule: Schedule) -> _native.Run:
        return _native.Run(self.graph, self.replaying(schedule))

    def replaying(self, schedule: Schedule | None, **more: object) -> dict[str, Any]:
        """The keywords for a call that plays `schedule` again."""
        return self.native(is_searched=False, schedule=schedule and schedule._recording, **more)

    def page(self, run: _native.Run | None, schedule: Schedule | None, title: str) -> Page:
        """The page of `run`. Only the three phases need more of it than its `schedule`."""
        if run is None and schedule is not None and schedule.algorithm == "three-phase":
            run = self.replay(schedule)
            schedule = run.schedule and Schedule(run.schedule)
        return Page(_native.Run.page(self.graph, self.replaying(schedule), run, title))

    def _memory(self, is_searched: bool) -> Memory | None:
        if isinstance(self._own, bytes):
            self._own = _unpickled(self._own)
        own = self._own
        if own is None:
            return None
        if isinstance(own, type) and issubclass(own, Algorithm):
            own = own()
        name = title_of(own)
        name = f"own {name}" if name in _BUILT_IN else name
        if isinstance(own, Algorithm):
            return ObjectMemory(name, copy.deepcopy(own))
        if isinstance(own, type) or not callable(own):
            raise InputError(
                f"algorithm: expected a name, a generator function or an anelect.Algorithm, not "
                f"{own!r:.80}"
            )
        return GeneratorMemory(name, own, is_searched)

    def __deepcopy__(self, _: object) -> Setup:
        return self

    def __getstate__(self) -> dict[str, Any]:
        # A result must travel even where its algorithm cannot, so that is pickled on its own.
        own = self._own
        if own is not None and not isinstance(own, bytes):
            try:
                own = pickle.dumps(own)
            except (pickle.PicklingError, AttributeError, TypeError):
                own = b""
        return vars(self) | {"_own": own}


def _unpickled(algorithm: bytes) -> OwnAlgorithm:
    try:
        own: OwnAlgorithm = pickle.loads(algorithm)
    except (EOFError, AttributeError, ImportError) as cause:
        raise InputError(
            "the algorithm of this result could not be pickled with it; pass it to elect or "
            "replay_page with the result's schedule"
        ) from cause
    return own


def title_of(code: object) -> str:
    """What reports call an algorithm or an adversary that is written in Python."""
    code = getattr(code, "func", code)
    return str(getattr(code, "__name__", type(code).__name__))


def raise_with_schedule(
    error: Exception, schedule: Schedule | None, cause: str | None = None
) -> NoReturn:
    """Raises `error` with the schedule that led to it. A `cause` says whose code raised it."""
    with contextlib.suppress(AttributeError):
        error.schedule = schedule  # type: ignore[attr-defined]
        if cause is not None:
            note = f"anelect: {cause}; the exception's `schedule` repeats the run"
            error.__dict__.setdefault("__notes__", []).append(note)
    raise error


def replay_page(
    config: Configuration,
    schedule: Schedule,
    *,
    algorithm: str | OwnAlgorithm | None = None,
    title: str = "replay",
) -> Page:
    """The page that plays `schedule`, such as one that `verify` found or an exception carries.

    An algorithm of your own must be given again. If its run fails, the page ends there.
    """
    if not isinstance(schedule, Schedule):
        raise InputError(f"expected a Schedule, not {schedule!r:.80}")
    return Setup(config, algorithm, {"adversary": "replay"}).page(None, schedule, title)
