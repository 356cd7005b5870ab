# Gathers the C++ blocks of Markdown pages. The one that defines an experiment
# goes to the file `experiment`. Each other becomes an entry of Examples(), in
# the file `examples`: its comments that start with "// > " are what it prints.

/^```cpp$/ {
  start = FNR
  includes = body = printed = ""
  next
}

start && /^```$/ {
  if (body ~ /DefineExperiment/) {
    printf "%s%s", includes, body >experiment
  } else {
    all_includes = all_includes includes
    entries = entries sprintf("{\"%s:%d\", []([[maybe_unused]] ResultSink& printer) -> absl::Status {{\n%s} return absl::OkStatus(); },\nR\"(%s)\"},\n", FILENAME, start, body, printed)
  }
  start = 0
}

start && /^#include/ { includes = includes $0 "\n" }
start && !/^#include/ { body = body $0 "\n" }
start && match($0, /\/\/ > /) { printed = printed substr($0, RSTART + RLENGTH) "\n" }

END {
  printf "#include <iostream>\n#include \"tools/docs/examples.h\"\n%s", all_includes >examples
  printf "std::vector<Example> Examples() {\nusing namespace xylem;\nreturn {\n%s};\n}\n", entries >examples
}
