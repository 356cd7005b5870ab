#!/usr/bin/env bash
# tidy.sh CLANG_TIDY FILE...
#
# Runs clang-tidy on the files given, with the flags of compile_commands.json.
#
# Nearly all its time goes to the standard headers, so the files are read as one
# translation unit. If that finds anything, which may also be a clash among
# their private names, they are halved, until one file is read and judged alone.
set -euo pipefail

program=$1
shift
unit=$(mktemp --suffix=.cc)
trap 'rm -f "$unit"' EXIT
mapfile -t flags < <(jq -r '[.[].arguments | "-isystem" + .[indices("-isystem")[] + 1], (.[] | select(startswith("-DXYLEM")))]
  | unique_by(split("=")[0])[]' compile_commands.json)

tidy() { "$program" --quiet --extra-arg=-Wno-unknown-warning-option "$@" 2> >(grep -v ' generated\.$' >&2); }

# Every experiment defines a function of one name, so each gets a number.
print_unit() {
  local file count=0
  grep -h '^#include "' "$@" | sort -u
  for file; do
    if grep -q '^absl::Status DefineExperiment(' "$file"; then
      echo "#define DefineExperiment DefineExperiment$((++count))"
    fi
    echo "#include \"$file\"  // NOLINT(bugprone-suspicious-include)"
    echo '#undef DefineExperiment'
  done
}

check() {
  if (($# == 1)); then
    tidy -p . "$1"
    return
  fi
  print_unit "$@" >"$unit"
  tidy --config-file=.clang-tidy "$unit" -- -std=c++20 -Wall -Wextra -iquote . "${flags[@]}" >/dev/null 2>&1 && return
  echo "In halves: $*" >&2
  local half=$(($# / 2)) status=0
  check "${@:1:half}" || status=1
  check "${@:half+1}" || status=1
  return $status
}

check "$@"
