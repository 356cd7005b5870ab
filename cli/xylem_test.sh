#!/usr/bin/env bash
# The xylem command as a user runs it.
# shellcheck disable=SC2016,SC2317 # A $ is XPath's, and expect calls the functions.
set -uo pipefail

# shellcheck source=cli/expect.sh
source "$(dirname "$0")/expect.sh"

echo '<r><a x="1 &amp; &quot;">t&lt;<b/></a><a>"2"</a><!--c--><?p d?></r>' >a.xml
echo '<r xmlns="urn:d" xmlns:p="urn:p"><a/><p:b/><c xmlns="urn:c"/></r>' >ns.xml
printf '<r>\n <a></r>' >bad.xml

# Forms of output.
expect 0 "$(lines '<a x="1 &amp; &quot;">t&lt;<b/></a>' '<a>"2"</a>')" "" xylem query //a a.xml
expect 0 "$(lines 'x="1 &amp; &quot;"' 't<' '"2"')" "" xylem query '//@x | //text()' a.xml
expect 0 "$(lines '<!--c-->' '<?p d?>')" "" xylem query '/r/node()[not(self::a)]' a.xml
expect 0 "$(lines 't<' '"2"')" "" xylem query --text //a a.xml
expect 0 2 "" xylem query //a a.xml --count
expect 0 "" "" xylem query //missing a.xml
expect 0 -Infinity "" xylem query '-1 div 0' a.xml
expect 0 '["t<","\"2\""]' "" xylem query --json //a a.xml
expect 0 "$(lines a.xml:2 a.xml:2)" "" xylem query -H --count //a a.xml a.xml
expect 0 '{"file":"a.xml","result":[]}' "" xylem query -H --json //missing a.xml
expect 0 '{"file":"a.xml","result":2}' "" xylem query -H --json --count //a a.xml

# Files of queries.
printf 'one\tcount(//a)\r\n\n0 div 0\nboolean(//b)\nname(/*)\n//b\n' >queries.tsv
expect 0 "$(lines 2 '"NaN"' true '"r"' '[""]')" "" xylem query --json --queries queries.tsv - <a.xml
expect 0 "$(lines 2 NaN true r '<b/>')" '{"label":"one",*"items":1,"micros":*,"bytes_read":68}*"label":"//b"*' \
  xylem query --stats --queries=queries.tsv a.xml

# Variables and namespaces.
expect 0 "' or '=" "" xylem query --var "v=' or '=" '$v' a.xml
expect 0 3 "" xylem query -N c=urn:c --count '//_:a | //p:b | //c:c' ns.xml
expect 0 0 "*'r' is in the default namespace urn:d; try /_:r/_:a\[@x\]" xylem query --count '/r/a[@x]' ns.xml
expect 0 0 "*try count(//n:c) with -N n=urn:c" xylem query 'count(//c)' ns.xml
expect 2 "" "xylem: ns.xml: *prefix 'z' is not declared*" xylem query //z:a ns.xml

# Directories, containers and pipes.
mkdir -p batch/sub batch/.hidden
cp a.xml batch/b.xml
cp a.xml batch/.hidden/a.xml
cp bad.xml batch/c.xml
gzip <a.xml >batch/sub/data
echo '<r><a/></r>' >batch/A.svg
expect 1 "$(lines batch/A.svg:1 batch/b.xml:2 batch/sub/data:2)" \
  "xylem: batch/c.xml:2:5: found </r> where </a> was expected" xylem query -H --count //a batch
echo words >batch/sub/notes.txt
expect 0 2 "*skipped 1 file that is neither XML nor of a known format" xylem query --count //a batch/sub
expect 1 2 "xylem: gone.xml: No such file or directory" xylem query --count //a gone.xml a.xml
expect 0 2 "" xylem query --count //a <(gzip <a.xml)
mkdir empty
expect 1 "" "*has no XML files" xylem check empty

# Output that cannot be written.
{ echo '<r>' && seq -f '<a>%g</a>' 300000 && echo '</r>'; } >large.xml
first_line() { (trap '' PIPE; xylem query //a large.xml; true) | head -n 1; }
to_full_disk() { xylem query //a large.xml large.xml >/dev/full; }
expect 0 '<a>1</a>' "" first_line
expect 1 "" "xylem: cannot write standard output: No space left on device" to_full_disk

# check is strict where query is lenient.
printf '\n<?xml version="1.0"?><a>\xE4</a>' >latin.xml
expect 0 "ä" "xylem: warning: latin.xml: there is white space before*" xylem query --encoding latin1 --text /a latin.xml
expect 1 "" "xylem: latin.xml:2:1: there is white space before*" xylem check --encoding latin1 latin.xml
expect 1 "a.xml: well-formed" "xylem: bad.xml:2:5: *" xylem check -v bad.xml a.xml

# info and --explain.
first_words() { "$@" | cut -d ' ' -f 1 | head -n 3; }
facts() { xylem info a.xml | tr -s ' ' | grep -E '^(elements|attributes|text nodes|depth)'; }
expect 0 "$(lines 'elements: 4' 'attributes: 1' 'text nodes: 2' 'depth: 3')" "" facts
expect 0 "$(printf '%s\t%s\t%s\n' path nodes text_bytes /r 1 0 /r/a 2 5 /r/a/@x 1 5 /r/a/b 1 0)" "" xylem info --paths a.xml
expect 0 "$(lines query: input: holds:)" "" first_words xylem query --explain //a a.xml

# Bad usage.
expect 2 "" "Usage: *" xylem
expect 2 "" "*unknown command 'quer'*" xylem quer
expect 2 "" "*unknown option '--cuont'*" xylem query --cuont //a a.xml
expect 2 "" "*expected a query and an input*" xylem query //a
expect 2 "" "*--queries needs a value*" xylem query a.xml --queries
expect 2 "" "*at character 5*" xylem query '//a[' a.xml
expect 2 "" "*--count needs a query that selects nodes*" xylem query --count 'count(//a)' a.xml
expect 2 "" "*unknown encoding 'nope'*" xylem check --encoding nope a.xml
has_example() { xylem "$1" --help | grep -A 2 '^Examples:' | grep -c -m 1 "xylem $1"; }
for command in query check info compress partition index xbw restore edit; do expect 0 1 "" has_example "$command"; done

exit $((failures > 0))
