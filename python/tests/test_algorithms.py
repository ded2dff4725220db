"""Algorithms in Python: generators and classes."""

import dataclasses
import inspect
import itertools
import traceback

import pytest

import anelect
from anelect import Configuration, Elect, Go, Move, Wait

ADVERSARIES = ["synchronous", "round-robin", "random", "solo", "jitter", "evade:50"]
ADVERSARIES += ["speeds:1,5,2", "stall:x"]
STAR = Configuration([(0, 1), (0, 2), (0, 3)], agents=[1, 2, 3])


def onward(me):
    return Go(0 if me.entry is None else (me.entry + 1) % me.degree)


@dataclasses.dataclass
class FirstAtTheHub(anelect.Algorithm):
    way: list = dataclasses.field(default_factory=list)
    choice: list | None = None

    def arrive(self, exit, entry):
        self.way += [exit, entry]

    def decide(self, sight):
        if sight.degree < 3:
            return onward(sight)
        others = [encounter.agent for encounter in sight.company]
        chosen = [other.choice for other in others if other.choice is not None]
        self.choice = chosen[0] if chosen else min(agent.way for agent in [self, *others])
        return Elect(self.way + self.choice[::-1])


def least_way(me):
    while me.degree < 3:
        yield onward(me)
    return Elect(me.way + min([me.way] + [other.way for other in me.company])[::-1])


def test_the_example_is_short(first_at_the_hub):
    assert len(inspect.getsourcelines(first_at_the_hub)[0]) <= 15


@pytest.mark.parametrize("adversary", ADVERSARIES)
def test_a_generator_and_a_class_elect_alike_and_replay(adversary, spider, first_at_the_hub):
    election = anelect.elect(spider, first_at_the_hub, adversary, seed=3)
    assert election.elected
    assert election.algorithm == "first_at_the_hub"
    assert [agent.moves for agent in election.agents] == [2, 2, 2]
    assert anelect.elect(spider, FirstAtTheHub, adversary, seed=3).agents == election.agents
    assert anelect.elect(spider, first_at_the_hub, election.schedule).events == election.events
    assert f"Agent {election.leader} is the leader" in election.page().html


def test_verify_passes_a_right_algorithm_in_both_forms(spider, first_at_the_hub):
    generator, instance = (
        anelect.verify(spider, own) for own in (first_at_the_hub, FirstAtTheHub())
    )
    assert generator.result == instance.result == "passed"
    assert set(generator.leaders) == set(instance.leaders) == {"x", "y", "z"}
    assert generator.final_states >= instance.final_states == 3


def test_verify_refutes_a_wrong_one_with_a_schedule_that_replays(spider):
    assert anelect.elect(spider, least_way).elected
    found = anelect.verify(spider, least_way)
    assert found.result == "failed"
    assert "disagree" in found.cause
    assert anelect.elect(spider, least_way, found.schedule).leader is None
    assert "disagree" in anelect.replay_page(spider, found.schedule, algorithm=least_way).html


def test_verify_finds_the_loop_of_a_class_that_never_stops(spider):
    class Restless(anelect.Algorithm):
        def decide(self, sight):
            return Go(0)

    assert anelect.verify(spider, Restless).result == "endless"
    with pytest.raises(anelect.LimitError, match="max_moves"):
        anelect.elect(spider, Restless, max_moves=100)


def test_a_wait_with_a_condition_keeps_the_search_finite():
    def gather(me, *, until):
        yield Go(0)
        while len(me.company) < 2:
            yield Wait((lambda: len(me.company) == 2) if until else None)
        return Elect(me.way + min([me.way] + [other.way for other in me.company])[::-1])

    assert anelect.verify(STAR, lambda me: gather(me, until=True)).leaders == (1,)
    assert anelect.elect(STAR, lambda me: gather(me, until=False), "solo").leader == 1


def test_a_condition_that_remembers_is_refused_since_the_search_would_forget():
    def counts_arrivals(me):
        if me.degree == 1:
            yield Go(0)
            return Elect(me.way)
        seen = []
        yield Wait(until=lambda: seen.append(len(me.company)) or seen[-1] == 2)
        return Elect([2, 0] if 1 in seen else [])

    with pytest.raises(anelect.InputError, match="must change nothing"):
        anelect.verify(STAR.with_agents([0, 1, 2]), counts_arrivals)


def test_each_agent_has_its_own_copy_of_a_bound_method():
    class Counter:
        count = 0

        def run(self, me):
            self.count += 1
            number = self.count
            yield Go(0)
            return Elect([] if number == 1 else [0, 0])

    twins = Configuration([(0, 1)], agents=[0, 1])
    assert not anelect.elect(twins, Counter().run, force=True)


def test_too_many_tasks_end_only_their_own_run(spider):
    def numbered(me):
        for step in itertools.count():
            me.task = f"step {step}"
            yield Go(0)

    def renamed(me):
        me.task = "another task"
        return (yield from least_way(me))

    with pytest.raises(anelect.LimitError, match="256 different"):
        anelect.elect(spider, numbered)
    assert anelect.elect(spider, renamed).costs[0].task == "another task"


def test_a_plain_run_executes_each_step_once(spider):
    steps = []

    def counted(me):
        while me.degree < 3:
            steps.append(me.entry)
            yield onward(me)
        while len(me.company) < 2:
            yield Wait()
        return (yield from least_way(me))

    assert anelect.elect(spider, counted, "jitter").elected
    assert len(steps) == 6


def test_a_generator_hears_of_meetings_inside_edges():
    heard = []

    def cross(me):
        me.note = ["degree", me.degree]
        yield Go(0)
        heard.append((me.note, me.met, me.company))
        return Elect([] if me.degree == 1 else [0, 0])

    assert anelect.elect(Configuration([(0, 1), (1, 2)], agents=[0, 1]), cross).leader == 1
    assert sorted(heard, key=lambda entry: entry[0]) == [
        (["degree", 1], [anelect.Other(["degree", 2], [], "against")], []),
        (["degree", 2], [anelect.Other(["degree", 1], [], "against")], []),
    ]


def test_verify_tells_apart_histories_that_differ_only_in_a_meeting():
    def needs_to_cross(me):
        yield Go(0)
        return Elect([] if me.degree == 1 or not me.met else [0, 0])

    path = Configuration([(0, 1), (1, 2)], agents=[0, 1])
    assert anelect.elect(path, needs_to_cross).elected
    assert anelect.verify(path, needs_to_cross).result == "failed"


def test_a_class_meets_copies_of_the_others_as_they_were():
    class Meddler(anelect.Algorithm):
        def __init__(self):
            self.heard = []

        def meet(self, company):
            self.heard += [(other.side, other.step, len(other.agent.heard)) for other in company]
            company[0].agent.heard.append("meddled")

        def decide(self, sight):
            if sight.entry is None:
                return Go(0)
            assert self.heard == [("against", (0, 0), 0)]
            self.role, self.caveat = "meddler", "luck"
            return Elect([] if sight.degree == 1 else [0, 0])

    election = anelect.elect(Configuration([(0, 1), (1, 2)], agents=[0, 1]), Meddler)
    assert (election.leader, election.rests_on, election.agents[0].role) == (1, "luck", "meddler")


def test_tasks_give_the_costs(spider):
    def named(me):
        me.role, me.task = "walker", "first edge"
        yield onward(me)
        me.task = "the rest"
        return (yield from least_way(me))

    costs = anelect.elect(spider, named).costs
    assert costs == (anelect.Cost("walker", "first edge", 3), anelect.Cost("walker", "the rest", 3))


def test_twins_stay_twins(case):
    """Nothing that reaches an agent tells it from its twin, not even the order of a company."""
    seen = []

    def wander(me):
        log = []
        for _ in range(20):
            log.append((me.degree, me.entry, me.way, me.company, me.met, me.bound, me.seed))
            me.note = len(log)
            yield Go(len(me.met) % me.degree)
        seen.append(log)
        return Elect([])

    assert not anelect.elect(case("oriented-ring6-full"), wander, force=True)
    assert len(seen) == 6
    assert all(log == seen[0] for log in seen)


def divide(me):
    yield Go(0)
    yield Go(1 // len(me.company))


@pytest.mark.parametrize("call", [anelect.elect, anelect.verify])
def test_an_exception_comes_back_with_its_traceback_and_its_schedule(call, spider):
    with pytest.raises(ZeroDivisionError) as caught:
        call(spider, divide)
    assert traceback.extract_tb(caught.tb)[-1].line == "yield Go(1 // len(me.company))"
    assert caught.value.__notes__[0].startswith("anelect: agent x fails")
    with pytest.raises(ZeroDivisionError):
        anelect.elect(spider, divide, caught.value.schedule)
    page = anelect.replay_page(spider, caught.value.schedule, algorithm=divide)
    assert "ZeroDivisionError" in page.html


@pytest.mark.parametrize("method", ["arrive", "meet"])
def test_an_exception_in_any_method_comes_back(method):
    def fail(*_):
        raise KeyError(method)

    with pytest.raises(KeyError, match=method):
        anelect.elect(STAR, type("Faulty", (FirstAtTheHub,), {method: fail}))


def test_an_exception_in_a_future_that_never_comes_is_not_raised():
    def needs_company(me):
        yield Go(0)
        return Elect(me.way + min(me.company[0].way, me.way, me.company[1].way)[::-1])

    def lockstep(scene):
        assert all(len(agent.ahead) == 1 for agent in scene.agents)
        return Move.lockstep(scene.movable)

    lockstep.look_ahead = 5
    assert anelect.elect(STAR, needs_company, lockstep).leader == 1


def test_a_search_notices_an_algorithm_that_uses_a_global(spider):
    counter = itertools.count()

    def numbered(me):
        me.note = next(counter)
        return (yield from least_way(me))

    with pytest.raises(anelect.ViolationError, match="globals"):
        anelect.verify(spider, numbered)


def once(action):
    def algorithm(me):
        yield action

    return algorithm


@pytest.mark.parametrize(
    ("algorithm", "kind", "words"),
    [
        (once(Go(5)), anelect.ViolationError, "agent x leaves node x by port 5"),
        (once(Wait()), anelect.ViolationError, "deadlock"),
        (once(Elect([0, 1])), anelect.ViolationError, "nobody's home"),
        (once(Go(0)), anelect.InputError, r"must end with return Elect\(trail\)"),
        (once(0), anelect.InputError, r"Go\(port\)"),
        (lambda me: (yield Go(-1)), anelect.InputError, "a port is a whole number"),
        (lambda me: (yield Elect(3)), anelect.InputError, "list of ports"),
        (lambda me: (yield Wait(me.company)), anelect.InputError, "until is a function"),
        (lambda me: Go(0), anelect.InputError, "generator"),
    ],
)
def test_faults_are_named(algorithm, kind, words, spider):
    with pytest.raises(kind, match=words) as caught:
        anelect.elect(spider, algorithm)
    assert isinstance(caught.value.schedule, anelect.Schedule)


def test_the_history_of_a_generator_counts_as_memory(spider):
    def pace(me):
        while True:
            yield Go(0)

    with pytest.raises(anelect.LimitError, match="max_memory"):
        anelect.elect(spider, pace, max_memory=1)


def test_an_algorithm_cannot_pass_for_a_built_in_one(spider):
    def beacon(me):
        return least_way(me)

    assert anelect.elect(spider, beacon).algorithm == "own beacon"
