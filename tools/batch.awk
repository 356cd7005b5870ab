# Groups C++ files that can be read as one translation unit, and prints each
# group on a line. They share a top directory, and no two declare the same name
# at the left margin. A file with macros of its own stays alone.

function declared(line) {
  if (line ~ /^(namespace|template|TEST|TYPED_TEST|INSTANTIATE|static_assert|using [^=]*$)/) return ""
  if (sub(/^(class|struct|enum class|enum|using) /, "", line)) {
    match(line, /^[A-Za-z0-9_:]*/)
  } else {
    while (gsub(/<[^<>]*>/, "", line)) continue
    if (!match(line, /[A-Za-z0-9_:]+ ?[(=[{;]/)) return ""
    RLENGTH -= substr(line, RSTART + RLENGTH - 2, 1) == " " ? 2 : 1
  }
  line = substr(line, RSTART, RLENGTH)
  return line ~ /:|^DefineExperiment$/ ? "" : line
}

function fits(group,    name) {
  if (directory_of[group] != directory || sizes[group] >= 24) return 0
  for (name in names) if ((group, name) in taken) return 0
  return 1
}

function place(    group, name) {
  for (group = 1; group <= groups && !fits(group); group++) continue
  if (group > groups) directory_of[groups = group] = directory
  files[group] = files[group] (sizes[group]++ ? " " : "") file
  for (name in names) taken[group, name] = 1
  split("", names)
}

FNR == 1 {
  if (file != "") place()
  file = directory = FILENAME
  sub(/\/.*/, "", directory)
}
/^#(define|undef)/ { directory = file }
/^[A-Za-z[]/ && declared($0) != "" { names[declared($0)] = 1 }

END {
  place()
  for (group = 1; group <= groups; group++) print files[group]
}
