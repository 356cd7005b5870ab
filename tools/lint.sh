#!/usr/bin/env bash
# The linters and formatters. Call it through ./run, from the workspace.
#
#   lint [LINTER...]   all of them, or clang-format, buildifier, shellcheck, clang-tidy
#   format
#   compile-commands
set -euo pipefail

# shellcheck source=tools/packages.sh
source tools/packages.sh

buildifier_version=8.2.1

# Runs a command on the project's files that match the patterns before "--".
on_files() {
  local patterns=() file
  while [[ $1 != -- ]]; do
    patterns+=("$1")
    shift
  done
  shift
  git ls-files -z --cached --others --exclude-standard -- "${patterns[@]}" |
    while IFS= read -r -d '' file; do
      if [[ -e $file ]]; then printf '%s\0' "$file"; fi
    done | xargs -0 "$@"
}

on_sources() { on_files '*.cc' '*.h' -- "$@"; }

# Debian has no buildifier.
run_buildifier() {
  local home=$cache/buildifier-$buildifier_version
  if [[ ! -x $home/node_modules/.bin/buildifier ]]; then
    command -v npm >/dev/null || install_packages npm
    npm install --silent --no-audit --no-fund --prefix "$home" "@bazel/buildifier@$buildifier_version"
  fi

  # These warnings ask for load() statements that only later Bazels have.
  local warnings=-native-cc-binary,-native-cc-library,-native-cc-test,-native-cc-toolchain
  warnings+=,-native-cc-common,-native-cc-info
  warnings+=,-native-cc-toolchain-suite,-native-sh-test,-native-java-binary,-native-java-import
  warnings+=,-native-java-library,-native-java-runtime,-native-java-toolchain
  on_files '*BUILD' '*WORKSPACE' '*.bzl' -- "$home/node_modules/.bin/buildifier" --warnings="$warnings" "$@"
}

write_compile_commands() {
  local base
  base=$(bazel info output_base 2>/dev/null)
  bazel aquery --define=files=apart --noshow_progress --ui_event_filters=-info --output=jsonproto 'mnemonic("CppCompile", //...)' |
    jq --arg directory "$PWD" --arg base "$base" '[
      .actions[].arguments
      | (index("-include") // length) as $prelude | del(.[$prelude:$prelude + 2])
      | map(select(test("^-fno-canonical-system-headers$|^--param=|^-D__(DATE|TIME)") | not) | sub("^external/"; $base + "/external/"))
      | {directory: $directory, file: .[index("-c") + 1], arguments: .}
      | select(.file | startswith("bazel-out/") | not)
    ] | unique_by(.file)' >compile_commands.json
}

run_clang_tidy() {
  write_compile_commands
  on_files '*.cc' -- awk -f tools/batch.awk | xargs -L 1 -P "$(nproc)" tools/tidy.sh "clang-tidy$clang"
}

lint() {
  local linter linters=("$@")
  ((${#linters[@]} > 0)) || linters=(clang-format buildifier shellcheck clang-tidy)
  for linter in "${linters[@]}"; do
    echo "$linter" >&2
    case $linter in
      clang-format) on_sources "clang-format$clang" --dry-run --Werror ;;
      buildifier) run_buildifier --mode=check --lint=warn ;;
      shellcheck) on_files run .ci/run '*.sh' -- shellcheck --external-sources ;;
      clang-tidy) run_clang_tidy ;;
      *) echo "There is no such linter." >&2 && return 2 ;;
    esac
  done
}

install_packages "${build_packages[@]}" "${experiment_packages[@]}" jq shellcheck
install_clang
case $1 in
  lint) lint "${@:2}" ;;
  format) on_sources "clang-format$clang" -i && run_buildifier --mode=fix --lint=fix ;;
  compile-commands) write_compile_commands ;;
esac
