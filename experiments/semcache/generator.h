// The queries of section 5.1.2 and Table 4 of Park and Toyama.
//
// A simple query is a path of the document, at least four deep. A branching one
// adds predicates from the ancestors of one node on that path, so its result is
// never empty: at most one attribute and two children for each step, with the
// value of an attribute or of a child that has only text. A `//` query is one
// of those two without some of its steps.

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
  struct Predicate {
    std::string test;
    std::string comparison;  // Such as "='6'", or empty.
  };
  struct Step {
    std::string text;  // With its slashes.
    std::vector<Predicate> predicates = {};
  };

  std::string XPath() const;

  // The path to each predicate's node, as the paper splits a query for its log.
  std::vector<std::string> Branches() const;

  // With `//` in place of a run of its inner steps.
  GeneratedQuery WithoutSomeSteps(Random& random) const;

  std::vector<Step> steps;
};

class QueryGenerator {
 public:
  // `document` must outlive the generator.
  explicit QueryGenerator(const Document& document);

  // Keeps to the paths through an element of this name, or to the others.
  QueryGenerator Through(std::string_view name, bool is_wanted) const;

  bool has_paths() const { return !paths_.empty(); }

  // One for each path; none for type 2, whose pattern always has predicates.
  std::vector<GeneratedQuery> Simple(int type) const;

  // A step gets any number of predicates up to what the pattern shows, or if
  // `is_full` as many as it can. The query may come out simple, where the path
  // has no place for one.
  GeneratedQuery Branching(int type, bool is_full, Random& random) const;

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
