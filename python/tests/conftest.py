import json
import os
import runpy
import subprocess
from pathlib import Path

import pytest

import anelect

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def case():
    """A bundled configuration by its name."""
    return lambda name: anelect.load(ROOT / "configs" / f"{name}.json")


@pytest.fixture(scope="session")
def command():
    """Runs the `anelect` binary in the project's root, and returns what it prints."""
    binary = os.environ.get("ANELECT", ROOT / "target" / "debug" / "anelect")
    assert Path(binary).exists(), "run `cargo build`, or name the binary in $ANELECT"

    def run(*args):
        words = [binary, *map(str, args)]
        return subprocess.run(words, cwd=ROOT, capture_output=True, encoding="utf-8").stdout

    return run


@pytest.fixture(scope="session")
def command_json(command):
    return lambda *args: json.loads(command(*args, "--json"))


@pytest.fixture(scope="session")
def first_at_the_hub():
    return runpy.run_path(ROOT / "python/examples/first_at_the_hub.py")["first_at_the_hub"]


@pytest.fixture
def spider():
    """Three legs of two edges, with an agent at each foot."""
    legs = ["ha", "hb", "hc", "ax", "by", "cz"]
    return anelect.Configuration([tuple(leg) for leg in legs], agents=["x", "y", "z"])
