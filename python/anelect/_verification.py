"""Searches over all schedules."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._configuration import Configuration
from ._eligibility import check
from ._errors import in_keywords
from ._nodes import Node
from ._runs import OwnAlgorithm, Setup, raise_with_schedule
from ._schedule import Schedule


@dataclass(frozen=True)
class Verification:
    """The result of `verify`, with the fields of `anelect verify --json`. Only a pass is true."""

    result: str
    """"passed", "failed", "endless", "incomplete" or "not-eligible"."""
    algorithm: str = field(repr=False)
    complete: bool = field(repr=False)
    states: int
    transitions: int = field(repr=False)
    final_states: int = field(repr=False)
    knowledge: str | None = field(repr=False)
    map_reason: str | None = field(repr=False)
    leader: Node | None = field(repr=False)
    leaders: tuple[Node, ...]
    """After a pass, each agent that some schedule elects. The built-in algorithms have one."""
    cause: str | None
    schedule: Schedule | None = field(repr=False)
    """A short schedule that fails, for `elect` and `replay_page`."""
    _json: str = field(repr=False)
    _text: str = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `anelect verify --json` prints, but with no file and no command."""
        report: dict[str, Any] = json.loads(self._json)
        return report

    def __bool__(self) -> bool:
        return self.complete

    def __str__(self) -> str:
        return self._text


def verify(
    config: Configuration,
    algorithm: str | OwnAlgorithm = "three-phase",
    *,
    seed: int = 0,
    knowledge: str = "auto",
    wait: bool = True,
    max_states: int | None = None,
    max_memory: int | None = None,
    max_work: int | None = None,
    max_stages: int | None = None,
    max_candidates: int | None = None,
    max_search_steps: int | None = None,
) -> Verification:
    """Tries every schedule. The keywords are the flags of `anelect verify`.

    A search that runs out of its budget is "incomplete", which is no pass. An exception in your
    own algorithm is raised here, and its attribute `schedule` leads to it.
    """
    keywords = {
        "seed": seed,
        "knowledge": knowledge,
        "wait": wait,
        "max_states": max_states,
        "max_memory": max_memory,
        "max_work": max_work,
        "max_stages": max_stages,
        "max_candidates": max_candidates,
    }
    setup = Setup(config, algorithm, keywords)
    verdict = check(config, max_search_steps=max_search_steps)
    refusal = None if verdict.eligible else str(verdict)
    search = _native.Search(setup.graph, setup.native(is_searched=True), refusal)
    fields = json.loads(search.json)
    schedule = search.schedule and Schedule(search.schedule)
    if search.raised is not None:
        raise_with_schedule(search.raised, schedule, fields["cause"])
    del fields["repeat"]
    fields["leader"] = config._by_name[fields["leader"]]
    fields["leaders"] = tuple(config.nodes[leader] for leader in search.leaders)
    fields["cause"] = fields["cause"] and in_keywords(fields["cause"])
    fields["schedule"] = schedule
    text = search.text + fields["cause"] if fields["result"] == "incomplete" else search.text
    return Verification(**fields, _json=search.json, _text=text.rstrip("\n"))
