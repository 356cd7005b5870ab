// Nakao, section 4.3: queries on a file that Compress wrote. Jumping over what
// a query does not need is ours.
//
//   auto document = compress::CompressedDocument::Open("small.xml");
//   auto source = (*document)->NewSource();
//   (*source)->Run(*Query::Compile("//title"), printer);

#ifndef XYLEM_COMPRESS_COMPRESSED_DOCUMENT_H_
#define XYLEM_COMPRESS_COMPRESSED_DOCUMENT_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/store.h"

namespace xylem::compress {

// What a query does not read. The thesis reads all.
enum class Jump : uint8_t {
  kNever,
  kBlocks,          // The blocks that it does not need.
  kBlocksAndPlain,  // Also the stretches of plain XML that it does not need.
};

struct QueryOptions {
  // Builds a tree of all that is read (Figure 4.8), instead of streaming
  // (Figure 4.7).
  bool builds_tree = false;

  Jump jump = Jump::kBlocksAndPlain;

  // A compressed file needs no external DTD, and none is read.
  ReaderOptions reader = {};
};

class CompressedDocument : public Store {
 public:
  struct Inflated {
    uint64_t blocks = 0;
    uint64_t bytes = 0;
  };

  // Whether a file that starts so means to be a compressed one; and whether a
  // new reader's does, whatever a tool has made of its first bytes.
  static bool Recognizes(std::string_view head);
  static bool Recognizes(const Reader& reader);

  // A file whose bytes no longer fit its table is read in full, without jumps.
  static absl::StatusOr<std::unique_ptr<CompressedDocument>> Open(
      const std::string& path, const QueryOptions& options = {});

  // The same way for a pipe, which allows one source or one reader.
  static std::unique_ptr<CompressedDocument> FromReader(
      std::unique_ptr<Reader> reader, const QueryOptions& options = {});

  // By all sources and readers so far.
  virtual Inflated inflated() const = 0;
};

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_COMPRESSED_DOCUMENT_H_
