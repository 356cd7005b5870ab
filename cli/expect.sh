# shellcheck shell=bash
# What the tests of the command share. Their first argument is the command.

binary=$(realpath "$1")
cd "$(mktemp -d "${TEST_TMPDIR:-/tmp}/cliXXXXXX")" || exit 1
failures=0

xylem() { "$binary" "$@"; }

# expect STATUS STDOUT STDERR COMMAND...: STDERR is a pattern; "" means silence.
expect() {
  local status=$1 out=$2 err=$3
  shift 3
  "$@" >.out 2>.err
  local actual=$?
  # shellcheck disable=SC2053 # The right side is meant as a pattern.
  if [[ $actual != "$status" || $(<.out) != "$out" || $(<.err) != $err ]]; then
    printf 'FAILED: %s\n  status %s, wanted %s\n  stdout: %s\n  stderr: %s\n' \
      "$*" "$actual" "$status" "$(<.out)" "$(<.err)"
    failures=$((failures + 1))
  fi
}

lines() { printf '%s\n' "$@"; }
