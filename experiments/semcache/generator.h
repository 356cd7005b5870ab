// The queries of section 5.1.2 and Table 4 of Park and Toyama.
//
// A query starts as a path of the document, at least four deep. Its predicates
// are taken from the ancestors of one node on that path, so its result is never
// empty: at most one attribute and two children for each step, with the value
// of a child that has only text. One in three then loses some steps to a `//`.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_GENERATOR_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_GENERATOR_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/base/random.h"
#include "xmlcore/document/document.h"
#include "xmlcore/tree/node.h"

namespace xylem::experiments {

// By the depths that get predicates: 4, 6, 8 and 10; 4 to 7; 9 to 12.
inline constexpr int kQueryTypes[] = {1, 2, 3};

struct GeneratedQuery {
  std::string xpath;

  // The path to each predicate's node, as the paper splits a query for its log.
  std::vector<std::string> branches;
};

class QueryGenerator {
 public:
  // `document` must outlive the generator.
  explicit QueryGenerator(const Document& document);

  // Keeps to the paths through an element of this name, or to the others.
  QueryGenerator Through(std::string_view name, bool is_wanted) const;

  bool has_paths() const { return !paths_.empty(); }
  GeneratedQuery Next(int type, Random& random) const;

 private:
  std::string NameTest(NodeId node) const;
  std::string Comparison(NodeId node) const;
  NodeSet Tested(NodeId node, NodeId next, uint64_t count,
                 Random& random) const;

  const Document* document_;
  std::vector<std::shared_ptr<const NodeSet>> paths_;  // The nodes of each.
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_GENERATOR_H_
