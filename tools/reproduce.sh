#!/usr/bin/env bash
# Runs the experiments and writes the report. Call it through ./run.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=tools/packages.sh
source "$root/tools/packages.sh"
# shellcheck source=tools/workspace.sh
source "$root/tools/workspace.sh"

usage() {
  cat <<'END'
Usage: ./run reproduce [OPTIONS]

  --scale=quick|paper   quick is the default; paper has the papers' sizes
  --paper=AUTHOR        only one paper: nakao (compress and partition), shimizu
                        (index), higashihara (xbw), shinagawa (binview), or
                        park (semcache)
  --only=NAME           only one package or experiment, such as compare or
                        xbw:joins. Both options can be repeated
  --xmark=DIRECTORY     take files of XMark's own generator from there, each for
                        the size that it is nearest to
  --plan                only say what would run, and what it needs
  --fresh               do not resume an interrupted run
  --results=DIRECTORY   where to write (default: results)

Other options, such as --seed=N and --benchmark_*, go to each experiment.
END
}

refuse() {
  echo "./run reproduce: $1" >&2
  exit "${2:-2}"
}

scale=quick
results=$root/results
chosen=()  # Packages and experiments.
options=() # For the experiments.
only_plan=false
fresh=false

choose_paper() {
  case ${1,,} in
    nakao) chosen+=(compress partition) ;;
    shimizu | index) chosen+=(index) ;;
    higashihara | xbw) chosen+=(xbw) ;;
    shinagawa | binview) chosen+=(binview) ;;
    park | semcache) chosen+=(semcache) ;;
    compress | partition) chosen+=("${1,,}") ;;
    *) refuse "there is no paper '$1'; see --help" ;;
  esac
}

parse_options() {
  while (($# > 0)); do
    case $1 in
      --scale | --paper | --only | --results | --xmark)
        (($# > 1)) || refuse "$1 needs a value"
        set -- "$1=$2" "${@:3}"
        continue
        ;;
      --scale=quick | --scale=paper | --scale=test) scale=${1#*=} ;;
      --scale=*) refuse "--scale: expected quick or paper" ;;
      --paper=*) choose_paper "${1#*=}" ;;
      --only=*) chosen+=("${1#*=}") ;;
      --results=*) results=$(realpath -m -- "${1#*=}") ;;
      --xmark=*)
        [[ -d ${1#*=} ]] || refuse "--xmark: '${1#*=}' is not a directory"
        options+=("--xmark=$(realpath -- "${1#*=}")")
        ;;
      --plan) only_plan=true ;;
      --fresh) fresh=true ;;
      --help | -h) usage && exit ;;
      *) options+=("$1") ;;
    esac
    shift
  done
  [[ $scale == quick ]] || options=("--scale=$scale" "${options[@]}")
}

# A line for each experiment: its name, and the seconds, data, scratch and memory
# that its BUILD file declares for this scale.
list_experiments() {
  in_root bazel query --noshow_progress --output=xml 'attr(tags, "\bexperiment\b", //experiments/...)' |
    awk -F '"' -v scale="$scale" '
      /<rule / { name = $6; sub("//experiments/", "", name); delete need }
      /<string value="[a-z_]+=/ { split($2, tag, "="); need[tag[1]] = tag[2] }
      /<\/rule>/ { print name, need[scale "_seconds"] + 0, need[scale "_data_gb"] + 0,
                         need[scale "_scratch_gb"] + 0, need[scale "_memory_gb"] + 0 }' |
    sort
}

names=()
declare -A seconds data scratch memory

choose_experiments() {
  local all name choice time kept passing room
  all=$(list_experiments)
  for choice in "${chosen[@]}"; do
    awk -v choice="$choice" '$1 == choice || index($1, choice ":") == 1 { found = 1 } END { exit !found }' <<<"$all" ||
      refuse "there is no experiment '$choice'; --plan lists them"
  done
  while read -r name time kept passing room; do
    if ((${#chosen[@]} == 0)) || [[ " ${chosen[*]} " == *" $name "* || " ${chosen[*]} " == *" ${name%:*} "* ]]; then
      names+=("$name")
      seconds[$name]=$time data[$name]=$kept scratch[$name]=$passing memory[$name]=$room
    fi
  done <<<"$all"
}

duration() {
  if (($1 < 100)); then echo "$1 s"; else echo "$((($1 + 30) / 60)) min"; fi
}

seconds_of() {
  local name total=0
  for name; do total=$((total + ${seconds[$name]})); done
  echo "$total"
}

# Generated data adds up in the cache. Scratch files go with their experiment.
announce() {
  local name space=0 passing=0 room=0 free available
  for name in "${names[@]}"; do
    space=$((space + ${data[$name]}))
    passing=$((${scratch[$name]} > passing ? ${scratch[$name]} : passing))
    room=$((${memory[$name]} > room ? ${memory[$name]} : room))
    ! $only_plan || printf '  %-26s %7s\n' "$name" "$(duration "${seconds[$name]}")"
  done
  space=$((space + passing))
  mkdir -p "$cache"
  free=$(df --block-size=GB --output=avail "$cache" | tr -dc 0-9)
  available=$(awk '/^MemAvailable/ { printf "%d", $2 * 1024 / 1e9 }' /proc/meminfo)

  echo "Experiments: ${#names[@]}, at $scale scale. After the build, on two cores, they need about"
  echo "  time    $(duration "$(seconds_of "${names[@]}")")"
  echo "  disk    up to $((space > 0 ? space : 1)) GB in $cache ($free GB free)"
  echo "  memory  $((room > 0 ? room : 1)) GB ($available GB available)"
  if ((space > free || room > available)); then
    echo "Warning: this machine has less, so some may fail. --paper chooses fewer."
  fi
  if [[ -n $(git -C "$root" status --porcelain --untracked-files=no 2>/dev/null) ]]; then
    echo "Some changes are not committed, so ./run record will not take these results."
  fi
}

# An unfinished run keeps its results apart, by its options, and each with a
# checksum of the programs that made it.
progress_directory() {
  echo "$results/unfinished/$(printf '%s\n' "${options[@]}" | cksum | cut -d ' ' -f 1)"
}

program_of() { echo "$root/bazel-bin/experiments/${1/://}"; }
checksum_of() { find -L "$(program_of "$1").runfiles/xylem" -type f -print0 | sort -z | xargs -0 cat | cksum; }
is_done() { [[ -f $progress/$1.done && $(<"$progress/$1.done") == "$(checksum_of "$1")" ]]; }

# run_experiment NAME PREFIX SECONDS_LEFT
run_experiment() {
  local name=$1 prefix=$2 left=$3 start=$SECONDS log=$results/logs/${1/:/-}.log ticker='' status=0
  if [[ -t 1 ]]; then
    while sleep 5; do
      printf '\r\e[K%s %s of about %s' "$prefix" "$(duration $((SECONDS - start)))" "$(duration "${seconds[$name]}")"
    done &
    ticker=$!
    trap 'kill "$ticker" 2>/dev/null' EXIT
  fi
  printf '%s ' "$prefix"
  BUILD_WORKSPACE_DIRECTORY=$root "$(program_of "$name")" --results="$progress" "${options[@]}" &>"$log" </dev/null || status=$?
  if [[ -n $ticker ]]; then
    trap - EXIT
    kill "$ticker" && printf '\r\e[K%s ' "$prefix"
  fi

  if ((status != 0)); then
    printf 'failed; see %s\n%s\n' "$log" "$(tail -n 1 "$log")"
    return 1
  fi
  checksum_of "$name" >"$progress/$name.done"
  printf '%7s%s\n' "$(duration $((SECONDS - start)))" "$( ((left == 0)) || echo "; about $(duration "$left") to go")"
}

failed=()
finished=()

run_experiments() {
  local i name prefix
  for i in "${!names[@]}"; do
    name=${names[i]}
    prefix=$(printf '[%2d/%d] %-24s' $((i + 1)) ${#names[@]} "$name")
    if ! $fresh && is_done "$name"; then
      echo "$prefix done before the interruption"
    elif ! run_experiment "$name" "$prefix" "$(seconds_of "${names[@]:i+1}")"; then
      failed+=("$name")
      continue
    fi
    finished+=("$name")
  done
}

# The sections of experiments that were not chosen stay in the report.
write_report() {
  local name
  ((${#chosen[@]} > 0)) || rm -f "$results"/raw/*.json "$results"/figures/*.{svg,pdf,csv,json}
  for name in "${failed[@]}"; do rm -f "$results/raw/${name/:/-}.json"; done
  for name in "${finished[@]}"; do cp "$progress/raw/${name/:/-}.json" "$results/raw/"; done
  "$root/bazel-bin/experiments/report/report" "$results"
  echo "The report is $results/index.html"
}

forget_progress() {
  local name
  for name in "${names[@]}"; do rm -f "$progress/$name.done" "$progress/raw/${name/:/-}.json"; done
  [[ ! -d $results/unfinished ]] || find "$results/unfinished" -type d -empty -delete
}

parse_options "$@"
choose_experiments
announce
if $only_plan; then exit; fi

echo "Building. The first time, that takes about five minutes on two cores."
build_quietly "${names[@]/#///experiments/}" //experiments/report
progress=$(progress_directory)
mkdir -p "$results/logs" "$results/raw"
trap 'printf "\nInterrupted. The same command goes on from this experiment.\n" && exit 130' INT TERM HUP
run_experiments
((${#finished[@]} == 0)) || write_report
((${#failed[@]} == 0)) || refuse "${failed[*]} failed. The same command tries only that again." 1
forget_progress
