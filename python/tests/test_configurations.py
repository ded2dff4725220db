import enum
import pickle
import random
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import anelect
from anelect import Configuration


class Colour(enum.Enum):
    RED = 1


class Alike:
    def __str__(self):
        return "alike"


def ports(config):
    """The far end of each (node, port), whatever the order of nodes and edges."""
    forth = {(a, p): (b, q) for a, p, b, q in config.edges}
    return forth | {far: near for near, far in forth.items()}


def test_any_hashable_node_comes_back_as_the_same_object():
    nodes = [(0, 1), "(0, 1)", 7, "7", 2.5, 2**80, frozenset([3]), Colour.RED, True, b"x", ""]
    nodes += [Alike(), Alike(), "alike #2", np.int64(9), np.str_("s"), "\ud800", "a\nb", " a", "a"]
    with pytest.warns(anelect.Note, match="are different nodes"):
        config = Configuration.from_networkx(nx.path_graph(nodes), agents=nodes[::-1])
    assert all(given is kept for given, kept in zip(nodes, config.nodes, strict=True))
    election = anelect.elect(config, "beacon")
    assert any(election.leader is node for node in nodes)
    for agent, home in zip(election.agents, nodes[::-1], strict=True):
        assert agent.home is home
        assert agent.elects is config.follow(home, agent.trail) is election.leader


def test_names_do_not_change_the_result():
    graph = nx.petersen_graph()
    renamed = nx.relabel_nodes(graph, lambda node: ("n", -node))
    plain = anelect.elect(Configuration.from_networkx(graph, [0, 1, 7]))
    other = anelect.elect(Configuration.from_networkx(renamed, [("n", 0), ("n", -1), ("n", -7)]))
    assert other.leader == ("n", -plain.leader)
    assert [agent.trail for agent in other.agents] == [agent.trail for agent in plain.agents]


@pytest.mark.parametrize("seed", range(5))
def test_ports_survive_networkx_though_it_swaps_ends(seed):
    config = anelect.generate("random", 12, count=3, ports="random", seed=seed, bound=14)
    graph = config.to_networkx()
    assert Configuration.from_networkx(graph) == config

    shuffled = nx.Graph(**graph.graph)
    shuffled.add_nodes_from(random.Random(seed).sample(list(graph.nodes(data=True)), k=12))
    shuffled.add_edges_from(graph.edges(data=True))
    assert set(shuffled.edges) != set(graph.edges)
    again = Configuration.from_networkx(shuffled)
    assert (ports(again), again.agents, again.bound) == (ports(config), config.agents, 14)
    assert again.description == config.description
    assert Configuration.from_networkx(graph, agents=[0]).description is None


def test_ports_by_position_need_a_direction_or_the_users_word():
    edges = [(1, 0, {"from_port": 1, "to_port": 0}), (1, 2, {"from_port": 0, "to_port": 0})]
    expected = ports(Configuration([(1, 1, 0, 0), (1, 0, 2, 0)]))
    with pytest.warns(anelect.Note, match="directed"):
        assert ports(Configuration.from_networkx(nx.DiGraph(edges))) == expected
    with pytest.raises(anelect.InputError, match="swapped"):
        Configuration.from_networkx(nx.Graph(edges))
    named = Configuration.from_networkx(nx.Graph(edges), port_attribute=("from_port", "to_port"))
    assert ports(named) == expected


def test_an_attribute_that_may_hold_ports_is_not_passed_over():
    ring = nx.Graph([(node, (node + 1) % 4, {"port": node % 2}) for node in range(4)])
    with pytest.raises(anelect.InputError, match="'port' may hold ports"):
        Configuration.from_networkx(ring)
    config = Configuration.from_networkx(ring, port_attribute="port")
    assert len(anelect.quotient(config).classes) == 1
    assert "ports=in-order" in repr(Configuration.from_networkx(ring, ports="in-order"))
    assert Configuration.from_networkx(nx.Graph([(0, 1, {"transport": "bus"})])).nodes == (0, 1)


def test_a_graph_is_repaired_only_on_request_and_says_so():
    graph = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 2), (8, 9)])
    with pytest.raises(anelect.InputError, match=r"^edges\[3\]: a loop.*simplify=True"):
        Configuration.from_networkx(graph, [0])
    with pytest.warns(anelect.Note) as notes:
        config = Configuration.from_networkx(graph, [0], simplify=True, largest_component=True)
    assert config.nodes == (0, 1, 2)
    assert [str(note.message).split("=")[0] for note in notes] == ["simplify", "largest_component"]
    assert notes[0].filename == __file__


def test_a_graph_needs_no_agents_until_they_elect():
    graph = Configuration.from_networkx(nx.cycle_graph("abcd"), ports="symmetric")
    with pytest.raises(anelect.InputError, match="no agent"):
        anelect.check(graph)
    for orbit in anelect.placements(graph, "all"):
        assert anelect.check(graph.with_agents(orbit.agents)).eligible is orbit.eligible
    assert pickle.loads(pickle.dumps(graph)) == anelect.loads(graph.to_json()) == graph


def test_the_attribute_agent_counts_from_1():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: 0, 2: 1}, "agent")
    with pytest.raises(anelect.InputError, match="counting from 1"):
        Configuration.from_networkx(graph)
    graph.nodes[1]["agent"] = np.True_
    assert Configuration.from_networkx(graph).agents == (1, 2)


def test_one_node():
    assert anelect.elect(Configuration.from_networkx(nx.empty_graph(1), [0])).leader == 0


@pytest.mark.parametrize("ending", ["json", "dot", "graphml"])
def test_files(ending, case, tmp_path):
    config = case("sun-stalled-relay")
    config.save(tmp_path / f"saved.{ending}")
    assert anelect.load(tmp_path / f"saved.{ending}") == config
    assert anelect.loads((tmp_path / f"saved.{ending}").read_text()) == config


def test_a_readers_choices_are_warnings(tmp_path):
    (tmp_path / "roads.csv").write_text("source,target,km\nOslo,Bergen,463\n")
    with pytest.warns(anelect.Note) as notes:
        config = anelect.load(tmp_path / "roads.csv", agents=["Bergen"])
    assert config.agents == ("Bergen",)
    assert '"km" is ignored' in str(notes[0].message)
    assert "no ports" in str(notes[1].message)


def test_networkx_is_optional():
    script = """
import sys
sys.modules["networkx"] = None
import anelect
config = anelect.generate("path", 3, agents=[0, 2])
print(anelect.elect(config).elected)
config.to_networkx()
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ran.stdout == "True\n"
    assert ran.stderr.endswith("pip install networkx\n")
