#!/usr/bin/env bash
# Writes the results of a run into the documentation. Call it through ./run.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=tools/workspace.sh
source "$root/tools/workspace.sh"

usage() {
  cat <<'END'
Usage: ./run record [RESULTS_DIRECTORY]

Rewrites the measured tables and figures of README.md and docs/ from what
./run reproduce has left in RESULTS_DIRECTORY (default: results). It changes
nothing unless that is one whole run of one commit on one machine.
END
}

if [[ ${1:-} == --help || ${1:-} == -h ]]; then usage && exit; fi
if (($# > 1)) || [[ ${1:-} == -* ]]; then usage >&2 && exit 2; fi

build_quietly //experiments/report:record
exec "$root/bazel-bin/experiments/report/record" "${1:-$root/results}" "$root"
