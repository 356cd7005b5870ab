#!/usr/bin/env bash
# Runs the console examples of the given pages, and compares what they print.
# shellcheck disable=SC2016 # The backquotes are Markdown's.
set -uo pipefail

bin=$(mktemp -d "${TEST_TMPDIR:-/tmp}/binXXXXXX")
ln -s "$(realpath "$1")" "$bin/xylem"
shift
failures=0

# What xylem advise has timed differs from run to run, and so may its choice.
# That example comes last on its page.
steady() { sed -E '/^ +build s /,${s/ +(-|never|[0-9.]+)\b//g; s/ +/ /g; s/( -)+//g; /^For /Q}'; }

for page; do
  # Each example is its commands, after "$ ", and their output.
  examples=$(sed -n '/^```console$/,/^```$/{/^```/d;p}' "$page")
  [[ -n $examples ]] || continue
  commands=$(sed -n 's|\./run xylem|xylem|; s/^\$ //p' <<<"$examples")
  expected=$(grep -v '^\$ ' <<<"$examples")
  actual=$(cd "$(mktemp -d "$bin/runXXXXXX")" && PATH=$bin:$PATH bash -c "$commands" 2>&1)
  if [[ $(steady <<<"$actual") != "$(steady <<<"$expected")" ]]; then
    echo "FAILED: $page"
    diff <(echo "$expected") <(echo "$actual")
    failures=$((failures + 1))
  fi
done

exit $((failures > 0))
