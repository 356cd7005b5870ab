#!/usr/bin/env bash
# Which files the command takes from a directory, and what it does to the files
# that it writes.
# shellcheck disable=SC2317 # expect calls the functions.
set -uo pipefail

# shellcheck source=cli/expect.sh
source "$(dirname "$0")/expect.sh"

echo '<r><k>1</k></r>' >a.xml
echo //k >k.tsv
restored=$(xylem restore a.xml)

# HTML among XML is skipped, unless it is XML too or is named as XML.
mkdir -p site/old/deep
for name in 1.xml old/2.xml old/deep/3.xml 4.svg; do cp a.xml site/$name; done
echo '<!DOCTYPE html><html><head><meta charset=utf-8></head></html>' >site/index.html
echo '<!-- saved --> <HTML><BODY>a<BR>b</BODY></HTML>' | gzip >site/page
echo '<p align=center>Read me' >site/README.md
echo '<html><k>1</k></html>' >site/clean.html
skipped="xylem: warning: site: skipped 3 HTML pages that are not XML, such as site/README.md"
expect 0 "$(lines 1 1 1 1 1)" "$skipped" xylem query --text //k site
expect 0 "" "$skipped" xylem check site
expect 0 "" "$skipped" xylem index site -o site.index
expect 0 "$(lines 1 1 1 1 1)" "" xylem query --text //k site.index
expect 1 "" "xylem: site/index.html:1:*" xylem check site/index.html
mkdir broken
for name in page.xml page.xhtml; do cp site/index.html broken/$name; done
echo '<svg>' >broken/picture.svg
expect 1 "" "*page.xhtml:1:*page.xml:1:*picture.svg:2:*" xylem check broken

# --include and --exclude.
taken() { xylem check -v "$@" | cut -d : -f 1 | paste -s; }
expect 0 $'site/1.xml\tsite/old/2.xml\tsite/old/deep/3.xml' "" taken --include '*.xml' site
expect 0 $'site/1.xml\tsite/4.svg' "" taken --include '*.xml' --include '*.svg' --exclude old/ site
expect 0 'site/old/2.xml' "" taken --include 'old/*' --exclude site/old/deep site
expect 0 $'site/1.xml\tsite/old/deep/3.xml' "" taken --include '**/[13].xml' site
expect 0 a.xml "" taken --exclude '*.xml' a.xml
expect 1 "" "*no XML files that --include and --exclude let through" xylem info --include '*.tei' site
expect 0 "" "" xylem index --include '*.svg' site -o site.index
expect 0 site/4.svg:1 "" xylem query -H --text //k site.index

# --keep-going writes all that is good, and nothing of what is not.
echo '<r><k>2</k><k>' >cut.xml
expect 1 "" "xylem: cut.xml:2:1: *not written; --keep-going*" xylem index a.xml cut.xml -o some.index
expect 1 "" "" test -e some.index
expect 1 "" "xylem: cut.xml:2:1: *gone.xml: No such*written with 2 documents, and without*" \
  xylem index --keep-going a.xml cut.xml gone.xml <(echo '<k>3</k>') -o some.index
expect 0 "$(lines 1 3)" "" xylem query --text //k some.index
expect 1 "" "*not written, as no input is good" xylem index --keep-going cut.xml -o some.index
expect 0 "" "" xylem index --keep-going a.xml -o some.index
expect 2 "" "*would overwrite the input site/old/2.xml" xylem index --keep-going --include '*.xml' site -o site/old/2.xml
expect 0 "" "" cmp a.xml site/old/2.xml

# A stream is written through, and never replaced.
appending() { "${@:2}" >>"$1"; }
echo old >log
expect 0 "" "" appending log xylem restore a.xml -o /dev/stdout
expect 0 "$(lines old "$restored")" "" cat log
expect 0 "$restored" "" cat <(xylem restore a.xml -o /dev/fd/1)
expect 0 "" "" xylem restore a.xml -o /dev/null
expect 1 "" "xylem: cannot write /dev/full: No space left on device" xylem restore a.xml -o /dev/full
for command in "compress --workload k.tsv" "partition --workload k.tsv" index xbw; do
  # shellcheck disable=SC2086 # It is several words.
  expect 1 "" "xylem: /dev/stdout: is a device, a pipe or an open descriptor*" appending log xylem $command a.xml -o /dev/stdout
done
expect 1 "" "xylem: /dev/stdout: *" appending log xylem query --cache /dev/stdout //none a.xml
expect 0 "$(lines old "$restored")" "" cat log

# Nor does a redirection lead a command to write to its input.
expect 2 "" "*would overwrite the input a.xml" appending a.xml xylem restore a.xml -o /dev/stdout
expect 1 "" "xylem: a.xml: this input is also standard output" appending a.xml xylem restore a.xml
expect 1 "" "xylem: a.xml: this input is also standard output" appending a.xml xylem query //k a.xml
expect 0 "" "" xylem check a.xml

# Closed standard streams.
printf '\n<?xml version="1.0"?><k>1</k>' >warns.xml
no_errors() { "$@" 2>&-; }
no_output() { "$@" >&-; }
no_input() { "$@" <&-; }
for command in "compress --workload k.tsv" "partition --workload k.tsv" index xbw restore; do
  # shellcheck disable=SC2086 # It is several words.
  expect 0 "" "" no_errors xylem $command warns.xml -o "quiet.${command%% *}"
  expect 0 "" "" xylem check "quiet.${command%% *}"
done
expect 1 "" "xylem: cannot write standard output: Bad file descriptor" no_output xylem query //k a.xml
expect 1 "" "xylem: (standard input)*Bad file descriptor*" no_input xylem index - -o none.index

# A directory stays the one that it was.
mkdir -m 700 private
partition_here() (cd private && xylem partition ../a.xml --workload ../k.tsv -o . && xylem query --text //k .)
expect 0 1 "" partition_here
expect 0 1 "" partition_here
expect 0 700 "" stat -c %a private

ln -s made.xbw link.xbw
expect 0 "" "" xylem xbw a.xml -o link.xbw
expect 0 1 "" xylem query --text //k made.xbw

exit $((failures > 0))
