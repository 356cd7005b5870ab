#ifndef XYLEM_XMLCORE_READER_PROLOG_H_
#define XYLEM_XMLCORE_READER_PROLOG_H_

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/dtd/dtd.h"
#include "xmlcore/dtd/xml_text.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/position.h"
#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/chunker.h"
#include "xmlcore/reader/options.h"

namespace xylem {

// All that stands before the root element.
struct Prolog {
  struct Node {
    std::string target;  // Empty for a comment.
    std::string content;
  };

  std::vector<Node> nodes;
  std::string doctype;
  std::unique_ptr<Dtd> dtd;  // Never null.
  std::vector<std::string> warnings;
  Position end;
};

// Leaves in `chunk` what it has read beyond the prolog, from the root's '<'.
absl::StatusOr<Prolog> ReadProlog(Chunker& chunker, const InputInfo& input,
                                  const Encoding& encoding,
                                  const ReaderOptions& options, Chunk& chunk);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_PROLOG_H_
