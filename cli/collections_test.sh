#!/usr/bin/env bash
# -l and --total on every kind of collection, and xylem index --update.
# shellcheck disable=SC2317 # expect calls the functions.
set -uo pipefail

# shellcheck source=cli/expect.sh
source "$(dirname "$0")/expect.sh"

mkdir -p docs/sub
echo '<a><k>1</k><k>2</k></a>' >docs/1.xml
echo '<a/>' >docs/2.xml
echo '<a><k>3</k></a>' >docs/sub/3.xml
xylem index docs -o docs.index
xylem index docs -o psp.index --labels psp
xylem xbw docs -o docs.xbw
printf '%s\n' '//k[. = 3]' 'count(//k)' >queries

for input in docs docs.index psp.index docs.xbw; do
  expect 0 "$(lines docs/1.xml docs/sub/3.xml)" "" xylem query -l //k "$input"
  expect 0 '"docs/sub/3.xml"' "" xylem query -l --json '//k[. = 3]' "$input"
  expect 0 docs/2.xml "" xylem query -l 'not(//k)' "$input"
  expect 0 docs/1.xml "" xylem query -l --limit 1 //k "$input"
  expect 0 "$(lines docs/1.xml docs/sub/3.xml)" "" xylem query -l --queries queries "$input"
  expect 0 "" "" xylem query -l //missing "$input"
  expect 0 3 "" xylem query --total //k "$input"
  expect 0 3 "" xylem query --total --count --cache-size 1M //k "$input"
  expect 0 2 "" xylem query --total --limit 2 //k "$input"
  expect 0 0 "" xylem query --total //missing "$input"
  expect 0 "$(lines 1 3)" "" xylem query --total --queries queries "$input"
  expect 0 "$(lines 2 0 1)" "" xylem query --count //k "$input"
  expect 0 "$(lines '["1","2"]' '[]' '["3"]')" "" xylem query --json //k "$input"
done
expect 0 6 "" xylem query --total //k docs docs.index
expect 1 3 "xylem: gone.xml: *" xylem query --total //k docs gone.xml
expect 2 "" "*--total needs a query that selects or counts nodes" xylem query --total 'sum(//k)' docs
expect 2 "" "*-l excludes*" xylem query -l --text //k docs
expect 2 "" "*--total excludes*" xylem query --total -H //k docs

expect 0 "$(xylem query -H //k docs)" "" xylem query -H //k docs.xbw
expect 0 "" "" xylem xbw --best --memory 1M docs.xbw -o best.xbw
expect 0 "" "" xylem restore best.xbw -o back
expect 0 "$(xylem restore docs/sub/3.xml)" "" cat back/sub/3.xml

# A store that has nothing to visit still explains why.
mkdir spaced
for name in 1 2; do echo '<a xmlns="urn:d"><k/></a>' >"spaced/$name.xml"; done
xylem index spaced -o spaced.index
expect 0 "" "xylem: warning: spaced.index: nothing matched*try //_:k" xylem query //k spaced.index

all() { xylem query -H --text //k "$1"; }
echo '<a><k>4</k></a>' >docs/2.xml
echo '<a><k>5</k></a>' >docs/0.xml
rm docs/sub/3.xml
expect 0 "" "" xylem index docs -o docs.index --update
expect 0 "$(all docs)" "" all docs.index
expect 0 "" "" xylem index docs -o new.index --update
expect 0 "$(all docs)" "" all new.index
expect 0 "" "" xylem index docs -o psp.index --update
expect 0 "$(all docs)" "" all psp.index

# Stores and pipes are inputs too, and are always read again.
expect 0 "" "" xylem index new.index docs/1.xml <(echo '<k>6</k>') -o docs.index --update
expect 0 "$(lines 5 1 2 4 1 2 6)" "" xylem query --text //k docs.index
expect 0 "" "*removed 2 documents whose files exist*docs/0.xml" xylem index docs/1.xml -o new.index --update
expect 0 "$(all docs/1.xml)" "" all new.index

echo '<a>' >docs/9.xml
expect 1 "" "xylem: docs/9.xml:*new.index: not written*" xylem index docs -o new.index --update
expect 0 "$(all docs/1.xml)" "" all new.index
expect 1 "" "xylem: docs/9.xml:*written with 3 documents*" xylem index docs -o new.index --update --keep-going
expect 0 4 "" xylem query --total //k new.index
expect 1 "" "*not a Xylem store; without --update, it is replaced" xylem index docs/1.xml -o queries --update
expect 2 "" "*exclude each other" xylem index docs -o new.index --update --labels psp
expect 0 "" "*-L has an effect only with --labels psp" xylem index docs/1.xml -o new.index -L 2

exit $((failures > 0))
