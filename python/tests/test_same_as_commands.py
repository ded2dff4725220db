"""Both front ends give the same fields, words and pictures."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

import anelect

EXPECTED = Path(__file__).resolve().parents[2] / "tests" / "expected.jsonl"
CASES = sorted(path.stem for path in (EXPECTED.parents[1] / "configs").glob("*.json"))
SMALL = ["path3", "square-three-agents", "sun-stalled-relay", "irregular-cover", "edge-twins"]


def file(name):
    return f"configs/{name}.json"


@pytest.mark.parametrize("name", CASES)
def test_check(name, case, command, command_json):
    verdict = anelect.check(case(name))
    report = command_json("check", file(name))
    assert verdict.to_dict() == report
    assert bool(verdict) is verdict.eligible is report["eligible"]
    assert f"{verdict}\n" == command("check", file(name))
    assert verdict.draw().svg == command("draw", file(name), "--evidence")
    assert all(hasattr(verdict, key) for key in report)


@pytest.mark.parametrize("algorithm", ["three-phase", "beacon"])
@pytest.mark.parametrize("name", SMALL)
def test_elect(name, algorithm, case, command, command_json):
    election = anelect.elect(case(name), algorithm, "random", seed=5)
    flags = ["elect", file(name), "--algorithm", algorithm, "--adversary", "random", "--seed", 5]
    report = command_json(*flags)
    assert election.to_dict() == report
    assert f"{election}\n" == command(*flags)
    assert election.events == command_json(*flags, "-v").get("events", [])
    assert all(hasattr(election, key) for key in report)
    exact = command_json(*flags, "--exact-moves")["agents"]
    for agent, fields in zip(election.agents, exact, strict=True):
        moves = fields["moves"] and int(Decimal(fields["moves"]))
        assert {key: getattr(agent, key) for key in fields} == fields | {"moves": moves}


@pytest.mark.parametrize("algorithm", ["three-phase", "beacon"])
def test_page_and_schedule(algorithm, case, command, tmp_path):
    name, page, record = "square-three-agents", tmp_path / "page.html", tmp_path / "run.json"
    flags = ["--algorithm", algorithm, "--adversary", "jitter", "--seed", 2]
    command("elect", file(name), *flags, "--html", page, "--record", record)
    election = anelect.elect(case(name), algorithm, "jitter", seed=2)
    assert election.page(name).html == page.read_text(encoding="utf-8")
    assert election.schedule == anelect.Schedule.load(record)

    replayed = anelect.elect(case(name), adversary=f"replay:{record}")
    assert (replayed.algorithm, replayed.agents) == (algorithm, election.agents)


@pytest.mark.parametrize(
    ("name", "keywords", "flags"),
    [
        ("square-three-agents", {}, []),
        ("path3", {"algorithm": "beacon"}, ["--algorithm", "beacon"]),
        ("cube-three-agents", {"max_states": 50}, ["--max-states", 50]),
        ("edge-twins", {}, []),
    ],
)
def test_verify(name, keywords, flags, case, command_json):
    found = anelect.verify(case(name), **keywords)
    assert found.to_dict() == command_json("verify", file(name), *flags) | {"repeat": None}
    assert bool(found) is (found.result == "passed")


def test_a_failing_schedule_repeats_the_failure(case):
    config = case("sun-stalled-relay")
    found = anelect.verify(config, wait=False)
    assert found.result == "failed"
    assert anelect.elect(config, adversary=found.schedule).leader is None
    assert "disagree" in anelect.replay_page(config, found.schedule).html


def test_views_and_pictures(case, command, command_json):
    name = "irregular-cover"
    config = case(name)
    node = config.agents[1]
    view = anelect.view(config, node, 3, enhanced=True)
    flags = [file(name), "--depth", 3, "--enhanced"]
    report = command_json("view", *flags, "--node", node)["view"]
    assert (view.root, view.code, view.marks) == (node, report["code"], report["marks"])
    assert [entry.node for entry in view.tree] == [entry["node"] for entry in report["tree"]]
    assert str(view) == command("view", *flags, "--node", node)
    assert view.draw().svg == command("draw", *flags, "--view", node)

    quotient = anelect.quotient(config)
    report = command_json("view", file(name), "--quotient")["quotient"]
    assert quotient.classes == [entry["nodes"] for entry in report["classes"]]
    assert [list(edge) for edge in quotient.edges] == report["edges"]
    assert quotient.draw().dot == command("draw", file(name), "--quotient", "--to", "dot")
    assert config.draw().svg == command("draw", file(name))


def test_placements(case, command):
    name = "cube-three-agents"
    lines = command("placements", file(name), "--count", "2,3", "--json").splitlines()
    orbits = list(anelect.placements(case(name), [2, 3]))
    assert [vars(orbit) | {"agents": list(orbit.agents)} for orbit in orbits] == [
        json.loads(line) for line in lines
    ]
    assert sum(orbit.orbit for orbit in orbits) == 28 + 56
    sheet = command("placements", file(name), "--count", 3, "--to", "svg")
    assert anelect.draw_placements(case(name), 3).svg == sheet


@pytest.mark.parametrize(
    ("args", "keywords", "words"),
    [
        (("torus", (3, 4)), {"count": 3, "seed": 2}, "torus 3x4 --count 3 --seed 2"),
        (("petersen",), {"agents": [0, 7], "ports": 5}, "petersen --agents 0,7 --ports 5"),
        (("circulant", 9), {"jumps": [1, 3], "bound": 12}, "circulant 9 --jumps 1,3 --bound 12"),
        (("ring", 6), {"count": 3, "placement": 4}, "ring 6 --count 3 --placement 4"),
        (
            ("cover", 6),
            {"quotient": [(0, 0, 0, 1), (0, 2, 0, 2)]},
            "cover 6 --quotient [[0,0,0,1],[0,2,0,2]]",
        ),
    ],
)
def test_generate(args, keywords, words, command):
    assert anelect.generate(*args, **keywords).to_json() == command("generate", *words.split())
