"""A sweep spread over a local Dask cluster. It gives the rows that one process gives."""

from typing import Any

from dask.distributed import Client, LocalCluster

import anelect

SPEC = {
    "graphs": [{"family": "matchings", "sizes": [8, 10, 12, 14]}],
    "agents": [3],
    "algorithms": ["three-phase", "beacon"],
    "adversaries": ["synchronous", "random"],
    "seeds": 5,
}
SHARDS = 8


def run_shard(shard: int) -> list[dict[str, Any]]:
    # Dask has the cores, so a shard takes one thread.
    return list(anelect.batch(SPEC, shard=(shard, SHARDS), jobs=1))


def main() -> None:
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None)  # type: ignore[no-untyped-call]
    client: Any = Client(cluster)  # type: ignore[no-untyped-call]
    with cluster, client:
        shards = client.gather(client.map(run_shard, range(1, SHARDS + 1)))

        # Configurations and results pickle, so single elections travel too.
        configs = [anelect.generate("random", 30, count=4, seed=seed) for seed in range(8)]
        elections = client.gather(client.map(anelect.elect, configs, algorithm="beacon"))

    rows = sorted((row for shard in shards for row in shard), key=lambda row: row["id"])
    assert rows == list(anelect.batch(SPEC))
    assert elections == [anelect.elect(config, "beacon") for config in configs]
    print(f"{len(rows)} rows and {len(elections)} elections, as in one process")


if __name__ == "__main__":
    main()
