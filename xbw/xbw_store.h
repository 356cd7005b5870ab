// Ours: a document as its XBW transform and compressed values, smaller than
// gzip or zstd makes it, and open to all of XPath.
//
//   xbw::Build(**XmlFile("auctions.xml")(), "auctions.xbw");
//   auto store = xbw::XbwStore::Open("auctions.xbw");
//   (*(*store)->NewSource())->Run(*Query::Compile("//keyword"), printer);

#ifndef XYLEM_XBW_XBW_STORE_H_
#define XYLEM_XBW_XBW_STORE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/store.h"
#include "xmlcore/tree/tree.h"

namespace xylem::xbw {

struct Options {
  // Of a section, which is compressed by itself: its values, and twelve for
  // each node. Larger ones and higher levels of zstd make a smaller store; the
  // first takes more memory to query, and the second more time to build.
  uint64_t block_bytes = uint64_t{8} << 20;
  int level = 7;

  // 0 takes one for each processor.
  int threads = 0;

  // Building takes fewer sections at once, or smaller ones, to stay within
  // this.
  uint64_t memory_bytes = uint64_t{1} << 30;
};

// As `xylem xbw --best`.
inline constexpr Options kBestOptions = {.block_bytes = uint64_t{32} << 20,
                                         .level = 19};

// Takes all the events of a new reader. The file appears whole or not at all.
absl::Status Build(Reader& reader, const std::string& path,
                   const Options& options = {});

struct QueryOptions {
  // For each query. 0 takes one for each processor.
  int threads = 0;
};

class XbwStore : public Store {
 public:
  struct Sizes {
    uint64_t nodes = 0;
    uint64_t total_bytes = 0;
    uint64_t structure_bytes = 0;  // Of the transform.
  };

  // By its first 32 bytes.
  static bool Recognizes(std::string_view head);

  // Maps the file, and reads only its paths.
  static absl::StatusOr<std::unique_ptr<XbwStore>> Open(
      const std::string& path);
  static absl::StatusOr<std::unique_ptr<XbwStore>> Open(
      const std::string& path, const QueryOptions& options);

  // The whole of the first document. A source unfolds only what each
  // query needs. The tree must not outlive the store.
  virtual absl::StatusOr<std::unique_ptr<Tree>> NewTree() const = 0;

  virtual absl::StatusOr<Sizes> sizes() const = 0;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_XBW_STORE_H_
