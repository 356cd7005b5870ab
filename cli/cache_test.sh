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

export XDG_CONFIG_HOME=$PWD/config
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

# The DTD beside a document, also beside each of two links to it.
mkdir left right
echo '<!DOCTYPE d SYSTEM "d.dtd"><d>&e;</d>' >left/d.xml
ln -s ../left/d.xml right/d.xml
for round in 1 2; do
  for side in left right; do
    echo "<!ENTITY e '$side $round'><!ATTLIST d k CDATA '$round'>" >"$side/d.dtd"
    expect 0 "$side $round" "" xylem query --cache kept --text /d "$side/d.xml"
    answers miss --load-external /d "$side/d.xml"
  done
  answers "complete complete" /d left/d.xml right/d.xml
  answers "complete complete" --load-external /d left/d.xml right/d.xml
  said '"bytes_read":0,'
done

# Each file of a partition.
answers miss /a/b parts
for file in parts/*; do
  touch "$file"
  answers miss /a/b parts
done
answers complete /a/b parts

# A format definition, what it includes, and the registries that name it.
mkdir -p config/xylem
definition() { echo "<format><start><field name='n' type='$1'/></start></format>"; }
echo '<format><include href="inner.xml"/></format>' >config/xylem/outer.xml
definition uint8 >byte.xml
printf '\1\2' | tee 1.num >2.num
for type in uint16be uint16le; do
  definition "$type" >config/xylem/inner.xml
  answers "miss miss" --format config/xylem/outer.xml /n 1.num 2.num
  answers complete --format config/xylem/outer.xml /n 2.num
done
answers miss --format byte.xml /n 1.num
for type in uint16be:258 uint16le:513; do
  expect 0 "${type#*:}" "*not kept*" \
    xylem query --cache kept --format /dev/stdin --text /n 1.num < <(definition "${type%:*}")
done

answers complete /a/b a.xml
for entry in outer.xml ../../byte.xml; do
  echo "<registry><entry definition='$entry' extension='num'/></registry>" >config/xylem/formats.xml
  answers miss /n 1.num
  answers complete /n 1.num
done
answers miss /a/b a.xml
rm config/xylem/formats.xml
# A hit gives the warnings of its miss.
echo ' <?xml version="1.0"?><a/>' >spaced.xml
for input in spaced.xml ./spaced.xml; do
  expect 0 '<a/>' "xylem: warning: $input: there is white space before the XML declaration" \
    xylem query --cache kept /a "$input"
done

# Another build of the command starts afresh; a copy is no other. This changes
# the build id, which follows the header and the owner of its note.
cp "$binary" copy && cp "$binary" rebuilt && chmod u+w rebuilt
binary=./copy answers complete /a spaced.xml
note=$(LC_ALL=C grep -m1 -obUaP '\x03\x00\x00\x00GNU\x00' rebuilt | head -1 | cut -d: -f1)
printf rebuilt | dd of=rebuilt bs=1 seek=$((note + 8)) conv=notrunc status=none
binary=./rebuilt answers miss /a spaced.xml
binary=./rebuilt answers complete /a spaced.xml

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
