#!/usr/bin/env bash
# tidy.sh CLANG_TIDY FILE...
#
# Runs clang-tidy on the files given, with the flags of compile_commands.json.
#
# Nearly all its time goes to the standard headers, so the files are first read
# as one translation unit. Only if that finds anything, which may also be a
# clash among their private names, is each file read and judged alone.
set -euo pipefail

program=$1
shift
tidy() { "$program" --quiet --extra-arg=-Wno-unknown-warning-option "$@" 2> >(grep -v ' generated\.$' >&2); }

if (($# > 1)); then
  unit=$(mktemp --suffix=.cc)
  trap 'rm -f "$unit"' EXIT
  printf '#include "%s"  // NOLINT(bugprone-suspicious-include)\n' "$@" >"$unit"
  mapfile -t flags < <(jq -r '[.[].arguments | "-isystem" + .[indices("-isystem")[] + 1], (.[] | select(startswith("-DXYLEM")))]
    | unique_by(split("=")[0])[]' compile_commands.json)
  tidy --config-file=.clang-tidy "$unit" -- -std=c++20 -Wall -Wextra -iquote . "${flags[@]}" >/dev/null 2>&1 && exit
  echo "One by one: $*" >&2
fi
tidy -p . "$@"
