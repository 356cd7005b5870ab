# shellcheck shell=bash
# Which Bazel and which Clang to use, on a machine that may have several.

# $XYLEM_BAZEL; else Debian's, whatever comes first on the PATH; else the one on
# the PATH, which reads .bazeliskrc if it is Bazelisk.
bazel_program() {
  if [[ -n ${XYLEM_BAZEL:-} ]]; then
    echo "$XYLEM_BAZEL"
  elif [[ -x /usr/bin/bazel-4 ]]; then
    echo /usr/bin/bazel-4
  else
    type -P bazelisk || type -P bazel
  fi
}

bazel() {
  local program
  if ! program=$(bazel_program); then
    echo "Bazel is not installed. Xylem is tested with version 4.2.3." >&2
    return 1
  fi
  USE_BAZEL_VERSION='' "$program" "$@"
}

# What ends the names of Clang's programs and packages, such as -16. That is the
# tested version if the distribution has it, and else the distribution's own.
clang_suffix() {
  local tested=-16
  if [[ -n ${XYLEM_CLANG_VERSION+set} ]]; then
    echo "${XYLEM_CLANG_VERSION:+-$XYLEM_CLANG_VERSION}"
  elif type -P "clang-tidy$tested" >/dev/null || apt-cache show "clang-tidy$tested" &>/dev/null; then
    echo "$tested"
  fi
}
