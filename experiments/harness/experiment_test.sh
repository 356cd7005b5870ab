#!/usr/bin/env bash
# Runs an experiment on tiny data. It fails if an answer is wrong.
set -euo pipefail

"$@" --scale=test --benchmark_repetitions=1 --benchmark_min_time=0.0001
