#!/bin/sh
# A StarExec preprocessor. StarExec calls `./process BENCHMARK SEED`, and gives the solver what
# that prints. Upload an archive that has, at its top level:
#
#     process     this script
#     tptp-bce    a binary that runs on the nodes
#     Axioms/     the axiom files that the benchmarks include
#
# The axioms travel along because a benchmark's dependencies may not be on the node yet. A problem
# that tptp-bce does not support goes to the solver unchanged. For the baseline job, upload a second
# archive with --passes none added below.
set -eu

here=$(dirname "$0")
exec "$here/tptp-bce" --include-dir "$here" --on-unsupported copy --time-limit 60 \
    -- "${1:?usage: process BENCHMARK [SEED]}"
