#!/usr/bin/env bash
# Installs the command both ways, and uses it away from the build.
# shellcheck disable=SC2317 # expect calls the functions.
set -uo pipefail

installer=$(realpath "$1") files=$(realpath "$2") package=$(realpath "$3") mpi=$(realpath "$4")
# shellcheck source=cli/expect.sh
source cli/expect.sh

# The words that bash offers for the last of these.
offered() {
  COMP_WORDS=(xylem "$@") COMP_CWORD=$#
  _xylem xylem "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  echo "${COMPREPLY[*]}"
}

# The options of --help that the manual lacks.
undocumented() {
  local command
  for command in $(offered '' | cut -d ' ' -f 3-); do
    xylem "$command" --help | sed -n '/^Options:/,/^Examples:/p' | grep -oE -- '^  (-., )?--[a-z-]+' | grep -oE -- '--.*'
  done | sort -u | comm -23 - <(zcat "$1" | sed 's/\\-/-/g' | grep -oE -- '--[a-z-]+' | sort -u)
}

try_installation() {
  local prefix=$1 store
  binary=$prefix/bin/xylem
  rm -rf compress partition index xbw
  xylem compress a.xml --workload w.tsv -o compress
  xylem partition a.xml --workload w.tsv -o partition
  xylem index a.xml -o index
  xylem xbw a.xml -o xbw
  for store in a.xml compress partition index xbw; do
    expect 0 3 "" xylem query 'sum(//b)' "$store"
  done
  expect 0 255 "" xylem query --text '//pixel[2]/red' red.bmp

  # shellcheck source=/dev/null
  source "$prefix/share/bash-completion/completions/xylem"
  expect 0 "check compress" "" offered c
  expect 0 "--codec" "" offered compress a.xml --cod
  expect 0 "gzip zstd" "" offered compress --codec ''
  expect 0 "" "" offered query --queries ''
  expect 0 "" "" undocumented "$prefix/share/man/man1/xylem.1.gz"
}

echo '<a><b>1</b><b>2</b><c/></a>' >a.xml
echo '//b' >w.tsv
ppmmake red 3 2 | ppmtobmp -bpp 24 >red.bmp 2>/dev/null

prefix="$PWD/a prefix"
mkdir -p "$prefix/bin" && touch "$prefix/bin/other"
expect 0 "" "*Installed*Add*to your PATH." bash -c '"$@" >&2' - "$installer" install "$files" "a prefix"
try_installation "$prefix"
expect 1 "" "" test -e "$prefix/bin/xylem-mpi"
expect 0 "" "*Installed $prefix/bin/xylem-mpi.*" bash -c '"$@" >&2' - "$installer" install "$files" "$prefix" "$mpi"
expect 0 1 "" grep -c 'NEEDED.*libmpi' <(objdump -p "$prefix/bin/xylem-mpi")
expect 0 "Removed xylem from $prefix" "" "$installer" uninstall "$files" "$prefix"
expect 0 "$prefix/bin/other" "" find "$prefix" -type f
expect 1 "" "Xylem is not installed in*" "$installer" uninstall "$files" "$prefix"

dpkg-deb --extract "$package" root
try_installation "$PWD/root/usr"

# Each library that the command loads is in a package that it depends on.
depends=$(dpkg-deb --field "$package" Depends)
libraries=$(objdump -p "$binary" | awk '$1 == "NEEDED" { print $2 }')
expect 0 1 "" grep -c '^libc\.so' <<<"$libraries"
for library in $libraries; do
  owner=$(dpkg-query --search "*/$(gcc -print-multiarch)/$library" | head -1 | cut -d : -f 1)
  expect 0 1 "" grep -cE "(^|, )$owner( |,|$)" <<<"$depends"
done

exit $((failures > 0))
