#!/usr/bin/env bash
# experiment_test.sh EXPERIMENT RECORD
#
# Runs an experiment on tiny data. It fails if an answer is wrong, or if a page
# of the documentation asks for a table or a figure that the results lack.
set -euo pipefail

results=$TEST_TMPDIR/results
"$1" --scale=test --benchmark_repetitions=1 --benchmark_min_time=0.0001 --results="$results"
"$2" --check "$results" .
