// The shape of a document, as far as the access log needs it (section 3.3).
//
// The paper's log has a row for every node. Here the nodes on one path share a
// row, which holds their mean semantic access count (SAC). An access adds 1 to
// a node and λ = Π 1/β to each ancestor, where β is the number of children. So
// when the mean of a path rises by x, that of its parent rises by x times the
// path's share of the parent's children.

#ifndef XYLEM_SEMCACHE_OUTLINE_H_
#define XYLEM_SEMCACHE_OUTLINE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "semcache/pattern.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/source/source.h"

namespace xylem::semcache {

struct Row {
  uint64_t key;  // Of a path, in the History.
  double weight;
};

// Where a result lies.
struct Region {
  // Its paths, weighted by their numbers of nodes. The weights sum to 1.
  std::vector<Row> paths = {};

  // What an access to it adds to those paths and to their ancestors.
  std::vector<Row> gains = {};

  // The part of the nodes on those paths that it has.
  double share = 0;
};

// What a query touches.
struct Footprint {
  Region result = {};

  // What the branches of its predicates add.
  std::vector<Row> branch_gains = {};
};

class Outline {
 public:
  // Reads all of a source that has not been used.
  static absl::StatusOr<Outline> Survey(Source& source);

  // `results` is the number of nodes that the query's path selects, if known.
  Footprint FootprintOf(const Pattern& pattern,
                        std::optional<uint64_t> results) const;

  // About how large the view of each plain prefix is, from depth 1.
  std::vector<uint64_t> PrefixBytes(const Pattern& pattern) const;

  bool empty() const { return paths_.empty(); }
  uint64_t bytes() const { return paths_.capacity() * sizeof(Path); }

  void Write(std::string& bytes) const;
  static Outline Read(ByteCursor& cursor);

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

#endif  // XYLEM_SEMCACHE_OUTLINE_H_
