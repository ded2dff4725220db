"""Configurations, and how edges and networkx graphs become one."""

from __future__ import annotations

import json
import operator
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native, _networkx
from ._errors import InputError, warn, without_lines
from ._nodes import Edge, Name, Node, name_of, names_of, port_of, steps_of, unknown_node
from ._pictures import MAX_SHOWN_EDGES, Picture, StrPath, by_ending, picture_of, save, shown

if TYPE_CHECKING:
    import networkx

_FORMATS = {".json": "json", ".dot": "dot", ".gv": "dot", ".graphml": "graphml"}

# The limits of the readers guard against files. What is in memory already needs none.
_NO_LIMITS = {"max_file_size": 2**40, "max_nodes": 2**31, "max_edges": 2**30}


class Configuration:
    """A simple connected graph with ports, the agents' homes, and the bound that they are told.

    Nodes are any hashable objects, and results give the same objects back. Agents never see
    them. A configuration does not change. It needs no agents for `view`, `placements` and `draw`.
    """

    _graph: _native.Graph
    _port_rule: str | None

    def __init__(
        self,
        edges: Iterable[Sequence[Any]],
        agents: Iterable[Node] = (),
        *,
        nodes: Iterable[Node] | None = None,
        bound: int | None = None,
        description: str | None = None,
        ports: str | int | None = None,
        seed: int = 0,
        simplify: bool = False,
        largest_component: bool = False,
        ports_from_1: bool = False,
    ) -> None:
        """Each of `edges` is `(node, port, node, port)`, or all are `(node, node)`.

        `ports` numbers the ports by a rule: "in-order", "random" (by `seed`), "symmetric",
        "oriented", "alternating", or the number of a labeling. Edges without ports get
        "in-order". Ports change the answer.
        """
        if hasattr(edges, "is_multigraph"):
            raise InputError("this is a networkx graph; use Configuration.from_networkx")
        rows = [_edge_of(edge, index) for index, edge in enumerate(edges)]
        listed = [] if nodes is None else list(nodes)
        names = names_of([*listed, *(end for row in rows for end in (row[0], row[len(row) // 2]))])
        document: dict[str, Any] = {"edges": [_named_edge(row, names) for row in rows]}
        if nodes is not None:
            document["nodes"] = [names[node] for node in listed]
        if description is not None:
            document["description"] = description
        self._read(
            document,
            names,
            agents,
            bound=bound,
            ports=ports,
            seed=seed,
            simplify=simplify,
            largest_component=largest_component,
            ports_from_1=ports_from_1,
        )

    @classmethod
    def from_networkx(
        cls,
        graph: networkx.Graph[Any],
        agents: Iterable[Node] | None = None,
        *,
        bound: int | None = None,
        ports: str | int | None = None,
        port_attribute: str | tuple[str, str] | None = None,
        seed: int = 0,
        simplify: bool = False,
        largest_component: bool = False,
        ports_from_1: bool = False,
    ) -> Configuration:
        """The configuration on a networkx `graph`.

        The ports are those of the rule `ports`, or else of the edges' attribute `ports`, which
        maps each of the two nodes to its port, or else "in-order" as `graph.edges` lists them.
        `port_attribute` names another attribute, or one for each end. Without `agents`, the
        nodes' attribute `agent` places them.
        """
        if not hasattr(graph, "is_multigraph"):
            raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
        if ports is not None and port_attribute is not None:
            raise InputError("give ports or port_attribute, not both")
        names = names_of(graph)
        # A description speaks of the graph's own agents and ports.
        description = graph.graph.get("description") if agents is None and ports is None else None
        document = {
            "directed": graph.is_directed(),
            "multigraph": graph.is_multigraph(),
            "graph": {"description": None if description is None else str(description)},
            "nodes": [{"id": name} for name in names.values()],
            "links": _networkx.links_of(graph, names, port_attribute, ports is not None),
        }
        config = cls.__new__(cls)
        config._read(
            document,
            names,
            _networkx.agents_of(graph) if agents is None else agents,
            bound=graph.graph.get("bound") if bound is None else bound,
            ports=ports,
            seed=seed,
            simplify=simplify,
            largest_component=largest_component,
            ports_from_1=ports_from_1,
        )
        return config

    def to_networkx(self) -> networkx.Graph[Any]:
        """The graph with attributes from which `from_networkx` makes this configuration again."""
        graph = _networkx.graph_of(self.nodes, self.edges, self.agents)
        if self.bound != len(self.nodes):
            graph.graph["bound"] = self.bound
        if self.description is not None:
            graph.graph["description"] = self.description
        return graph

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """The nodes."""
        return tuple(self._graph.names())

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """Each edge once, as `(node, port, node, port)`."""
        nodes = self.nodes
        return tuple((nodes[a], p, nodes[b], q) for a, p, b, q in self._graph.edges())

    @cached_property
    def agents(self) -> tuple[Node, ...]:
        """The agents' homes. An agent's number is its index here."""
        return tuple(self.nodes[home] for home in self._graph.homes())

    @property
    def bound(self) -> int:
        """The paper's n: the agents know that the graph has at most this many nodes."""
        return self._graph.bound()

    @property
    def description(self) -> str | None:
        """A remark for people."""
        return self._graph.description()

    def with_agents(self, agents: Iterable[Node]) -> Configuration:
        """The same graph, ports and bound, with `agents` in place of its own."""
        config = wrap(self._graph.with_agents(_look_up(agents, self._indices)), self._port_rule)
        config.nodes = self.nodes
        return config

    def follow(self, start: Node, trail: Iterable[int]) -> Node | None:
        """The node where `trail` ends, or None if it cannot be walked from `start`."""
        end = self._graph.follow(self._index(start, "start"), steps_of(trail))
        return None if end is None else self.nodes[end]

    def draw(self, *, enhanced: bool = False) -> Picture:
        """The picture, with a colour for each class of equal views, or of enhanced views."""
        return picture_of(self._graph.draw(enhanced))

    def to_json(self) -> str:
        """The configuration file. A node that is no string or integer becomes its `str`."""
        return self._graph.write("json").decode()

    def save(self, path: StrPath) -> None:
        """Writes a `.json`, `.dot`, `.gv` or `.graphml` file, for `load` and the commands."""
        save(path, self._graph.write(by_ending(path, _FORMATS)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Configuration):
            return NotImplemented
        mine = (self.nodes, self.agents, self.bound, self._graph.edges())
        return mine == (other.nodes, other.agents, other.bound, other._graph.edges())

    def __hash__(self) -> int:
        return hash((self._graph.node_count(), self._graph.edge_count(), self.agents))

    def __repr__(self) -> str:
        sizes = f"nodes={self._graph.node_count()}, edges={self._graph.edge_count()}"
        rule = "" if self._port_rule is None else f", ports={self._port_rule}"
        agents = ", ".join(repr(home) for home in self.agents[:8])
        more = ", ..." if len(self.agents) > 8 else ""
        return f"<Configuration {sizes}{rule}, agents=[{agents}{more}]>"

    def _repr_svg_(self) -> str | None:
        return shown(self._graph.draw(False)) if self._is_small() else None

    def __getstate__(self) -> dict[str, Any]:
        return {"json": self.to_json(), "nodes": self.nodes, "port_rule": self._port_rule}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._graph, _, _ = _native.Graph.read(state["json"].encode(), _NO_LIMITS)
        self.nodes = state["nodes"]
        self._port_rule = state["port_rule"]

    def _read(
        self,
        document: dict[str, Any],
        names: dict[Node, Name],
        agents: Iterable[Node],
        *,
        ports: str | int | None,
        **options: Any,
    ) -> None:
        """Has the library's reader check and repair the graph, and number its ports."""
        options |= _NO_LIMITS | {"ports": word(ports), "format": "json"}
        options["agents"] = _look_up(agents, names) or None
        try:
            loaded = _native.Graph.read(json.dumps(document).encode(), options)
        except InputError as error:
            raise InputError(without_lines(str(error))) from None
        self._graph, notes, self._port_rule = loaded
        by_name = {name: node for node, name in names.items()}
        self.nodes = tuple(by_name[name] for name in self._graph.names())
        # The last note says how the ports were chosen, which the arguments and the repr do here.
        warn(map(without_lines, notes if self._port_rule is None else notes[:-1]))

    @cached_property
    def _indices(self) -> dict[Node, int]:
        return {node: index for index, node in enumerate(self.nodes)}

    @cached_property
    def _by_name(self) -> dict[Name | None, Node]:
        """The node for each name in a report. No name stands for no node."""
        return {None: None, **dict(zip(self._graph.names(), self.nodes, strict=True))}

    def _index(self, node: Node, place: str) -> int:
        if node not in self._indices:
            raise unknown_node(node, place)
        return self._indices[node]

    def _is_small(self) -> bool:
        return self._graph.edge_count() <= MAX_SHOWN_EDGES


def graph_of(config: object) -> _native.Graph:
    """The native graph of an argument that should be a configuration."""
    if isinstance(config, Configuration):
        return config._graph
    raise InputError(
        f"expected a Configuration, not {type(config).__name__}; make one with "
        f"Configuration.from_networkx, load or generate"
    )


def wrap(graph: _native.Graph, port_rule: str | None) -> Configuration:
    """The configuration whose nodes are the names in `graph`."""
    config = Configuration.__new__(Configuration)
    config._graph = graph
    config._port_rule = port_rule
    return config


def word(value: object) -> str | None:
    """`value` as the command line would spell it."""
    return None if value is None else str(value)


def _edge_of(edge: Sequence[Any], index: int) -> tuple[Any, ...]:
    row = (
        tuple(edge)
        if isinstance(edge, Iterable) and not isinstance(edge, Mapping | str | bytes)
        else ()
    )
    if len(row) == 2:
        return row
    if len(row) != 4:
        raise InputError(f"edges[{index}]: expected (node, port, node, port) or (node, node)")
    try:
        return row[0], port_of(row[1]), row[2], port_of(row[3])
    except InputError as cause:
        raise InputError(f"edges[{index}]: {cause}") from None


def _named_edge(row: tuple[Any, ...], names: Mapping[Node, Name]) -> list[Name]:
    if len(row) == 2:
        return [names[row[0]], names[row[1]]]
    return [names[row[0]], row[1], names[row[2]], row[3]]


def listed_agents(agents: Iterable[Node]) -> list[Node]:
    if isinstance(agents, str | bytes | dict) or not isinstance(agents, Iterable):
        raise InputError(
            f"agents is a list of nodes, not a count or one node; it is {agents!r:.80}"
        )
    # A set's order may differ from one process to the next.
    return sorted(agents, key=_sort_key) if isinstance(agents, set | frozenset) else list(agents)


def _sort_key(node: Any) -> tuple[int, str]:
    return (operator.index(node), "") if hasattr(node, "__index__") else (0, str(name_of(node)))


def _look_up(agents: Iterable[Node], table: Mapping[Node, Any]) -> list[Any]:
    """What `table` has for each agent's home."""
    homes = listed_agents(agents)
    for index, home in enumerate(homes):
        if home not in table:
            raise unknown_node(home, f"agents[{index}]")
    return [table[home] for home in homes]
