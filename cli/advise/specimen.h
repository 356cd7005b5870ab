// The document that the techniques are tried on: the user's, or a sample of it.

#ifndef XYLEM_CLI_ADVISE_SPECIMEN_H_
#define XYLEM_CLI_ADVISE_SPECIMEN_H_

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "cli/input/open_input.h"
#include "xmlcore/io/temporary_directory.h"

namespace xylem::cli {

struct Specimen {
  std::string path;
  bool is_original = true;
  uint64_t xml_bytes = 0;
  uint64_t whole_xml_bytes = 0;

  bool is_sample() const { return xml_bytes < whole_xml_bytes; }
};

// The input itself, if it is a file with at most `most_bytes` of XML. Else a
// copy in `scratch`, thinned out to about that much, and in gzip or zstd if the
// input is.
absl::StatusOr<Specimen> TakeSpecimen(const std::string& path,
                                      const InputOptions& options,
                                      uint64_t most_bytes,
                                      const TemporaryDirectory& scratch);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_ADVISE_SPECIMEN_H_
