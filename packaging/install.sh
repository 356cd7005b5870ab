#!/usr/bin/env bash
# install.sh install|uninstall FILES.tar PREFIX [XYLEM_MPI]
set -euo pipefail
umask 022

action=$1 files=$2 prefix=$(realpath -m -- "$3") mpi=${4:-}

if [[ $action == uninstall && ! -e $prefix/bin/xylem ]]; then
  echo "Xylem is not installed in $prefix" >&2
  exit 1
fi

sudo=()
existing=$prefix/bin
until [[ -e $existing ]]; do existing=$(dirname "$existing"); done
if [[ -d $existing && ! -w $existing ]] && command -v sudo >/dev/null; then sudo=(sudo); fi

if [[ $action == uninstall ]]; then
  { tar --list --file="$files" && echo bin/xylem-mpi; } | (cd "$prefix" && "${sudo[@]}" xargs -d '\n' rm -f --)
  [[ ! -d $prefix/share/doc/xylem ]] || "${sudo[@]}" find "$prefix/share/doc/xylem" -type d -empty -delete
  echo "Removed xylem from $prefix"
  exit
fi

"${sudo[@]}" mkdir -p "$prefix"
(cd "$prefix" && "${sudo[@]}" tar --extract --no-same-owner) <"$files"
echo "Installed $prefix/bin/xylem, with its manual and its completion for bash, zsh and fish."
if [[ -n $mpi ]]; then
  "${sudo[@]}" install --strip "$mpi" "$prefix/bin/xylem-mpi"
  echo "Installed $prefix/bin/xylem-mpi."
elif [[ -e $prefix/bin/xylem-mpi ]]; then
  echo "The xylem-mpi there is from before; --mpi installs that too."
fi
[[ :$PATH: == *:"$prefix/bin":* ]] || echo "Add $prefix/bin to your PATH."
