"""A run that fails is a result that can be studied."""

import dataclasses
import html
import json
import pickle
import re

import pytest

import anelect
from anelect import Elect, Go, Move, Wait
from anelect._descriptions import describe

PATH = anelect.Configuration([("a", "b"), ("b", "c")], agents=["a", "c"])


def stuck(me):
    me.note = "setting out"
    yield Go(0)
    me.note = {"came by": me.entry}
    yield Wait(until=lambda: False)
    return Elect([])


def lost(me):
    yield Go(0)
    return Elect(me.way)


def raising(me):
    yield Go(0)
    raise KeyError("mine")


def at_once(me):
    yield Go(7)
    return Elect([])


def restless(me):
    while True:
        yield Go(0)


class Counting(anelect.Algorithm):
    def __init__(self):
        self.meetings = 0

    def meet(self, company):
        self.meetings += 1

    def decide(self, sight):
        return Go(0) if sight.entry is None else Wait()


def failed(kind, *args, **keywords):
    with pytest.raises(kind) as caught:
        anelect.elect(*args, **keywords)
    assert caught.value.schedule == caught.value.election.schedule
    return caught.value.election


def story_of(page):
    return json.loads(re.search(r'application/json">(.*?)</script>', page.html)[1])


@pytest.mark.parametrize(
    ("algorithm", "error", "kind", "words", "moves"),
    [
        (stuck, anelect.ViolationError, "violation", "in a deadlock", 2),
        (lost, anelect.ViolationError, "violation", "nobody's home", 2),
        (raising, KeyError, "violation", "raises KeyError", 2),
        (at_once, anelect.ViolationError, "violation", "by port 7", 0),
        (restless, anelect.LimitError, "limit", "limit of 9 edges", 10),
    ],
)
def test_every_form_of_a_failed_run_names_the_cause(algorithm, error, kind, words, moves):
    first = failed(error, PATH, algorithm, max_moves=9)
    for election in first, pickle.loads(pickle.dumps(first)):
        assert (bool(election), election.leader, election.moves) == (False, None, moves)
        assert election.failure.kind == election.trace()[-1]["kind"] == kind
        page = anelect.replay_page(PATH, election.schedule, algorithm=algorithm)
        for text in (
            election.failure.cause,
            election.reason,
            election.to_dict()["failure"]["cause"],
            str(election),
            str(election.trace()).splitlines()[-1],
            story_of(election.page())["steps"][-1]["sentences"][0],
            story_of(page)["steps"][-1]["sentences"][0],
            " ".join(re.findall(r">([^<]+)</text>", election.animation().svg)),
        ):
            assert words in html.unescape(text)
        arrivals = [entry for entry in election.trace() if entry["event"] == "arrive"]
        assert len(arrivals) == moves


def test_limits_are_named_as_keywords():
    election = failed(anelect.LimitError, PATH, "beacon", max_moves=5)
    for text in election.reason, str(election), str(election.trace()):
        assert "raise max_moves" in text


def test_a_trace_and_a_page_show_meetings_and_notes():
    election = failed(anelect.ViolationError, PATH, stuck)
    trace = election.trace()
    assert {"tick": 2, "event": "meet", "agents": [0, 1], "place": {"node": "b"}} in trace
    notes = [(it["tick"], it["memory"]) for it in trace if it["event"] == "memory" and it["agent"]]
    assert notes == [(0, "the note 'setting out'"), (2, "the note {'came by': 1}")]
    assert "Agent c holds the note {'came by': 1}" in str(election)
    sentences = [
        words for step in story_of(election.page())["steps"] for words in step["sentences"]
    ]
    assert "Agents a and c meet at node b." in sentences
    assert "Agent a holds the note {'came by': 0}" in sentences

    election = failed(anelect.ViolationError, PATH, Counting)
    assert "tick 2: agent a holds Counting(meetings=1)" in str(election.trace())


def test_a_trace_is_the_commands(case, command):
    flags = ["configs/path3.json", "--algorithm", "beacon", "--adversary", "jitter", "--trace"]
    trace = anelect.elect(case("path3"), "beacon", "jitter").trace()
    lines = command("elect", *flags, "--json").splitlines()
    assert list(trace) == [json.loads(line) for line in lines[:-1]]
    assert command("elect", *flags).startswith(f"{trace}\n\n")


def test_a_long_trace_is_refused_unless_the_run_failed():
    with pytest.raises(anelect.LimitError, match="raise max_trace"):
        anelect.elect(PATH, "beacon").trace(max_trace=4)
    trace = failed(anelect.LimitError, PATH, restless, max_moves=99).trace(max_trace=4)
    assert trace[0] == {"tick": 96, "event": "skip", "moves": "96"}


def test_a_broken_lemma_has_a_page(case):
    config = case("sun-stalled-relay")
    keywords = {"adversary": "stall:0,1,2", "wait": False, "lemmas": True}
    election = failed(anelect.ViolationError, config, **keywords)
    assert election.events[-1]["event"] == "verdict"
    for page in election.page(), anelect.replay_page(config, election.schedule):
        assert story_of(page)["steps"][-1]["sentences"][0].startswith("It ends here, as the lemma")


def test_an_adversary_that_raises_leaves_the_run_so_far():
    def tired(scene):
        return [Move.solo(0).for_ticks(2)][scene.turn]

    election = failed(IndexError, PATH, adversary=tired)
    assert election.failure == anelect.Failure("adversary", "the adversary raises IndexError")
    assert [entry["event"] for entry in election.trace()] == ["leave", "arrive", "failure"]


def test_a_disagreement_is_a_failure_and_a_refusal_is_none(case):
    twins = case("edge-twins")
    forced = anelect.elect(twins, force=True)
    assert forced.failure.kind == "disagreement"
    assert forced.trace()[-1]["cause"] == forced.failure.cause
    assert anelect.elect(twins).failure is None
    with pytest.raises(anelect.InputError, match="no run"):
        anelect.elect(twins).trace()


@pytest.mark.parametrize("claims", [False, True])
def test_only_an_algorithm_that_claims_it_is_certain(claims):
    def generator(me):
        if me.degree == 1:
            yield Go(0)
        me.certain = claims
        return Elect(me.way)

    class Class(anelect.Algorithm):
        certain = claims

        def decide(self, sight):
            return Elect([0, 0] if sight.degree == 1 else [])

    for algorithm in generator, Class:
        election = anelect.elect(PATH.with_agents(["a", "b"]), algorithm)
        assert (election.leader, election.certain) == ("b", claims)
        assert ("(certain)" in str(election)) == claims


def test_a_description_is_short_and_holds_no_address():
    class Plain:
        __slots__ = ("log", "part")

    @dataclasses.dataclass
    class Part:
        words: set
        function: object

    class Broken:
        def __repr__(self):
            raise ValueError

    plain = Plain()
    plain.log, plain.part = list(range(10**5)), Part({"b", "a"}, lost)
    assert describe(plain).endswith("99999], part=Part(words={'a', 'b'}, function=lost))")
    assert len(describe(plain)) < 250
    assert describe(Broken()) == "a Broken, whose repr raises ValueError"


def test_a_note_set_just_before_a_fault_and_the_packages_own_diagnosis_are_shown():
    def forgetful(me):
        yield Go(0)
        me.note = "at the end"

    text = str(failed(anelect.InputError, PATH, forgetful))
    assert "holds the note 'at the end'" in text
    assert "it must end with return Elect(trail)" in text


def test_an_exception_keeps_an_attribute_of_its_own():
    class OwnError(Exception):
        election = "mine"

    def raising_own(me):
        raise OwnError
        yield

    with pytest.raises(OwnError) as caught:
        anelect.elect(PATH, raising_own)
    assert caught.value.election == "mine"


def test_an_error_pickles_even_if_the_nodes_do_not():
    class Local:
        pass

    ends = [Local(), Local()]
    for config, has_election in [
        (PATH, True),
        (anelect.Configuration([(ends[0], 1), (1, ends[1])], agents=ends), False),
    ]:
        with pytest.raises(anelect.ViolationError) as caught:
            anelect.elect(config, stuck)
        copy = pickle.loads(pickle.dumps(caught.value))
        assert (copy.schedule, copy.election is not None) == (caught.value.schedule, has_election)
