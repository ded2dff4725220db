"""Write the Petersen graph and a few others with the real nauty, networkx and Graphviz.

Usage: python3 make_fixtures.py FOLDER

`cargo test --test formats` reads the copies in tests/formats/fixtures, and with `-- --ignored` it
runs this script to read what the installed releases write.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx  # type: ignore


def tool(name: str, *arguments: str, given: str = "") -> str:
    """What a program prints. Debian calls nauty's programs nauty-NAME."""
    program = shutil.which(f"nauty-{name}") or name
    done = subprocess.run([program, *arguments], input=given, capture_output=True, text=True, check=True)
    return done.stdout


def write_networkx(folder: Path) -> None:
    petersen = nx.petersen_graph()
    weighted = petersen.copy()
    for index, (u, v) in enumerate(weighted.edges):
        weighted.edges[u, v].update(weight=index / 4, colour="red, dark")
    nx.write_graph6(petersen, folder / "petersen-networkx.g6")
    nx.write_sparse6(petersen, folder / "petersen-networkx.s6")
    nx.write_edgelist(weighted, folder / "petersen-dictionaries.edgelist")
    nx.write_edgelist(petersen.to_directed(), folder / "petersen-both-ways.edgelist", data=False)
    nx.write_weighted_edgelist(weighted, folder / "petersen-weights.csv", delimiter=",")
    nx.write_graphml(weighted, folder / "petersen-networkx.graphml")
    nx.write_graphml(petersen.to_directed(), folder / "petersen-directed.graphml")
    nx.write_gml(weighted, folder / "petersen-networkx.gml")
    nx.write_adjlist(petersen, folder / "petersen-networkx.adjlist")
    grid = nx.grid_2d_graph(2, 3)
    nx.write_adjlist(grid, folder / "grid.adjlist")
    nx.write_edgelist(grid, folder / "grid.edgelist")
    nx.write_graphml(grid, folder / "grid.graphml")
    # networkx has called the list of edges "links" and, since 3.4, "edges".
    for name, graph, key in [
        ("petersen-links", weighted, "links"),
        ("petersen-edges", petersen, "edges"),
        ("grid", grid, "links"),
    ]:
        data = nx.node_link_data(graph)
        data[key] = data.pop("links" if "links" in data else "edges")
        (folder / f"{name}.json").write_text(json.dumps(data) + "\n")


def neighbours(listing: str) -> str:
    """The lines of listg's output that list neighbours."""
    return "".join(line for line in listing.splitlines(keepends=True) if ":" in line)


def write_nauty(folder: Path) -> None:
    petersen = (folder / "petersen-networkx.g6").read_text()
    (folder / "petersen-nauty.g6").write_text(tool("copyg", "-q", "-g", "-x", given=petersen))
    (folder / "petersen-nauty.s6").write_text(tool("copyg", "-q", "-s", "-h", given=petersen))
    (folder / "petersen-nauty.adjlist").write_text(neighbours(tool("listg", "-q", given=petersen)))
    (folder / "petersen-nauty.dimacs").write_text(tool("listg", "-b", given=petersen))
    # Sizes round the powers of two meet sparse6's special padding; 63 starts the long size form.
    paths = [f"-p{nodes}" for nodes in (1, 2, 3, 4, 7, 8, 9, 16, 17, 28, 60, 62, 63, 64, 70)]
    for ending, flag in [("g6", "-g"), ("s6", "-s")]:
        (folder / f"paths.{ending}").write_text(tool("genspecialg", "-q", flag, *paths))
        (folder / f"connected5.{ending}").write_text(tool("geng", "-q", "-c", flag, "5"))


def write_graphviz(folder: Path) -> None:
    edges = " ".join(f"{u} -- {v};" for u, v in nx.petersen_graph().edges)
    source = f'graph "the Petersen graph" {{ node [shape=box]; subgraph cluster {{ 0; 1 }} {edges} }}'
    (folder / "petersen-canon.dot").write_text(tool("dot", "-Tcanon", given=source))
    (folder / "petersen-laid-out.gv").write_text(tool("dot", "-Tdot", given=source))
    (folder / "cube.gv").write_text(tool("gvgen", "-h3"))


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    write_networkx(folder)
    write_nauty(folder)
    write_graphviz(folder)


if __name__ == "__main__":
    main()
