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

mkdir -p "$folder"
exec anelect batch "$spec" --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" \
    --out "$folder/rows-$shard-of-$shards.jsonl"
