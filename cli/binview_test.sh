#!/usr/bin/env bash
# The xylem command on binary files.
# shellcheck disable=SC2016,SC2317 # A $ is XPath's, and expect calls the functions.
set -uo pipefail

# shellcheck source=cli/expect.sh
source "$(dirname "$0")/expect.sh"
export XDG_CONFIG_HOME=$PWD/config

prints() { xylem "${@:2}" | grep -- "$1" >/dev/null; }
pixels() { bmptopnm -quiet -plain "$1" | tail -n +2 | xargs; }
piped() { gzip <"$1" | xylem "${@:2}" -; }

mkdir -p files config/xylem
echo 'P3 2 2 255  200 0 0  0 200 0  0 0 200  130 20 10' | ppmtobmp -quiet -bpp 24 >files/a.bmp
echo '<bitmap><pixel/></bitmap>' >files/b.bmp
echo 'neither' >files/c.txt
head -c 65 files/a.bmp >cut.bmp
cp files/a.bmp nameless

expect 0 2 "" xylem query 'count(/bitmap/image/pixel[red>=128])' nameless
expect 0 '<pixel><blue>10</blue><green>20</green><red>130</red></pixel>' "" xylem query '//pixel[2]' nameless
for option in --as-published --no-rewriting --memory-budget=1K --format=bmp; do
  expect 0 330 "" xylem query "$option" 'sum(//red)' nameless
done
expect 0 4 "" piped nameless query --count //pixel
expect 0 $'files/a.bmp:4\nfiles/b.bmp:1' "*skipped 1 file*" xylem query -H --count //pixel files
expect 0 "" "*skipped 2 files*" xylem index files -o files.index
expect 0 files/b.bmp:1 "" xylem query -H --count //pixel files.index
expect 0 "" "" prints 'scanned in runs: descendant::pixel' query --explain //pixel nameless
expect 0 "" "" prints '^elements: *35$' info nameless
expect 0 "" "" prints '<img-width>2</img-width>' restore nameless
expect 0 "" "" xylem check nameless
expect 1 "" '*cut.bmp: byte 54: /bitmap/image: *the file ends at byte 65' xylem check cut.bmp

expect 0 "" "" xylem edit nameless -o same.bmp
expect 0 "" "" cmp nameless same.bmp
expect 0 "" "" xylem edit nameless -o set.bmp --var least=150 --set '//red[. > $least]' 7 --set //x-resolution -1
expect 0 '2 2 255 7 0 0 0 200 0 0 0 200 130 20 10' "" pixels set.bmp
expect 0 "" "" xylem edit nameless -o swap.bmp --delete '//pixel[1]' \
  --insert-after '//pixel[1]' '<pixel><blue>3</blue><green>2</green><red>1</red></pixel>'
expect 0 '2 2 255 200 0 0 0 200 0 1 2 3 130 20 10' "" pixels swap.bmp

expect 1 "" "*/red: '256' is out of range*" xylem edit nameless -o no.bmp --set //red 256
expect 1 "" '*contradict*expected <pixel>*' xylem edit nameless -o no.bmp --delete '//pixel[1]'
expect 1 "" '*selects nothing' xylem edit nameless -o no.bmp --delete //purple
expect 1 "" '*not a binary file of a known format*' xylem edit files/c.txt -o no.bmp
expect 2 "" '*needs two values*' xylem edit nameless -o no.bmp --set //red
expect 2 "" '*would overwrite the input*' xylem edit nameless -o nameless
expect 1 "" "" test -e no.bmp

echo '<format><start><field name="n" type="uint16be"/></start></format>' >config/xylem/n.xml
printf '\1\2' >a.num
expect 0 '<n>258</n>' "" xylem query --format config/xylem/n.xml / a.num
echo '<registry><entry definition="n.xml" extension="num"/></registry>' >config/xylem/formats.xml
expect 0 '<n>258</n>' "" xylem query / a.num

# A cache must not outlive the definition that its results came from.
expect 0 258 "" xylem query --cache cache --text /n a.num
sed -i s/uint16be/uint16le/ config/xylem/n.xml
expect 0 513 "" xylem query --cache cache --text /n a.num

printf '<format>\n<start><field name="n" type="word"/></start></format>' >bad.xml
expect 1 "" "*bad.xml:2: unknown type 'word'" xylem query --format bad.xml / a.num

exit $((failures > 0))
