"""Adversaries in Python."""

import sys
import traceback

import pytest

import anelect
from anelect import Move


def furthest_behind(scene):
    return Move.solo(min(scene.movable, key=lambda agent: scene.agents[agent].position))


@pytest.mark.parametrize("algorithm", ["three-phase", "beacon"])
def test_it_gives_the_run_of_the_built_in_one_that_it_imitates(algorithm, case):
    config = case("sun-stalled-relay")
    speeds = range(1, len(config.agents) + 1)
    built_in = anelect.elect(config, algorithm, "speeds:" + ",".join(map(str, speeds)))
    heard = []

    def imitation(scene):
        heard.extend(scene.events)
        return Move.at_speeds({agent: speeds[agent] for agent in scene.movable})

    election = anelect.elect(config, algorithm, imitation)
    assert election.adversary == "python:imitation"
    assert (election.agents, election.events) == (built_in.agents, built_in.events)
    assert heard == election.events[: len(heard)] != []


def test_it_works_on_an_algorithm_in_python(spider, first_at_the_hub):
    assert anelect.elect(spider, first_at_the_hub, furthest_behind).leader == "x"


def test_moves_may_last_for_more_ticks_than_fit_a_word(case):
    def halves(scene):
        agent = scene.movable[scene.turn % len(scene.movable)]
        remaining = scene.agents[agent].remaining
        return Move.solo(agent).for_ticks(remaining // 2 if scene.turn < 30 else remaining)

    config = case("cube-three-agents")
    assert anelect.elect(config, adversary=halves).leader == anelect.elect(config).leader


@pytest.mark.parametrize("algorithm", ["three-phase", "beacon"])
def test_it_sees_places_and_can_take_an_agent_back(algorithm):
    class ThereAndBack:
        needs_places = True

        def __init__(self):
            self.places = []

        def __call__(self, scene):
            self.places.append((scene.agents[0].node, scene.agents[0].edge))
            opening = [Move.solo(0).for_ticks(1), Move.back([0])]
            return opening[scene.turn] if scene.turn < 2 else Move.lockstep(scene.movable)

    a, b, c = ("a",), ("b",), ("c",)
    adversary = ThereAndBack()
    config = anelect.Configuration([(a, b), (b, c)], agents=[a, c])
    assert anelect.elect(config, algorithm, adversary).leader == a
    assert adversary.places[:3] == [(a, None), (None, (a, 0, b, 0)), (a, None)]


def test_its_exception_comes_back_with_its_traceback(spider):
    def faulty(scene):
        return Move.solo(scene.movable[9])

    with pytest.raises(IndexError) as caught:
        anelect.elect(spider, adversary=faulty)
    assert traceback.extract_tb(caught.tb)[-1].name == "faulty"


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda: None, "no move"),
        (lambda: Move.solo(7), "7"),
        (lambda: Move.solo("x"), "whole number"),
        (lambda: Move.lockstep([]), "no progress"),
        (lambda: Move.solo(0).for_ticks(-1), "ticks"),
    ],
)
def test_a_move_against_the_rules_is_its_fault(answer, words, spider):
    with pytest.raises(anelect.AdversaryError, match=words):
        anelect.elect(spider, adversary=lambda scene: answer())


def test_another_program_can_be_the_adversary_also_in_a_batch(root, case):
    spec = f"exec:{sys.executable} {root}/examples/adversary.py"
    assert anelect.elect(case("square-three-agents"), adversary=spec).leader == 2
    graphs = [{"family": "path", "sizes": [3, 5]}]
    rows = list(anelect.batch({"graphs": graphs, "agents": [3], "adversaries": [spec]}))
    assert [(row["status"], row["elected"]) for row in rows] == [("ok", True)] * 2
