// Section 3.3 of the paper: Formula 1 and Figure 9, which pass an access up to
// the ancestors. They need the columns PID, CHILDCNT and SIZE of its ACCESSLOG
// table, and DocumentPaths holds those for each path of a document.
//
// The paper's log has a row for every node. In ours the nodes on one path share
// a row, which holds their mean semantic access count (SAC). An access adds 1
// to a node and λ = Π 1/β to each ancestor, where β is the number of children.
// So when the mean of a path rises by x, that of its parent rises by x times
// the path's share of the parent's children.

#ifndef XYLEM_SEMCACHE_CATALOG_DOCUMENT_PATHS_H_
#define XYLEM_SEMCACHE_CATALOG_DOCUMENT_PATHS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "semcache/answerability/pattern.h"
#include "semcache/catalog/footprint.h"
#include "xmlcore/base/bytes.h"

namespace xylem {
class Source;
}

namespace xylem::semcache {

class DocumentPaths {
 public:
  // Reads all of a source that has not been used.
  static absl::StatusOr<DocumentPaths> Survey(Source& source);

  // `results` is the number of nodes that the query's path selects, if known.
  Footprint FootprintOf(const Pattern& pattern,
                        std::optional<uint64_t> results) const;

  // About how large the view of each plain prefix is, from depth 1.
  std::vector<uint64_t> PrefixBytes(const Pattern& pattern) const;

  bool empty() const { return paths_.empty(); }
  uint64_t bytes() const { return paths_.capacity() * sizeof(Path); }

  void Write(std::string& bytes) const;
  static DocumentPaths Read(ByteCursor& cursor);

 private:
  class Surveyor;

  // Parents come first, and the root is 0.
  struct Path {
    uint32_t parent = 0;
    uint32_t uri = 0;  // Hashes.
    uint32_t local = 0;
    bool is_attribute = false;
    double nodes = 0;
    double children = 0;  // Elements and attributes, of all its nodes together.
    double bytes = 0;     // Of their subtrees in a view.
  };

  // A number for each path: the part of its nodes that is meant.
  using Shares = std::vector<double>;

  Shares Root() const;
  Shares Follow(const Shares& from, const TwigNode& step) const;
  void AddBranches(const Twig& twig, const Shares& step, Shares& touched) const;
  std::vector<Row> PassUp(Shares touched, uint64_t scope) const;

  std::vector<Path> paths_;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CATALOG_DOCUMENT_PATHS_H_
