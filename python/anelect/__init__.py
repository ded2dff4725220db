"""Leader election for anonymous asynchronous agents in port-labeled graphs.

>>> import anelect
>>> config = anelect.Configuration([("a", "b"), ("b", "c")], agents=["a", "c"])
>>> anelect.check(config).eligible
True
>>> election = anelect.elect(config, algorithm="beacon", adversary="random", seed=1)
>>> election.leader, election.agents[1].trail
('a', [0, 1, 0, 0])

A trail is a flat list of ports: exit, entry, exit, entry.
"""

from ._adversaries import Adversary, Move, Scene, SceneAgent
from ._algorithms import Action, Algorithm, Elect, Encounter, Go, Me, Other, Sight, Steps, Wait
from ._batches import batch
from ._configuration import Configuration
from ._counts import Count
from ._elections import Agent, Cost, Election, Failure, Phase, elect
from ._eligibility import (
    Difference,
    Eligibility,
    Orbit,
    Palindrome,
    check,
    draw_placements,
    placements,
)
from ._errors import (
    AdversaryError,
    Error,
    FileError,
    InputError,
    LimitError,
    Note,
    ViolationError,
)
from ._native import VERSION as _VERSION
from ._pictures import Page, Picture
from ._runs import replay_page
from ._schedule import Schedule
from ._sources import generate, load, loads
from ._traces import Trace
from ._verification import Verification, verify
from ._views import Quotient, View, ViewNode, quotient, view

__version__ = _VERSION

__all__ = [
    "Action",
    "Adversary",
    "AdversaryError",
    "Agent",
    "Algorithm",
    "Configuration",
    "Cost",
    "Count",
    "Difference",
    "Elect",
    "Election",
    "Eligibility",
    "Encounter",
    "Error",
    "Failure",
    "FileError",
    "Go",
    "InputError",
    "LimitError",
    "Me",
    "Move",
    "Note",
    "Orbit",
    "Other",
    "Page",
    "Palindrome",
    "Phase",
    "Picture",
    "Quotient",
    "Scene",
    "SceneAgent",
    "Schedule",
    "Sight",
    "Steps",
    "Trace",
    "Verification",
    "View",
    "ViewNode",
    "ViolationError",
    "Wait",
    "batch",
    "check",
    "draw_placements",
    "elect",
    "generate",
    "load",
    "loads",
    "placements",
    "quotient",
    "replay_page",
    "verify",
    "view",
]
