"""Configurations from files and from families of graphs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from . import _native
from ._configuration import Configuration, listed_agents, word, wrap
from ._errors import warn
from ._nodes import Name, Node, name_of
from ._pictures import StrPath


def load(
    path: StrPath,
    agents: Iterable[str | int] | None = None,
    *,
    bound: int | None = None,
    ports: str | int | None = None,
    seed: int = 0,
    simplify: bool = False,
    largest_component: bool = False,
    ports_from_1: bool = False,
    format: str | None = None,
    graph: int | None = None,
    header: bool | None = None,
    columns: str | None = None,
    comments: bool | None = None,
    encoding: str | None = None,
    max_file_size: int | None = None,
    max_nodes: int | None = None,
    max_edges: int | None = None,
) -> Configuration:
    """Reads a configuration, or a graph file in any format that the commands read.

    The keywords are the commands' flags. Each choice that the reader makes is a `Note` warning.
    """
    options = {
        "agents": _named(agents),
        "bound": bound,
        "ports": word(ports),
        "seed": seed,
        "simplify": simplify,
        "largest_component": largest_component,
        "ports_from_1": ports_from_1,
        "format": format,
        "graph": graph,
        "header": header,
        "columns": columns,
        "comments": comments,
        "encoding": encoding,
        "max_file_size": max_file_size,
        "max_nodes": max_nodes,
        "max_edges": max_edges,
    }
    loaded, notes, port_rule = _native.Graph.read_file(path, options)
    warn(notes)
    return wrap(loaded, port_rule)


def loads(
    text: str | bytes,
    agents: Iterable[str | int] | None = None,
    *,
    format: str | None = None,
    ports: str | int | None = None,
    seed: int = 0,
) -> Configuration:
    """Like `load`, for the content of a file."""
    options = {"agents": _named(agents), "format": format, "ports": word(ports), "seed": seed}
    content = text.encode() if isinstance(text, str) else text
    loaded, notes, port_rule = _native.Graph.read(content, options)
    warn(notes)
    return wrap(loaded, port_rule)


def generate(
    family: str,
    size: int | tuple[int, int] | None = None,
    *,
    agents: Iterable[int] | None = None,
    count: int | None = None,
    placement: int | None = None,
    ports: str | int | None = None,
    seed: int = 0,
    bound: int | None = None,
    edges: int | None = None,
    degree: int | None = None,
    jumps: Sequence[int] | None = None,
    arity: int | None = None,
    rounds: int | None = None,
    quotient: Sequence[Sequence[int]] | None = None,
    fibre: bool = False,
) -> Configuration:
    """A configuration on a "ring", a "torus", a "random" graph or another family.

    The arguments are those of `anelect generate`, which gives the same configuration. `agents`
    lists nodes, and `count` has the seed place so many; the default is two.
    """
    options = {
        "size": "x".join(map(str, size)) if isinstance(size, tuple | list) else word(size),
        "agents": _named(agents),
        "count": count,
        "placement": placement,
        "ports": word(ports),
        "seed": seed,
        "bound": bound,
        "edges": edges,
        "degree": degree,
        "jumps": jumps,
        "arity": arity,
        "rounds": rounds,
        "quotient": quotient,
        "fibre": fibre,
    }
    return wrap(_native.Graph.generate(family, options), None)


def _named(agents: Iterable[Node] | None) -> list[Name] | None:
    return None if agents is None else [name_of(home) for home in listed_agents(agents)]
