#!/bin/sh
#SBATCH --job-name=tptp-bce
#SBATCH --array=1-16
#SBATCH --cpus-per-task=2
#SBATCH --time=04:00:00
#
# Runs `tptp-bce batch` or `tptp-bce compare` as a Slurm job array, one shard a task:
#
#     sbatch --array=1-32 slurm-array.sh results batch "$TPTP/Problems" --stats-only
#     tptp-bce report results/*
#
# The first argument is a folder that every node sees; task K fills its subfolder K. The others go
# to tptp-bce, which is $TPTP_BCE or else found on the PATH. The array must be 1-N. A task that is
# requeued, or submitted again, resumes. To submit only some of N tasks, set SHARDS=N.
set -eu

if [ $# -lt 3 ]; then
    echo "usage: sbatch [--array=1-N] slurm-array.sh RESULTS batch|compare ARGUMENT..." >&2
    exit 2
fi
results=$1
command=$2
shift 2
task=${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}

exec "${TPTP_BCE:-tptp-bce}" "$command" \
    --out "$results/$task" \
    --shard "$task/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
    --jobs "${SLURM_CPUS_PER_TASK:-1}" \
    "$@"
