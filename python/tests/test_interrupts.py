"""Ctrl-C ends work that would go on for hours. benchmarks/speed.py measures how soon."""

import subprocess
import sys

import pytest

SCRIPT = """
import os, signal, threading, time
import anelect
from anelect import Go, Move

HUGE = 10**15
twins = anelect.generate("ring", 6, ports="oriented", agents=[0, 3])
many = anelect.generate("random", 12, count=6, ports="random")

def pace(me):
    while True:
        yield Go(0)

def stuck(me):
    while True:
        pass
    yield

def lockstep(scene):
    return Move.lockstep(scene.movable)

def threads():
    return len(os.listdir("/proc/self/task")) if os.path.exists("/proc/self/task") else 1

# This thread can run only if the work has released the interpreter.
threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
try:
    {work}
except KeyboardInterrupt:
    print("interrupted")
while threads() > 1:
    time.sleep(0.01)
print(anelect.elect(many).elected)
"""

ENDLESS = "force=True, max_moves=HUGE, max_memory=HUGE"


@pytest.mark.parametrize(
    "work",
    [
        f'anelect.elect(twins, "beacon", {ENDLESS})',
        f'anelect.elect(twins, "beacon", lockstep, {ENDLESS})',
        f"anelect.elect(twins, pace, {ENDLESS})",
        f"anelect.elect(twins, stuck, {ENDLESS})",
        'anelect.elect(anelect.generate("random", 6000, ports="random"), max_work=HUGE)',
        'anelect.verify(many, "beacon", max_states=HUGE, max_memory=HUGE)',
        "anelect.verify(many, max_states=HUGE, max_memory=HUGE)",
        "anelect.verify(many, pace, max_states=HUGE, max_memory=HUGE)",
        'list(anelect.batch({"graphs": [{"family": "hypercube", "sizes": [10]}], "seeds": 999, '
        '"agents": [3], "algorithms": ["beacon"]}))',
        'max(orbit.orbit for orbit in anelect.placements(anelect.generate("random", 60), 9, '
        "max_orbits=HUGE))",
    ],
)
def test_ctrl_c_stops_the_work_and_its_threads(work):
    script = SCRIPT.format(work=work)
    ran = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120
    )
    assert (ran.stdout, ran.stderr) == ("interrupted\nTrue\n", "")
