"""Elections."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from . import _native
from ._adversaries import Adversary, Bridge, events_of
from ._configuration import Configuration
from ._counts import abbreviated, parse, printable
from ._eligibility import check
from ._errors import InputError, LimitError, in_keywords, warn
from ._nodes import Node
from ._pictures import Page, Picture
from ._runs import OwnAlgorithm, Setup, raise_with_schedule, title_of
from ._schedule import Schedule
from ._traces import Trace


@dataclass(frozen=True)
class Agent:
    """One agent at the end of an election. What its algorithm, a refusal or a failure lacks is None."""

    home: Node
    trail: list[int] | None
    """Its output: the trail to the agent that it elected, empty for itself."""
    elects: Node | None
    """Where that trail ends in the real graph."""
    moves: int | None
    """The edges that it walked."""
    moves_log10: float | None = field(repr=False)
    stages: list[int] | None = field(repr=False)
    """The stages that it walked in each of the three phases."""
    label: str | None = field(repr=False)
    """Its label after phase 1."""
    late: bool | None = field(repr=False)
    waits: int | None = field(repr=False)
    role: str | None = field(default=None, repr=False)
    """Its last role, if it decides step by step."""


@dataclass(frozen=True)
class Phase:
    """One of the three phases, over all agents."""

    phase: int
    stages: int
    confirmations: int
    distinct_labels: int
    fewest_homes_known: int
    most_homes_known: int


@dataclass(frozen=True)
class Cost:
    """The edges that all agents walked for one task."""

    role: str
    task: str
    moves: int


@dataclass(frozen=True)
class Failure:
    """Why a run has no leader."""

    kind: str
    """"disagreement" or, if the run did not get to its end, "violation", "adversary" or "limit"."""
    cause: str


class Election:
    """The result of `elect`, with the fields of `anelect elect --json`.

    It is true if a leader was elected. `print` gives the command's report, and a notebook shows
    the page that plays it. That of a run that did not get to its end is the `election` of the
    exception.
    """

    # An earlier release's pickle has none.
    failure: Failure | None = None

    def __init__(
        self, setup: Setup, report: str, text: str, moves: list[int], schedule: Schedule | None
    ) -> None:
        self._setup = setup
        self._json = report
        self._text = text
        self._moves = [printable(count) for count in moves]
        fields, node = self.to_dict(), setup.config._by_name

        self.config: Configuration = setup.config
        self.elected: bool = fields["elected"]
        self.leader: Node | None = node[fields["leader"]]
        """The home of the agent that all have elected, or None."""
        self.agents: tuple[Agent, ...] = tuple(
            map(self._agent, range(len(fields["agents"])), fields["agents"])
        )
        """The agents, in the configuration's order."""
        self.moves: int | None = printable(sum(moves)) if moves else None
        """The edges that all agents walked together."""
        self.schedule: Schedule | None = schedule
        """The adversary's moves, unless there was no run or they are too many to record."""
        self.eligible: bool | None = fields["eligible"]
        self.reason: str | None = fields["reason"]
        """Why the election was not run, or did not get to its end."""
        if (failure := fields["failure"]) is not None:
            self.failure = Failure(failure["kind"], in_keywords(failure["cause"]))
            self.reason = self.reason and self.failure.cause
            self._text = text.replace(failure["cause"], self.failure.cause)
        self.why_leader: dict[str, Any] | None = _with_nodes(fields["why_leader"], node)
        """Where the leader's identifier is less than the runner-up's."""

        self.algorithm: str = fields["algorithm"]
        self.adversary: str = fields["adversary"]
        self.seed: int = fields["seed"]
        self.bound: int = fields["bound"]
        self.knowledge: str | None = fields["knowledge"]
        self.meetings: int | None = fields["meetings"]

        # Only the three phases have these.
        self.engine: str | None = fields["engine"]
        self.map_reason: str | None = fields["map_reason"]
        self.candidates: int | None = fields["candidates"] and parse(fields["candidates"])
        self.confirmations: int | None = fields["confirmations"]
        self.phases: tuple[Phase, ...] = tuple(Phase(**phase) for phase in fields["phases"] or ())

        # Only agents that decide step by step have these.
        self.certain: bool | None = fields.get("certain")
        self.rests_on: str | None = fields.get("rests_on")
        self.moves_before_meeting: int | None = fields.get("moves_before_meeting")
        self.costs: tuple[Cost, ...] = tuple(
            Cost(cost["role"], cost["task"], int(cost["moves"]))
            for cost in fields.get("costs") or ()
        )

    @cached_property
    def events(self) -> list[dict[str, Any]]:
        """The events, as `anelect elect --json -v` lists them. An agent is its index."""
        if self._is_refused:
            return []
        return events_of(self.config, json.loads(self._run.events()))

    def page(self, title: str = "election") -> Page:
        """The page that plays the election. An algorithm of your own is run again for it."""
        self._check_was_run()
        run = self._run if self.algorithm == "three-phase" else None
        return self._setup.page(run, self.schedule, title)

    def trace(self, max_trace: int | None = None) -> Trace:
        """Every step and meeting, and each change of a memory or a note, as `--trace` prints them.

        Past `max_trace` moves (100,000) it has the last ones of a run without a leader, and any
        other is a `LimitError`.
        """
        self._check_was_run()
        keywords = self._setup.replaying(self.schedule, max_trace=max_trace)
        entries, text = self._run.trace(self._setup.graph, keywords)
        return Trace(self.config, json.loads(entries), text)

    def animation(self) -> Picture:
        """A small run as an SVG that plays in a loop, as `--animation` writes it."""
        self._check_was_run()
        return Picture(self._run.animation(self._setup.graph, self._setup.replaying(self.schedule)))

    def to_dict(self) -> dict[str, Any]:
        """What `anelect elect --json` prints."""
        report: dict[str, Any] = json.loads(self._json)
        return report

    def __bool__(self) -> bool:
        return self.elected

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Election):
            return NotImplemented
        return (self.config, self._json, self._moves) == (other.config, other._json, other._moves)

    def __hash__(self) -> int:
        return hash(self._json)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        if self.reason is not None:
            return f"Election(elected=False, reason={self.reason.splitlines()[0]!r})"
        return (
            f"Election(elected={self.elected}, leader={self.leader!r}, "
            f"algorithm={self.algorithm!r}, moves={abbreviated(self.moves or 0)})"
        )

    def _repr_html_(self) -> str | None:
        if self._is_refused or not self.config._is_small():
            return None
        try:
            return self.page()._repr_html_()
        except (LimitError, InputError):
            return None

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_run"}

    @property
    def _is_refused(self) -> bool:
        return self.reason is not None and self.failure is None

    def _check_was_run(self) -> None:
        if self._is_refused:
            raise InputError("there was no run, as the agents are not eligible; pass force=True")

    @cached_property
    def _run(self) -> _native.Run:
        """A result that has been pickled is played again for its events and its page."""
        if self.schedule is None:
            raise LimitError("this run was too long to record, so it cannot be played again")
        return self._setup.replay(self.schedule)

    def _agent(self, index: int, fields: dict[str, Any]) -> Agent:
        node = self.config._by_name
        fields["home"] = node[fields["home"]]
        fields["elects"] = node[fields["elects"]]
        fields["moves"] = self._moves[index] if self._moves else None
        return Agent(**fields)


def _with_nodes(lead: dict[str, Any] | None, node: dict[Any, Node]) -> dict[str, Any] | None:
    for contender in (lead["leader"], lead["runner_up"]) if lead else ():
        contender["home"] = node[contender["home"]]
        contender["end"] = node[contender["end"]]
    return lead


def elect(
    config: Configuration,
    algorithm: str | OwnAlgorithm | None = None,
    adversary: str | Adversary | Schedule = "synchronous",
    *,
    seed: int | None = None,
    knowledge: str = "auto",
    engine: str | None = None,
    wait: bool = True,
    lemmas: bool = False,
    force: bool = False,
    max_moves: int | None = None,
    max_memory: int | None = None,
    max_work: int | None = None,
    max_stages: int | None = None,
    max_candidates: int | None = None,
    max_turns: int | None = None,
    max_search_steps: int | None = None,
    adversary_timeout: int | None = None,
) -> Election:
    """Runs an election. The keywords are the flags of `anelect elect`; `max_memory` is in MiB.

    `algorithm` is "three-phase" (the default), "beacon", a generator function or an `Algorithm`.
    `adversary` is a name such as "random" or "speeds:1,5,2", a function from a `Scene` to a `Move`,
    or a `Schedule`, which brings along the algorithm and the settings that it was recorded with.

    A configuration that is not eligible is not run unless `force` is set: the result has no leader,
    and its `reason` says why. A run that does not get to its end raises an error, or the exception
    of your own code. Its attribute `election` has the run up to there.
    """
    keywords = {
        "seed": seed,
        "knowledge": knowledge,
        "engine": engine,
        "wait": wait,
        "lemmas": lemmas,
        "max_moves": max_moves,
        "max_memory": max_memory,
        "max_work": max_work,
        "max_stages": max_stages,
        "max_candidates": max_candidates,
        "max_turns": max_turns,
        "adversary_timeout": adversary_timeout,
    }
    setup = Setup(config, algorithm, keywords)
    setup.keywords["adversary"], opponent = _opponent(config, adversary)

    # The checker decides only whether to run. The agents never hear from it.
    try:
        verdict = check(config, max_search_steps=max_search_steps)
    except LimitError as limit:
        if not force:
            cause = f"cannot tell whether it is eligible (force=True runs it anyway): {limit}"
            raise LimitError(cause) from None
    else:
        setup.keywords["eligible"] = verdict.eligible
        if not (verdict.eligible or force):
            report = _native.Run.refusal(setup.graph, setup.native(**opponent), str(verdict))
            return Election(setup, report, str(verdict), [], None)

    run = _native.Run(setup.graph, setup.native(**opponent))
    report, text = run.report()
    schedule = run.schedule and Schedule(run.schedule)
    election = Election(setup, report, text.rstrip("\n"), run.moves(), schedule)
    election._run = run
    if seed is not None and seed != election.seed:
        warn([f"using the seed {election.seed}, as the schedule was recorded with it"])
    if run.failure is None:
        return election
    error = run.failure if run.raised is None else run.raised
    # An exception of the user's may have such an attribute for its own ends.
    if isinstance(getattr(error, "election", None), Election | None):
        error.__dict__["election"] = election
    raise_with_schedule(error, schedule, None if run.raised is None else str(run.failure))


def _opponent(
    config: Configuration, adversary: str | Adversary | Schedule
) -> tuple[str, dict[str, Any]]:
    """What the report calls `adversary`, and the keywords that give it to the native module."""
    if isinstance(adversary, str) and adversary.startswith("replay:"):
        return adversary, {"schedule": Schedule.load(adversary.removeprefix("replay:"))._recording}
    if isinstance(adversary, str):
        return adversary, {}
    if isinstance(adversary, Schedule):
        return "replay", {"schedule": adversary._recording}
    if callable(adversary) and not isinstance(adversary, type):
        return f"python:{title_of(adversary)}", {"bridge": Bridge(config, adversary)}
    raise InputError(
        f"adversary: expected a name, a function of the scene or a Schedule, not {adversary!r:.80}"
    )
