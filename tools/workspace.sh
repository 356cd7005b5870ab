# shellcheck shell=bash disable=SC2154 # The scripts that source this set $root.
# Running things in the workspace, wherever the user stands.

in_root() { (cd "$root" && "$@"); }

# It shows progress on a terminal, and errors.
build_quietly() {
  local quiet=(--noshow_progress)
  if [[ -t 2 ]]; then quiet=(); fi
  in_root bazel build --ui_event_filters=-info --show_result=0 "${quiet[@]}" "$@" </dev/null >&2
}
