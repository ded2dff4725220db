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
# The paths go in as arguments, which parallel quotes whatever they contain.
seq "$shards" | parallel "$@" anelect batch '{1}' --jobs 1 --shard "{3}/$shards" \
    --out "{2}/rows-{3}-of-$shards.jsonl" ::: "$spec" ::: "$folder" :::: -
anelect summarize "$folder"/rows-*-of-"$shards".jsonl
