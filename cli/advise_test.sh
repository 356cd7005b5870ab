#!/usr/bin/env bash
# xylem advise, from outside. Which technique wins is a matter of time, and is
# left to advise/advice_test.cc.
set -uo pipefail
# shellcheck source=cli/expect.sh
source cli/expect.sh

export TMPDIR=$PWD/scratch
mkdir scratch collection
{
  echo '<r xmlns:p="urn:p"><items>'
  seq -f '<item k="x"><p:n>%g</p:n><text>some words about it</text></item>' 4000
  echo '</items></r>'
} >a.xml
gzip -k a.xml
# shellcheck disable=SC2016 # The variable is XPath's.
printf '0.6\t//item[@k = $k]/p:n\n0.3\t-count(//text)\n' >w.tsv

# The first line, and the names of the rows that have numbers.
outline() { xylem advise "$@" | awk 'NR == 1 { print } NF == 8 && $6 + 0 > 0 && $7 + 0 > 0 { printf "%s ", $1 }'; }
rows='plain compress partition index xbw cache '

expect 0 "$(lines 'Tried 2 queries on 267 kB of XML.' "$rows")" "" outline a.xml --workload w.tsv --var k=x --count
outline - --workload <(cat w.tsv) --var k=x --sample-size 26KB --sample-queries 1 <a.xml.gz >sampled
expect 0 2 "" grep -cE "^Tried 1 of 2 queries on a sample of 2[56].. kB from 267 kB of XML.$|^$rows$" sampled

# The recommended command runs as it stands.
xylem advise a.xml --workload - --expect 1 <<<//none 2>warnings >advice
expect 0 "xylem: warning: '//none' selects nothing in the document" "" cat warnings
expect 0 4000 "" eval "$(sed -n '/^  xylem /{s|XPATH|"count(//item)"|;p}' advice)"

echo '<a><b></a>' >bad.xml
expect 1 "" "xylem: bad.xml:1:7: found </a>*" xylem advise bad.xml --workload w.tsv --var k=x
expect 1 "" "xylem: (standard input):1:7: *" xylem advise - --workload w.tsv --var k=x <bad.xml
expect 2 "" "xylem: (standard input):1*" xylem advise a.xml --workload - <<<'//a['
expect 2 "" "*prefix*q*" xylem advise a.xml --workload - <<<'//q:a'
expect 2 "" "*takes one document*xylem index*" xylem advise collection --workload w.tsv
expect 2 "" "*expected one input and --workload*" xylem advise a.xml
expect 1 "" "xylem: none: cannot make*" xylem advise a.xml --workload w.tsv --scratch none
expect 0 "" "" ls -A scratch

# Told to end during the trials, it takes its files along.
seq -f '//item[p:n = %g]' 500 >long.tsv
"$binary" advise a.xml --workload long.tsv --sample-queries 500 &
until grep -qsx "PPid:.$!" /proc/[0-9]*/status || ! kill -0 $!; do sleep 0.01; done
kill $!
wait $!
expect 0 143 "" echo $?
expect 0 "" "" ls -A scratch

exit $((failures > 0))
