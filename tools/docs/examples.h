#ifndef XYLEM_TOOLS_DOCS_EXAMPLES_H_
#define XYLEM_TOOLS_DOCS_EXAMPLES_H_

#include <vector>

#include "absl/status/status.h"
#include "xmlcore/source/source.h"

// A block of C++ in the docs.
struct Example {
  const char* place;
  absl::Status (*run)(xylem::ResultSink& printer);
  const char* printed;
};

// Written by extract.awk.
std::vector<Example> Examples();

#endif  // XYLEM_TOOLS_DOCS_EXAMPLES_H_
