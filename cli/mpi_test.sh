#!/usr/bin/env bash
# xylem-mpi beside xylem, with one to four ranks on this machine.
# shellcheck disable=SC2317 # expect calls the functions.
set -uo pipefail

mpi_binary=$(realpath "$2")
generate=$(realpath "$3")
# shellcheck source=cli/expect.sh
source "$(dirname "$0")/expect.sh"

# Shared memory and the loopback interface only.
launch() {
  HOME=$PWD OMPI_MCA_orte_execute_quiet=${quiet:-1} timeout 60 mpirun --allow-run-as-root --oversubscribe --mca plm isolated \
    --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo "$@"
}

ranks() { launch -n "$1" "$mpi_binary" "${@:2}"; }

# same RANKS ARGUMENTS...: both programs print the same, and end alike.
same() {
  xylem query "${@:2}" >.wanted 2>.wanted-errors
  local wanted=$?
  ranks "$1" query "${@:2}" >.got 2>.got-errors </dev/null
  local got=$?
  if ((got != wanted)) || ! cmp -s .wanted .got || ! cmp -s .wanted-errors .got-errors; then
    echo "FAILED: query ${*:2} with $1 ranks: status $got, wanted $wanted"
    diff .wanted .got | head -5
    diff .wanted-errors .got-errors
    failures=$((failures + 1))
  fi
}

mkdir -p docs/more
for seed in 1 2 3 4 5; do "$generate" --factor "0.00$seed" --seed "$seed" >"docs/$seed.xml"; done
echo '<site xmlns="urn:a"><keyword>"\</keyword></site>' | gzip >'docs/more/a "b".xml.gz'
"$generate" --factor 0.05 >large.xml
lines $'0.5\t//item' $'0.3\t//person/name' >workload
xylem partition large.xml --workload workload -o parts
lines //item/name '//person[profile/age > 40]/@id' //keyword '//bidder[1]/increase' //none \
  '//person[@id = //seller/@person]/name' '(//item)[7]/name' /site/regions/asia >nodes
{ cat nodes && lines 'count(//keyword)' 'sum(//quantity)' 'string(//name)'; } >all

for count in 1 2 3 4; do same "$count" -H --queries all docs parts; done
same 3 --text --queries all parts docs
same 4 --json -H --queries all parts docs
same 2 --json --count -H --queries nodes parts docs
same 3 --count --queries nodes parts
same 3 -l --queries all docs parts large.xml
same 3 --total --queries nodes docs parts large.xml
same 2 --total 'count(//keyword)' large.xml parts
same 2 --dom --queries all parts
same 2 --as-published //item/name parts
same 2 --cache-size 1M --queries all docs
same 3 --var n=3 "//item[quantity = \$n]/name" parts
same 2 '//item[' parts
same 2 //p:a parts docs

# More than a rank may hold back.
mkdir many
for copy in 1 2 3 4 5 6 7 8; do ln large.xml "many/$copy.xml"; done
expect 0 "" "" ranks 2 query -o all.txt '/site | /site/*' many
expect 0 "" "" cmp all.txt <(xylem query '/site | /site/*' many)

from_input() { ranks 3 query "${@:2}" <<<"$1"; }
expect 0 "$(lines 1 0)" "" from_input '<a><keyword/></a>' --count //a - docs/1.xml
expect 0 "$(lines 1 1)" "" from_input 'count(/*)' --queries - docs/1.xml docs/2.xml

split_of() { ranks 2 query --explain "$@" | grep '^split'; }
expect 0 "split: into 2 slices" "" split_of //item/name parts
expect 0 "split: no, as it uses positions in the whole document" "" split_of '(//item)[7]' parts
expect 0 "split: into 2 slices" "" split_of //item large.xml
expect 0 "split: no, as a query needs the whole document in one place" "" split_of '(//item)[7]' large.xml
expect 0 "split: no, as the file is small" "" split_of //item docs/1.xml

# One plain file.
{ grep -v -e @person -e '^(' nodes && lines 'count(//keyword)'; } >streaming
same 3 -H --queries streaming large.xml
same 4 --json -H --queries streaming docs/1.xml large.xml
same 2 --limit 3 //item/name large.xml
sed '50000s/^/<\/wrong>/' large.xml >broken.xml
same 3 //keyword broken.xml
expect 0 1 "{\"rank\":0,\"tasks\":2,*{\"rank\":1,\"tasks\":1,*" ranks 2 query --rank-stats --count /site large.xml

size=$(stat -c %s large.xml)
share='"tasks":4,"bytes_read":'$((4 * size))',"bytes_sent":*'
expect 0 "$(lines 1 1 1 1 1 1 1 1)" "{\"rank\":0,$share{\"rank\":1,$share" ranks 2 query --rank-stats --count /site many

expect 0 "" "" ranks 3 index docs -o shards
expect 0 "$(lines shard-0000{0,1,2}.index)" "" ls shards
expect 0 "" "" ranks 2 index --shards 4 docs -o shards
expect 0 "$(xylem query -H //keyword docs 2>/dev/null)" "*" xylem query -H //keyword shards
same 4 -H --queries all shards
expect 1 "" "xylem: many: exists*" ranks 2 index docs -o many
expect 2 "" "*would overwrite the input docs/1.xml*" ranks 2 query --cache-size 1M -o docs/1.xml //name docs

# A bad file is named, and nothing passes for whole.
echo '<site><keyword>a</keyword><b></site>' >docs/3.xml
same 3 --count -H //keyword docs missing.xml
expect 1 "" "xylem: docs/3.xml:1:*all.txt: not written" ranks 2 query -o all.txt //name docs
expect 0 "" "" cmp all.txt <(xylem query '/site | /site/*' many)
expect 1 "" "xylem: docs/3.xml:1:*shards: not written;*" ranks 3 index docs -o shards
expect 0 "$(lines shard-0000{0,1,2,3}.index)" "" ls shards
expect 1 "" "xylem: docs/3.xml:1:*some: written with*" ranks 3 index --keep-going --shards 100 docs -o some
expect 0 "$(xylem query -H --exclude 3.xml //keyword docs 2>/dev/null)" "*" xylem query -H //keyword some
same 3 --count -H --exclude 3.xml //keyword docs

largest=$(find parts -name '*.xml' -printf '%s %p\n' | sort -n | tail -1)
printf '#' | dd of="${largest#* }" bs=1 seek=$((${largest% *} * 9 / 10)) conv=notrunc status=none
expect 1 "" "xylem: ${largest#* }: the fragment is damaged*" ranks 3 query --count '//*[@id]/@id | //keyword' parts

# A rank that stops, by itself or by a signal, ends the job.
expect 2 "" "xylem: rank 1: unknown command*" launch -n 1 "$mpi_binary" query --count //none many : -n 1 "$mpi_binary" other

# Rank 0 waits at a pipe, and so rank 1 is still there to be killed.
mkfifo pipe
kill_rank() {
  local job=("$mpi_binary" query -o never.txt //name pipe docs/1.xml)
  { exec 3>pipe && kill -KILL "$(<rank.pid)" && exec sleep 20; } >/dev/null 2>&1 &
  # shellcheck disable=SC2016 # It is for the inner shell.
  quiet=0 launch -n 1 "${job[@]}" : -n 1 bash -c 'echo $$ >rank.pid && exec "$@"' - "${job[@]}"
}
expect 137 "" "*rank 1*signal 9*" kill_rank
kill %%
expect 1 "" "" test -e never.txt

exit $((failures > 0))
