"""Python's nodes, and the names by which the library knows them."""

from collections.abc import Hashable, Iterable
from numbers import Integral
from typing import TypeAlias

from ._errors import InputError

Node: TypeAlias = Hashable
Name: TypeAlias = int | str
Edge: TypeAlias = tuple[Node, int, Node, int]


def names_of(nodes: Iterable[Node]) -> dict[Node, Name]:
    """A different name for each node, in the nodes' order.

    A string or a 64-bit integer is its own name. Any other node goes by its `str`, with a number
    behind it if that is taken.
    """
    names: dict[Node, Name] = {node: name_of(node) for node in nodes}
    if len(set(names.values())) == len(names):
        return names
    taken = set(names.values())
    uses: dict[Name, int] = {node: 1 for node in names if isinstance(node, str)}
    for node, name in names.items():
        if node == name:
            continue
        uses[name] = uses.get(name, 0) + 1
        if uses[name] > 1:
            while f"{name} #{uses[name]}" in taken:
                uses[name] += 1
            names[node] = f"{name} #{uses[name]}"
    return names


def name_of(node: Node) -> Name:
    """The name of `node` unless another node has it too."""
    if node is None:
        raise InputError("None cannot be a node, as in networkx: it stands for no leader")
    if isinstance(node, int | Integral) and not isinstance(node, bool):
        number = int(node)
        if -(2**63) <= number < 2**63:
            return number
    if isinstance(node, frozenset):
        # Its own order may differ from one process to the next.
        return "{" + ", ".join(sorted(ascii(member) for member in node)) + "}"
    text = str.__str__(node) if isinstance(node, str) else str(node)
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def unknown_node(node: object, place: str) -> InputError:
    """The error for a `node` that the graph does not have."""
    return InputError(f"{place}: the graph has no node {node!r:.80}")


def steps_of(trail: Iterable[int]) -> list[tuple[int, int]]:
    """The (exit, entry) pairs of a flat `trail`."""
    ports = [port_of(port) for port in trail]
    if len(ports) % 2:
        raise InputError(f"a trail has two ports for each edge, and this one has {len(ports)}")
    return list(zip(ports[::2], ports[1::2], strict=True))


def port_of(port: object) -> int:
    """`port`, if it can be a port."""
    if isinstance(port, int | Integral) and 0 <= int(port) < 2**32:
        return int(port)
    raise InputError(f"a port is a whole number from 0, not {port!r:.80}")
