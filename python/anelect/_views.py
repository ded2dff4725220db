"""Views and quotients."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

from ._configuration import Configuration, graph_of
from ._nodes import Node
from ._pictures import MAX_SHOWN_EDGES, Picture, picture_of, shown


@dataclass(frozen=True)
class ViewNode:
    """The end of one walk from a view's root."""

    node: Node
    """Where the walk ends in the graph. Agents cannot see that."""
    depth: int
    parent: int | None
    """The index in the tree of the walk that is one edge shorter."""
    ports: tuple[int, int] | None
    """The exit and entry port of the last edge."""


@dataclass(frozen=True)
class View:
    """The tree of all walks from a node, labeled with ports. `print` shows it."""

    config: Configuration = field(repr=False)
    root: Node
    depth: int
    enhanced: bool
    code: list[int] = field(repr=False)
    """The ports of a depth-first tour. Views of one depth are equal if their codes are."""
    marks: list[int] | None = field(repr=False)
    """If the view is enhanced, 1 for each node of the tree that is an agent's home."""
    tree: list[ViewNode] = field(repr=False)
    """The nodes in depth-first preorder."""
    _text: str = field(repr=False)

    def draw(self) -> Picture:
        """The tree as a picture."""
        options = {"depth": self.depth, "enhanced": self.enhanced, "max_view_nodes": len(self.tree)}
        return picture_of(self.config._graph.draw_view(self.config._indices[self.root], options))

    def __str__(self) -> str:
        return self._text

    def _repr_svg_(self) -> str | None:
        return self.draw().svg if len(self.tree) <= MAX_SHOWN_EDGES else None


@dataclass(frozen=True)
class Quotient:
    """The graph with one node for each class of equal views. `print` lists it."""

    config: Configuration = field(repr=False)
    enhanced: bool
    classes: list[list[Node]]
    """The nodes of each class."""
    edges: list[tuple[int, int, int, int]]
    """`(class, port, class, port)`. Equal ends make a half-edge."""
    _text: str = field(repr=False)

    def draw(self) -> Picture:
        """The quotient as a picture."""
        return picture_of(self.config._graph.draw_quotient(self.enhanced))

    def __str__(self) -> str:
        return self._text

    def _repr_svg_(self) -> str | None:
        if len(self.edges) > MAX_SHOWN_EDGES:
            return None
        return shown(self.config._graph.draw_quotient(self.enhanced))


def view(
    config: Configuration,
    node: Node,
    depth: int = 2,
    *,
    enhanced: bool = False,
    max_view_nodes: int | None = None,
) -> View:
    """All that can be seen from `node` within `depth` edges. If `enhanced`, homes are marked."""
    options = {"depth": depth, "enhanced": enhanced, "max_view_nodes": max_view_nodes}
    report, text = graph_of(config).view(config._index(node, "node"), options)
    fields = json.loads(report)["view"]
    tree = [_view_node(config, entry) for entry in fields["tree"]]
    return View(config, tree[0].node, depth, enhanced, fields["code"], fields["marks"], tree, text)


def _view_node(config: Configuration, entry: dict[str, Any]) -> ViewNode:
    ports = entry["ports"] and tuple(entry["ports"])
    return ViewNode(config._by_name[entry["node"]], entry["depth"], entry["parent"], ports)


def quotient(config: Configuration, *, enhanced: bool = False) -> Quotient:
    """The classes of nodes with equal views, or equal enhanced views, and the edges among them."""
    report, text = graph_of(config).quotient(enhanced)
    fields = json.loads(report)["quotient"]
    classes = [[config._by_name[name] for name in entry["nodes"]] for entry in fields["classes"]]
    return Quotient(config, enhanced, classes, [tuple(edge) for edge in fields["edges"]], text)
