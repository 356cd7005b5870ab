#!/usr/bin/env bash
# Builds a copy of this workspace against the files of the checkout, by way of
# a git repository of their own, and runs it. Any arguments are Bazel's options.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=tools/programs.sh
source "$root/tools/programs.sh"
work=$(mktemp -d)
in_example() { (cd "$work/example" && bazel --output_base="$work/output" "$@"); }
trap 'in_example clean --expunge 2>/dev/null; rm -rf "$work"' EXIT

cp -r "$root/example" "$work"
git init --quiet --bare "$work/xylem.git"
export GIT_DIR=$work/xylem.git
git -C "$root" --work-tree=. add --all
commit=$(git -c user.name=Xylem -c user.email= commit-tree -m Snapshot "$(git write-tree)")
git update-ref HEAD "$commit"
unset GIT_DIR
sed -i "s|COMMIT|$commit|; s|/path/to/xylem|$work/xylem.git|" "$work/example/WORKSPACE"

# Without optimising, to be quick.
in_example build --noshow_progress --nosandbox_debug --compilation_mode=fastbuild "$@" //:archive

echo '<trees><tree>oak</tree><tree>yew</tree></trees>' >"$work/trees.xml"
answer=$("$work/example/bazel-bin/archive" "$work/trees.xml" "$work/trees.xbw" '//tree[2]')
echo "$answer"
[[ $answer == '<tree>yew</tree>' ]]
