#!/usr/bin/env bash
# Writes the source of BuiltinFile, with the text of each file given.
set -euo pipefail

echo '#include "binview/formats/builtin.h"'
echo 'std::string_view xylem::binview::BuiltinFile(std::string_view name) {'
for file; do
  printf 'if (name == "%s") return R"xml(%s)xml";\n' "${file##*/}" "$(<"$file")"
done
echo 'return {}; }'
