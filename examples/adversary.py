"""An outside adversary: it lets the agent that is furthest ahead run on, in bursts.

    anelect elect configs/square-three-agents.json --adversary 'exec:python3 examples/adversary.py'
"""

import json
import sys
from typing import Any


def choose(agents: list[dict[str, Any]]) -> dict[str, Any]:
    """The next move. An agent is an index into the configuration's agents."""
    ready = [index for index, agent in enumerate(agents) if agent["status"] == "ready"]
    ahead = max(ready, key=lambda index: int(agents[index]["position_bits"]))
    # The others creep along. A burst covers at least half of what the runner has left.
    speeds = [8 if index == ahead else 1 for index in ready]
    ticks = f"1*2^{agents[ahead]['remaining_bits'] - 1}"
    return {"agents": ready, "speeds": speeds, "ticks": ticks}


def main() -> None:
    for line in sys.stdin:
        message = json.loads(line)
        if message["type"] == "turn":
            print(json.dumps(choose(message["agents"])), flush=True)


if __name__ == "__main__":
    main()
