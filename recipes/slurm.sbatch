#!/bin/sh
# Runs a batch as a Slurm job array, one shard to a task.
#
#     sbatch --array=1-SHARDS recipes/slurm.sbatch SPEC SHARDS FOLDER
#     anelect summarize FOLDER/*.jsonl
#
# Submit any of the tasks again, as in --array=3,7, and each goes on from its file in FOLDER. That is why
# SHARDS is an argument and not taken from the array. Every node must see anelect, SPEC and FOLDER.
#
#SBATCH --job-name=anelect
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --output=anelect-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
set -eu

if [ $# -ne 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
    echo "usage: sbatch --array=1-SHARDS recipes/slurm.sbatch SPEC SHARDS FOLDER" >&2
    exit 2
fi
spec=$1 shards=$2 folder=$3 shard=$SLURM_ARRAY_TASK_ID

# Every shard reads the spec and its graphs for itself, so neither can come through a pipe.
if [ "$spec" = - ] || [ "$spec" = /dev/stdin ] || [ -p "$spec" ]; then
    echo "error: every shard reads SPEC, so it cannot be a pipe; save the spec in a file" >&2
    exit 2
elif [ ! -f "$spec" ]; then
    echo "error: there is no spec file $spec" >&2
    exit 2
elif tr -d ' \t\r\n\000' <"$spec" | grep -Eq '"(graph6|file)":"(-|/dev/stdin)"'; then
    echo "error: every shard reads the graphs, so they cannot come from a pipe; save them in a" \
        'file, and name it in the spec, as in "graph6": "graphs.g6"' >&2
    exit 2
fi

mkdir -p "$folder"
exec anelect batch "$spec" --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" \
    --out "$folder/rows-$shard-of-$shards.jsonl"
