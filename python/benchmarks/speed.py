"""The figures for Python in docs/performance.md. Install a release build first."""

import signal
import threading
import time
import timeit
from collections.abc import Callable
from functools import partial

import networkx as nx

import anelect
from anelect import Action, Go, Me, Move, Scene, Sight, Steps

HUGE = 10**15


def microseconds(call: Callable[[], object]) -> float:
    """The best of five means."""
    timer = timeit.Timer(call)
    number, _ = timer.autorange()
    return min(timer.repeat(5, number)) / number * 1e6


def is_eligible(config: anelect.Configuration) -> bool:
    return anelect.check(config).eligible


def checks() -> None:
    configs = {
        "Petersen graph, views differ": anelect.Configuration.from_networkx(
            nx.petersen_graph(), agents=[0, 1, 7]
        ),
        "ring of 10, a palindrome": anelect.generate("ring", 10, agents=[0, 1, 3]),
        "ring of 10, twins": anelect.generate("ring", 10, agents=[0, 5]),
        "complete graph of 10": anelect.generate("complete", 10, agents=[0, 1, 3]),
    }
    for name, config in configs.items():
        cost = microseconds(partial(is_eligible, config))
        print(f"check, {name}: {cost:.1f} µs")
    petersen = nx.petersen_graph()
    cost = microseconds(lambda: anelect.Configuration.from_networkx(petersen, agents=[0, 1, 7]))
    print(f"from_networkx, Petersen graph: {cost:.0f} µs")


def circle(me: Me) -> Steps:
    while True:
        yield Go(0)


class Circle(anelect.Algorithm):
    def decide(self, sight: Sight) -> Action:
        return Go(0)


def walks() -> None:
    config, moves = anelect.generate("ring", 100, ports="oriented", agents=[0, 50]), 200_000
    for name, algorithm in ("generator", circle), ("class", Circle):
        start = time.perf_counter()
        try:
            anelect.elect(config, algorithm, force=True, max_moves=moves)
        except anelect.LimitError:
            print(f"{name}: {moves / (time.perf_counter() - start):,.0f} moves a second")


def lockstep(scene: Scene) -> Move:
    return Move.lockstep(scene.movable)


def interrupts() -> None:
    twins = anelect.generate("ring", 6, ports="oriented", agents=[0, 3])
    many = anelect.generate("random", 12, count=6, ports="random")
    large = anelect.generate("random", 5000, ports="random")
    huge = anelect.generate("matchings", 2_000_000, count=3)
    cubes = {"family": "hypercube", "sizes": [10]}
    spec = {"graphs": [cubes], "agents": [3], "algorithms": ["beacon"], "seeds": 99}
    works: dict[str, Callable[[], object]] = {
        "three phases": lambda: anelect.elect(large, max_work=HUGE),
        "three phases, Python adversary": lambda: anelect.elect(large, adversary=lockstep),
        "beacon": lambda: anelect.elect(twins, "beacon", force=True, max_moves=HUGE),
        "generator": lambda: anelect.elect(twins, circle, force=True, max_moves=HUGE),
        "verify": lambda: anelect.verify(many, max_states=HUGE),
        "verify, beacon": lambda: anelect.verify(many, "beacon", max_states=HUGE),
        "batch": lambda: list(anelect.batch(spec)),
        "check": lambda: anelect.check(huge),
        "generate": lambda: anelect.generate("random", 5_000_000),
    }
    for name, work in works.items():
        print(f"Ctrl-C in {name}: {latency(work) * 1000:.0f} ms")


def latency(work: Callable[[], object]) -> float:
    """The seconds from a signal, half a second into `work`, to its KeyboardInterrupt."""
    delay = 0.5
    timer = threading.Timer(delay, signal.raise_signal, [signal.SIGINT])
    start = time.perf_counter()
    timer.start()
    try:
        work()
    except KeyboardInterrupt:
        return time.perf_counter() - start - delay
    timer.cancel()
    raise RuntimeError("the work ended before the signal")


if __name__ == "__main__":
    checks()
    walks()
    interrupts()
