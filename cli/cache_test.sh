#!/usr/bin/env bash
# The semantic cache, as a user of xylem query meets it.
# shellcheck disable=SC2016 # A $ is XPath's.
set -uo pipefail

# shellcheck source=cli/expect.sh
source cli/expect.sh

fail() {
  printf 'FAILED: %s\n  stdout: %s\n  stderr: %s\n' "$1" "$(head -c 300 .out)" "$(head -c 900 .err)"
  failures=$((failures + 1))
}

# answers MATCHES ARGUMENTS...: with $cache, the output is that without it, and
# --stats reports these matches. Standard input is the file $stdin.
answers() {
  local wanted=$1 matches
  shift
  "$binary" query "$@" < <(cat "$stdin") >.plain 2>/dev/null || fail "without the cache: $*"
  "$binary" query --stats "${cache[@]}" "$@" < <(cat "$stdin") >.out 2>.err || fail "status of $*"
  matches=$(sed -n 's/.*"cache":"\([a-z]*\)".*/\1/p' .err | xargs)
  [[ $matches == "$wanted" ]] || fail "${cache[*]} $*: $matches, not $wanted"
  cmp -s .plain .out || fail "${cache[*]} $*: another answer"
}

said() { grep -q -- "$1" .err || fail "no word of $1"; }

# refuses STATUS WORDS ARGUMENTS...
refuses() {
  "$binary" query "${@:3}" >.out 2>.err
  [[ $? == "$1" ]] || fail "status of ${*:3}"
  said "$2"
}

stdin=/dev/null
echo '<a><x/><b k="1"><c>one</c></b><b k="2"><c>two &amp;</c></b></a>' >a.xml
printf '%s\n' /a/b /a/b '/a/b[@k = 2]/c' 'count(/a/b/c)' '/a[x]/b' /a/b/.. >queries

# Every policy, and every kind of input.
for policy in containment sac sac-reorg lru gdsf adaptive; do
  cache=(--cache-policy "$policy")
  answers "miss complete contained contained miss miss" --queries queries a.xml
done
cache=(--cache-policy complete)
answers "miss complete miss miss miss miss" --queries queries a.xml
cache=(--cache-size 0)
answers "miss miss miss miss miss miss" --queries queries a.xml

gzip <a.xml >a.xml.gz
"$binary" compress a.xml --workload queries -o small.xml >/dev/null 2>&1
"$binary" partition a.xml --workload queries -n 2 -o parts >/dev/null 2>&1
"$binary" index a.xml -o a.index >/dev/null 2>&1
"$binary" xbw a.xml -o a.xbw >/dev/null 2>&1
for input in a.xml.gz small.xml parts a.index a.xbw; do
  cache=(--cache "$input.cache" --cache-policy sac)
  answers miss /a/b "$input"
  answers "complete complete contained contained miss miss" -H --json --queries queries "$input"
done
cache=(--cache-size 1M --cache-policy sac)
stdin=a.xml answers "miss complete contained contained miss miss" --queries queries -

# Between runs.
cache=(--cache kept)
answers miss --count /a/b a.xml
answers complete -H /a/b ./a.xml
said '"bytes_read":0,'
answers contained --text --var k=1 '/a/b[@k = $k]' a.xml
answers contained --text --var k=2 '/a/b[@k = $k]' a.xml
"$binary" query --cache kept --explain /a/b/c a.xml >.out 2>.err
grep -q '^cache: contained' .out || fail --explain

# A change that keeps the size and the time of modification.
touch -r a.xml time
sed s/one/uno/ a.xml >new && cat new >a.xml && touch -r time a.xml
answers miss /a/b a.xml
answers miss --encoding latin1 /a/b a.xml

# Several documents share the file; one pipe is not another.
mkdir batch && cp a.xml batch/1.xml && echo '<a><b/></a>' >batch/2.xml
answers "miss miss" -H /a/b batch
answers "complete complete" -H /a/b batch
"$binary" index batch -o batch.index >/dev/null 2>&1
answers "miss miss" -H /a/b batch.index
answers "contained contained" -H --count /a/b/c batch.index
stdin=a.xml answers miss /a/b -
stdin=batch/2.xml answers miss /a/b -
said 'not kept in kept'

# The root's prefixes, and the hint at them, need no parsing either.
echo '<r xmlns="urn:d" xmlns:p="urn:p"><p:a><b/></p:a></r>' >ns.xml
answers miss //p:a ns.xml
answers contained //p:a/b ns.xml
said '"bytes_read":0,'
said 'try //p:a/_:b'
answers miss -N p=urn:other //p:a ns.xml

# What goes wrong.
printf '<a><b/><b></a>' >bad.xml
refuses 1 bad.xml:1: --cache kept /a/b bad.xml
refuses 1 bad.xml:1: --cache kept /a/b bad.xml
refuses 1 'ns.xml: this is not a cache file' --cache ns.xml /a ns.xml
refuses 1 'batch: this is not a cache file' --cache batch /a a.xml
refuses 1 'missing/c.*No such file' --cache missing/c /a a.xml
head -c 100 kept >short
refuses 1 'short: .*cut short.*delete it' --cache short /a a.xml
refuses 2 "sac-reorg.*found 'lfu'" --cache-policy lfu /a a.xml
refuses 2 -cache-size --cache-size much /a a.xml

exit $((failures > 0))
