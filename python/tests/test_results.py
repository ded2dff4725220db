"""Long counts, pickles and errors."""

import math
import pickle
import sys
from copy import deepcopy

import networkx as nx
import pytest

import anelect
from anelect import Configuration, Move


def travelled(value):
    return pickle.loads(pickle.dumps(value))


def test_long_counts_are_exact_and_always_print():
    election = anelect.elect(anelect.generate("ring", 40, agents=[0, 1, 3]))
    moves = election.agents[0].moves
    assert isinstance(moves, int)
    assert math.log10(moves) > sys.get_int_max_str_digits()
    assert math.log10(moves) == pytest.approx(election.agents[0].moves_log10)
    assert election.moves == sum(agent.moves for agent in election.agents)
    for result in election, travelled(election):
        for shown in result, result.agents, result.moves, vars(result), result.to_dict():
            assert str(shown) and repr(shown) and f"{shown}"
    assert str(anelect.Count(10**5000 - 1)) == "1.0e5000"
    long = anelect.Count(12345 * 10**5000)
    assert f"{long:.3e}|{long:,}|{long:>10}" == "1.234e+5004|1.2e5004|  1.2e5004"
    assert (float(long), f"{long:.1f}") == (math.inf, "1.2e5004")
    assert str(anelect.Count(10**700)) == "1" + "0" * 700


@pytest.mark.parametrize("algorithm", ["three-phase", "beacon"])
def test_an_election_pickles_with_its_events_and_page(algorithm):
    config = Configuration.from_networkx(nx.grid_2d_graph(2, 3), [(0, 0), (1, 1), (1, 2)])
    election = anelect.elect(config, algorithm, lambda scene: Move.solo(scene.movable[-1]))
    copy = travelled(election)
    assert (copy, copy.leader, copy.schedule) == (election, election.leader, election.schedule)
    assert (copy.events, copy.page(), str(copy)) == (
        election.events,
        election.page(),
        str(election),
    )


@pytest.mark.parametrize("nodes", [[2, 0, 1], ["b", 1, "a\n"], [(1,), "", 2**70]])
@pytest.mark.parametrize("agent_count", [0, 2])
def test_a_configuration_pickles_with_the_order_of_its_nodes(nodes, agent_count):
    edges = [(nodes[2], nodes[1]), (nodes[1], nodes[0])]
    config = Configuration(edges, nodes[:agent_count], nodes=nodes, bound=5, description="x")
    copy = travelled(config)
    assert (copy, copy.edges, copy.to_json()) == (config, config.edges, config.to_json())


def test_other_results_pickle(case):
    config = case("square-three-agents")
    verdict = anelect.check(config)
    results = [config, verdict, anelect.view(config, 0), anelect.quotient(config), config.draw()]
    results += [
        anelect.verify(case("sun-stalled-relay"), wait=False),
        *anelect.placements(config, 2),
    ]
    results += [anelect.elect(case("edge-twins"))]
    for result in results:
        assert travelled(result) == result
        assert str(travelled(result)) == str(result)
    assert travelled(verdict).draw() == verdict.draw()
    assert travelled(verdict).palindrome == verdict.palindrome
    assert {config: 1}[travelled(config)] == 1


def test_a_result_pickles_even_if_its_algorithm_does_not(spider, first_at_the_hub):
    election = anelect.elect(spider, lambda me: first_at_the_hub(me))
    copy = travelled(election)
    assert copy == election
    assert deepcopy(election).page() == election.page()
    with pytest.raises(anelect.InputError, match="could not be pickled"):
        copy.page()


def test_agents_that_are_not_eligible_are_not_run(case):
    config = case("edge-twins")
    refused = anelect.elect(config)
    assert (bool(refused), refused.leader, refused.moves) == (False, None, None)
    assert refused.reason.startswith("Not eligible")
    forced = anelect.elect(config, force=True)
    assert (forced.leader, forced.reason) == (None, None)
    assert [agent.elects for agent in forced.agents] == list(config.agents)


PATH = Configuration([(0, 1), (1, 2)], agents=[0, 2])


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: Configuration([(0, 1, 1, 0)]), anelect.InputError, r"edges\[0\].*port"),
        (lambda: Configuration([(0, -1, 1, 0)]), anelect.InputError, r"edges\[0\]: a port"),
        (lambda: Configuration([(0, None)]), anelect.InputError, "None cannot"),
        (lambda: Configuration(nx.grid_2d_graph(2, 2)), anelect.InputError, "from_networkx"),
        (lambda: Configuration(["ab"]), anelect.InputError, r"edges\[0\]: expected"),
        (lambda: Configuration([(0, 1)], {0: False}), anelect.InputError, "list of nodes"),
        (lambda: Configuration([(0, 1, 2)]), anelect.InputError, r"edges\[0\]: expected"),
        (lambda: Configuration([(0, 1), (2, 3)]), anelect.InputError, "connected"),
        (lambda: Configuration([(0, 1)], [0, 5]), anelect.InputError, r"agents\[1\].*no node 5"),
        (lambda: Configuration([(0, 1)], 2), anelect.InputError, "not a count"),
        (lambda: Configuration([(0, 1)], [0], bound=1), anelect.InputError, "bound"),
        (lambda: Configuration([(0, 1)], bound=1), anelect.InputError, "bound"),
        (lambda: PATH.with_agents([1, 1]), anelect.InputError, "repeated"),
        (lambda: PATH.follow(0, [0]), anelect.InputError, "two ports"),
        (lambda: PATH.save("path.png"), anelect.InputError, r"\.json"),
        (lambda: PATH.save("no/such/folder.json"), anelect.FileError, "cannot write"),
        (lambda: anelect.load("no-such-file.json"), anelect.FileError, "no-such-file"),
        (lambda: anelect.check(nx.path_graph(2)), anelect.InputError, "from_networkx"),
        (lambda: anelect.generate("rign", 5), anelect.InputError, '"ring"'),
        (lambda: anelect.view(PATH, 9), anelect.InputError, "no node 9"),
        (lambda: anelect.view(PATH, 0, 99), anelect.LimitError, "max_view_nodes"),
        (lambda: anelect.placements(PATH, 4), anelect.InputError, "count"),
        (lambda: anelect.elect(PATH, seed=-1), anelect.InputError, "seed: "),
        (lambda: anelect.elect(PATH, "bacon"), anelect.InputError, "algorithm: "),
        (lambda: anelect.elect(PATH, 7), anelect.InputError, "algorithm: "),
        (lambda: anelect.elect(PATH, adversary="--force"), anelect.InputError, '"--force"'),
        (lambda: anelect.elect(PATH, "beacon", wait=False), anelect.InputError, "wait=False"),
        (
            lambda: anelect.elect(PATH, "beacon", max_moves=5.0),
            anelect.LimitError,
            "raise max_moves",
        ),
        (lambda: anelect.elect(PATH, max_work=5), anelect.LimitError, 'algorithm="beacon"'),
        (lambda: anelect.elect(PATH, adversary="exec:true"), anelect.AdversaryError, "ended"),
        (lambda: anelect.batch({"graph": []}), anelect.InputError, "^graph: unknown key"),
        (lambda: anelect.batch({"graphs": [PATH]}), anelect.InputError, "Configuration"),
    ],
)
def test_errors_have_a_class_for_each_kind_and_name_keywords(call, kind, words):
    with pytest.raises(kind, match=words) as caught:
        call()
    assert type(travelled(caught.value)) is kind
    assert str(travelled(caught.value)) == str(caught.value)
