"""Graphs from and to networkx, which is imported only when it is needed.

networkx may give an edge's ends in either order, so ports are kept by node, not by position.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._errors import InputError
from ._nodes import Edge, Name, Node, port_of

if TYPE_CHECKING:
    import networkx

_PAIRS = [("from_port", "to_port"), ("source_port", "target_port")]
_PORT_WORD = re.compile(r"(?<![a-z])ports?(?![a-z])", re.IGNORECASE)


def links_of(
    graph: networkx.Graph[Any],
    names: Mapping[Node, Name],
    attribute: str | tuple[str, str] | None,
    ignore_ports: bool,
) -> list[dict[str, Name]]:
    """The edges as node-link JSON has them."""
    links = []
    for near, far, data in graph.edges(data=True):
        link = {"source": names[near], "target": names[far]}
        if not ignore_ports and (data or attribute is not None):
            try:
                ports = _ports(near, far, data, attribute, graph.is_directed())
                if ports is not None:
                    link["from_port"], link["to_port"] = map(port_of, ports)
            except InputError as cause:
                raise InputError(f"the edge {(near, far)!r:.160}: {cause}") from None
        links.append(link)
    return links


def _ports(
    near: Node,
    far: Node,
    data: Mapping[Any, Any],
    attribute: str | tuple[str, str] | None,
    is_directed: bool,
) -> tuple[object, object] | None:
    """The ports at `near` and at `far`, if the edge's `data` has them."""
    if attribute is None:
        attribute = _usual_attribute(data, is_directed)
    if attribute is None:
        return None
    for key in [attribute] if isinstance(attribute, str) else attribute:
        if key not in data:
            raise InputError(f"it has no attribute {key!r}")
    if not isinstance(attribute, str):
        return data[attribute[0]], data[attribute[1]]
    ports = data[attribute]
    if isinstance(ports, Mapping) and near in ports and far in ports:
        return ports[near], ports[far]
    if isinstance(ports, Iterable):
        raise InputError(
            f"{attribute!r} must map both its nodes to their ports, or be one port for both ends; "
            f"it is {ports!r:.80}"
        )
    return ports, ports


def _usual_attribute(data: Mapping[Any, Any], is_directed: bool) -> str | tuple[str, str] | None:
    if "ports" in data:
        return "ports"
    for first, second in _PAIRS:
        if first in data and second in data:
            if is_directed or data[first] == data[second]:
                return first, second
            raise InputError(
                f"networkx may have swapped its ends, so {first!r} could be the port of either; "
                f"read the file with anelect.load, or pass port_attribute={(first, second)!r} if "
                f"the ends are as graph.edges gives them"
            )
    for key in data:
        if _PORT_WORD.search(str(key)):
            raise InputError(
                f"its attribute {key!r} may hold ports; name it with port_attribute, or choose a "
                f'rule such as ports="in-order"'
            )
    return None


def agents_of(graph: networkx.Graph[Any]) -> list[Node]:
    """The nodes whose attribute `agent` is True or their place among the agents, from 1."""
    given = {node: data["agent"] for node, data in graph.nodes.items() if "agent" in data}
    for node, place in given.items():
        # Among nodes that have no such attribute, 0 may well be meant as the first place.
        is_doubtful = type(place) is int and place == 0 and len(given) < len(graph)
        if is_doubtful or not hasattr(place, "__int__") or place != int(place) or place < 0:
            raise InputError(
                f"the node {node!r:.80}: 'agent' is {place!r:.80}; it must be True, False or a "
                f"place among the agents, counting from 1"
            )
    return sorted((node for node, place in given.items() if place), key=given.__getitem__)


def graph_of(
    nodes: Iterable[Node], edges: Iterable[Edge], agents: Iterable[Node]
) -> networkx.Graph[Any]:
    try:
        import networkx
    except ImportError as cause:
        raise ImportError("to_networkx needs networkx; pip install networkx") from cause

    graph: networkx.Graph[Any] = networkx.Graph()
    graph.add_nodes_from((node, {}) for node in nodes)
    for near, near_port, far, far_port in edges:
        graph.add_edge(near, far, ports={near: near_port, far: far_port})
    for place, home in enumerate(agents, start=1):
        graph.nodes[home]["agent"] = place
    return graph
