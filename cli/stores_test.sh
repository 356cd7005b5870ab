#!/usr/bin/env bash
# The commands that make and read stores, as a user runs them.
# shellcheck disable=SC2317 # expect calls the functions.
set -uo pipefail

# shellcheck source=cli/expect.sh
source "$(dirname "$0")/expect.sh"

{
  echo '<!DOCTYPE r [<!ENTITY e "entity">]><r xmlns:p="urn:p">'
  for i in $(seq 40); do
    echo "<i n='$i'><k>key $i</k><p:v>$(printf 'cold &e; text %.0s' $(seq 30))</p:v></i>"
  done
  echo '</r>'
} >a.xml
printf '0.6\t//k\n0.1\t//missing\n' >w.tsv
printf '//k\n' >k.tsv
canonical=$(xmllint --c14n a.xml)

c14n() { "$@" | xmllint --c14n -; }
piped() { "${@:2}" <"$1"; }
through_pipe() { "${@:2}" < <(cat "$1"); }
first_lines() { "${@:2}" | head -n "$1"; }
first_block() { xmllint --xpath 'string(//*[@*[local-name() = "id"]])' "$1" | base64 -d | gunzip | head -c 16; }

unmatched="xylem: warning: the workload's query '//missing' matches nothing"
expect 0 "" "$unmatched" xylem compress a.xml --workload w.tsv -o c.xml
expect 0 "" "$unmatched" xylem partition a.xml --workload w.tsv -o parts/ -n 2
expect 0 "" "" xylem index a.xml -o a.index
expect 0 "" "" xylem xbw a.xml -o a.xbw

# Every store answers, restores and checks alike, and can be the input of another.
for store in c.xml parts a.index a.xbw; do
  expect 0 '<k xmlns:p="urn:p">key 7</k>' "" xylem query '//i[@n = 7]/k' $store
  expect 0 40 "" xylem query --count --as-published //p:v $store
  expect 0 "$(lines 40 'key 40')" "" piped <(lines 'count(//k)' 'string(//i[last()]/k)') xylem query --dom --queries - $store
  expect 0 "$canonical" "" c14n xylem restore $store
  expect 0 "" "" xylem check $store
  expect 0 "$(lines $'path\tnodes\ttext_bytes' $'/r\t1\t41')" "" first_lines 2 xylem info --paths $store
  expect 2 "" "xylem: $store: the output would overwrite the input $store" xylem restore $store -o $store
  expect 0 "" "" xylem xbw $store -o again.xbw
  expect 0 "$canonical" "" c14n xylem restore again.xbw
done
expect 0 "kind:                    partition" "" grep -h kind <(xylem info parts)
expect 0 "$(lines $'path\tblocks' $'/r/i/p:v\t1-40')" "" xylem info --layout c.xml
expect 0 "$(lines 'query: //k' 'fragments:')" "" first_lines 2 xylem query --explain //k parts

# Other tools read what is XML, and may reformat a compressed file.
expect 0 "" "" xmllint --noout c.xml parts/fragment-1.xml parts/fragment-2.xml
expect 0 "cold entity text" "" first_block c.xml
xmllint --format c.xml >formatted.xml
xmllint --c14n c.xml >canonical.xml
gzip -k c.xml
for file in formatted.xml canonical.xml; do
  expect 0 40 "*reformatted*" xylem query --count '//p:v[starts-with(., "cold entity")]' $file
done
expect 0 "$canonical" "" c14n xylem restore c.xml.gz
expect 0 "$canonical" "" c14n through_pipe c.xml xylem restore -

# Input from a pipe, which the builders need twice.
expect 0 "" "" through_pipe a.xml xylem compress - --workload k.tsv -o piped.xml --codec zstd
expect 0 "" "" through_pipe a.xml xylem partition - --workload k.tsv -o piped --max-size 8K -n 6
for store in piped.xml piped; do expect 0 "$canonical" "" c14n xylem restore $store; done

# Collections.
mkdir -p docs/sub
echo '<d>one</d>' >docs/1.xml
echo '<d>two</d>' | gzip >docs/sub/2.xml.gz
expect 0 "" "" xylem index docs -o docs.index --memory 1M
expect 0 'docs/sub/2.xml.gz:two' "" xylem query -H --text '/d[contains-phrase(., "tw")]' docs.index
expect 2 "" "*holds 2 documents*" xylem restore docs.index
expect 0 "" "" xylem restore docs.index -o back
expect 0 "$(lines back/1.xml:one back/sub/2.xml:two)" "" xylem query -H --text /d back
expect 1 "" "*must not be replaced" xylem restore docs.index -o back
echo '<d>' >docs/3.xml
expect 1 "" "xylem: docs/3.xml:2:1: *bad.index: not written;*" xylem index docs -o bad.index

# Mistakes.
expect 2 "" "*would overwrite the input a.xml" xylem compress a.xml --workload k.tsv -o ./a.xml
expect 2 "" "*would overwrite the input k.tsv" xylem compress a.xml --workload k.tsv -o k.tsv
expect 2 "" "*would overwrite the input -" piped a.xml xylem xbw - -o a.xml
expect 2 "" "*inside the store parts" xylem restore parts -o parts/fragment-1.xml
expect 1 "" "*docs: exists, and holds something*" xylem partition a.xml --workload k.tsv -o docs
expect 2 "" "*expected --workload FILE*" xylem partition a.xml -o p
expect 2 "" "xylem: alpha must be from 0 to 1" xylem compress a.xml --workload k.tsv -o x --alpha 2
expect 2 "" "*'lots' is not a size*" xylem index a.xml -o x --memory lots
expect 2 "" "*expected gzip|zstd*" xylem compress a.xml --workload k.tsv -o x --codec xz
expect 1 "" "*must be a regular file*" through_pipe a.xbw xylem query //k -
expect 1 "" "*give its directory" xylem query //k parts/guide.xylem
head -c 500 a.index >cut.index
expect 1 "" "xylem: cut.index: the store is cut short*" xylem query //k cut.index
rm parts/fragment-2.xml
expect 1 "" "xylem: parts/fragment-2.xml: the fragment is missing" xylem check parts
rm parts/guide.xylem
expect 1 "" "xylem: parts/guide.xylem: No such file*" xylem query //k parts

exit $((failures > 0))
