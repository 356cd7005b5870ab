#!/usr/bin/env bash
# Collections on many threads, stopping early, slow pipes, and reading twice.
# shellcheck disable=SC2317 # expect calls the functions.
set -uo pipefail

# shellcheck source=cli/expect.sh
source "$(dirname "$0")/expect.sh"

# Results, warnings and errors keep the order of the files.
mkdir -p docs/more
for ((i = 100; i < 400; i++)); do echo "<r><a>$i</a><a/></r>" >"docs/$i.xml"; done
echo '<r><a>bad</a></wrong>' >docs/200.xml
echo '<r xmlns="urn:r"><a/></r>' >docs/300.xml
echo '<r><a>packed</a></r>' | gzip >docs/more/a.xml.gz
echo text >docs/notes.txt
merged() { xylem "$@" 2>&1; }
for command in 'query -H //a' 'query --json //a[text()]' 'check -v' 'info' 'info --paths'; do
  read -ra words <<<"$command"
  alone=$(for file in docs/*.xml docs/more/*; do merged "${words[@]}" "$file"; done | grep .)
  together() { merged "${words[@]}" --threads "$1" docs | grep . | grep -v 'skipped 1 file'; }
  for threads in 1 4; do expect 1 "$alone" "" together "$threads"; done
done

expect 0 "$(lines 100 '' 101)" "" xylem query --text --limit 3 //a docs
expect 0 "$(lines 2 1)" "" xylem query --count --limit 3 //a docs
expect 0 '["100"]' "" xylem query --json --limit 1 //a docs
expect 0 2 "" xylem query --limit 1 'count(//a)' docs
expect 0 "" "" xylem query --limit 0 //a docs
expect 0 '<a>bad</a>' "" xylem query --limit 1 //a docs/200.xml
expect 1 '<a>bad</a>' "*found </wrong>*" xylem query --limit 2 //a docs/200.xml
expect 2 "" "*'-1' is not a number of items*" xylem query --limit -1 //a docs
lines //a 'count(/r)' >two
expect 0 "$(lines '<a>100</a>' 1)" "" xylem query --limit 1 --queries two docs
xylem index docs/1*.xml -o docs.index
expect 0 "$(lines 100 '' 101)" "" xylem query --text --limit 3 //a docs.index
expect 0 '<a>100</a>' "" xylem query --cache cache --limit 1 //a docs/100.xml
expect 0 "$(lines '<a>100</a>' '<a/>')" "" xylem query --cache cache //a docs/100.xml

endless() { { echo '<r>' && yes '<a><b/></a>'; } 2>/dev/null | timeout 60 "$binary" query --limit 2 "$1" - || ((PIPESTATUS[1] == 0)); }
for xpath in //a '//a[b]'; do expect 0 "$(lines '<a><b/></a>' '<a><b/></a>')" "" endless "$xpath"; done

# The writer goes on only when it has seen the first result.
mkfifo answers
slowly() {
  # shellcheck disable=SC2094 # That is the point of the pipe.
  {
    printf '<r><a><b>1</b></a><a><b>'
    read -r -t 60 first <&3 && echo "$first" >first
    printf '2</b></a></r>'
    exec >&-
    cat <&3 >rest
  } 3<answers | xylem query --text "$1" - >answers
  cat first rest && rm first rest
}
for xpath in //b '//a[b > 0]' '//b/text()'; do expect 0 "$(lines 1 2)" "" slowly "$xpath"; done

# One pass would hold more than its budget, so a pipe is copied.
{ echo '<r>' && seq -f '<a><b>%.0f</b></a>' 400000 && echo '</r>'; } >records.xml
gzip -1 -k records.xml
piped() { xylem query "$2" - < <(cat "$1"); }
for file in records.xml records.xml.gz; do
  expect 0 '<a><b>400000</b></a>' "" xylem query '//a[last()]' "$file"
  expect 0 '<a><b>7</b></a>' "" piped "$file" '//b[. = 7]/..'
done
lines '//a[b = 7]/b' '//b[. = 9]' >two
both() { xylem query --queries two - < <(cat records.xml); }
expect 0 "$(lines '<b>7</b>' '<b>9</b>')" "" both

# Without a place for the copy, the query takes the memory.
TMPDIR=missing expect 0 '<a><b>7</b></a>' "" piped records.xml '//b[. = 7]/..'

exit $((failures > 0))
