#!/bin/sh
# Runs a batch as shards under GNU parallel, and prints its table.
#
#     recipes/parallel.sh SPEC SHARDS FOLDER [OPTION OF PARALLEL]...
#
# After an interruption run it again: each shard goes on from its file in FOLDER.
set -eu

if [ $# -lt 3 ]; then
    echo "usage: $0 SPEC SHARDS FOLDER [OPTION OF PARALLEL]..." >&2
    exit 2
fi
spec=$1 shards=$2 folder=$3
shift 3

mkdir -p "$folder"
# The paths go in as arguments, which parallel quotes whatever they contain.
seq "$shards" | parallel "$@" anelect batch '{1}' --jobs 1 --shard "{3}/$shards" \
    --out "{2}/rows-{3}-of-$shards.jsonl" ::: "$spec" ::: "$folder" :::: -
anelect summarize "$folder"/rows-*-of-"$shards".jsonl
