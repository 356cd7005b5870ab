// Queries on a file that index::Builder wrote. The searches are those of
// Shimizu and Yoshikawa's section 5; the store around them is ours.
//
//   auto store = index::IndexStore::Open("papers.index");
//   auto tree = (*store)->NewTree(0);
//   auto result = Evaluate("//sec[contains-phrase(st, 'animation')]", **tree);

#ifndef XYLEM_INDEX_INDEX_STORE_H_
#define XYLEM_INDEX_INDEX_STORE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "index/options.h"
#include "xmlcore/source/store.h"
#include "xmlcore/tree/tree.h"

namespace xylem::index {

struct QueryOptions {
  // For PSP labels.
  Approach approach = Approach::kChosen;

  // For each query. 0 takes one for each processor.
  int threads = 0;
};

class IndexStore : public Store {
 public:
  // In bytes.
  struct Sizes {
    uint64_t total = 0;
    uint64_t documents = 0;
    uint64_t stb_tree = 0;
    uint64_t cob_tree = 0;
    uint64_t cob_text = 0;  // The text in its leaves.

    // Not bytes, but how many the trees have.
    uint64_t stb_entries = 0;
    uint64_t cob_entries = 0;
  };

  // By its first 32 bytes.
  static bool Recognizes(std::string_view head);

  // Maps the file, and reads little more than its paths.
  static absl::StatusOr<std::unique_ptr<IndexStore>> Open(
      const std::string& path, const QueryOptions& options = {});

  // It must not outlive the store.
  virtual absl::StatusOr<std::unique_ptr<Tree>> NewTree(
      size_t document) const = 0;

  virtual Sizes sizes() const = 0;

  // Of both trees, since the store was opened.
  virtual uint64_t page_reads() const = 0;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_INDEX_STORE_H_
