// A smaller document that behaves like the whole.

#ifndef XYLEM_CLI_ADVISE_SAMPLE_H_
#define XYLEM_CLI_ADVISE_SAMPLE_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/store/guide.h"

namespace xylem::cli {

struct Outline {
  Guide guide;
  uint64_t xml_bytes = 0;  // Without escapes.
  std::string container;   // "gzip", "zstd" or empty.
};

// Reads the whole document.
absl::StatusOr<Outline> TakeOutline(const ReaderFactory& document);

// Writes the document with about `share` of its records, evenly spread. A
// record is a topmost element whose path has enough nodes to be thinned out, so
// each section keeps its part of the bytes. What has no records stays whole.
absl::Status WriteSample(const ReaderFactory& document, const Outline& outline,
                         double share, Output& output);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_ADVISE_SAMPLE_H_
