#!/usr/bin/env bash
# files.sh OUT.tar XYLEM DESCRIBE LICENSE PAGE...
#
# Packs the files of an installation, with their paths below the prefix.
set -euo pipefail
umask 022

out=$1 xylem=$2 describe=$3 license=$4
shift 4
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT

put() { mkdir -p "$(dirname "$prefix/$1")" && cat >"$prefix/$1"; }

install -D --strip "$xylem" "$prefix/bin/xylem"
"$describe" man | gzip -9n | put share/man/man1/xylem.1.gz
"$describe" bash | put share/bash-completion/completions/xylem
"$describe" zsh | put share/zsh/site-functions/_xylem
"$describe" fish | put share/fish/vendor_completions.d/xylem.fish

put share/doc/xylem/LICENSE <"$license"
for page; do put "share/doc/xylem/$page" <"$page"; done

# Without directories, so that unpacking leaves the modes of existing ones alone.
(cd "$prefix" && find . -type f -printf '%P\n' | sort | tar --create --owner=0 --group=0 --files-from=-) >"$out"
