// Evaluates a planned expression, a set at a time.
//
// No part of an expression is evaluated once for each node. There are three
// ways in which many nodes are taken together:
//
//   select.cc   A node-set for one context: each step takes the whole result of
//               the one before. A predicate keeps a subset, by a semi-join if
//               it can.
//   lifted.cc   A node-set for each of many contexts, as Rows.
//   columns.cc  A boolean, number or string for each of many contexts.

#ifndef XYLEM_XMLCORE_XPATH_EVALUATOR_H_
#define XYLEM_XMLCORE_XPATH_EVALUATOR_H_

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/node_hash_map.h"
#include "absl/status/status.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/rows.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/compare.h"
#include "xmlcore/xpath/position_carry.h"
#include "xmlcore/xpath/regex.h"
#include "xmlcore/xpath/value.h"

namespace xylem::xpath {

// Many contexts. The nodes are in any order, and may repeat. Positions and
// sizes are there only if the expression uses them.
struct Focus {
  NodeSpan nodes;
  std::span<const double> positions = {};
  std::span<const double> sizes = {};

  size_t size() const { return nodes.size(); }
  Focus Slice(Range range) const;
};

using Numbers = std::vector<double>;

struct Strings {
  std::vector<std::string_view> values;
  Arena arena;  // For those that point neither into the tree nor a constant.
};

// For one evaluation on one tree.
class Evaluator {
 public:
  struct Options {
    // The contexts that a local predicate takes at a time, to stay in the
    // cache.
    size_t local_block = 4096;

    // Rows that would take more nodes than this to write out are made for fewer
    // contexts at a time.
    size_t row_budget = size_t{1} << 22;

    PositionCarry* carry = nullptr;
  };

  Evaluator(const Tree& tree, const Options& options)
      : tree_(tree), options_(options) {}

  // Meaningless unless status() is OK afterwards.
  Value Evaluate(const Expr& expr, NodeId context = kRootNode);
  absl::Status status() const {
    return status_.ok() ? tree_.status() : status_;
  }

  // Takes `value` for `expr`, which is evaluated only at the top level.
  void Assume(const Expr& expr, Value value) {
    known_[&expr] = std::move(value);
  }

  // A part of the result of `path`. `nodes` are a part of what its first
  // `steps` steps select, before the predicates of the last of those. If these
  // count positions, `nodes` are whole families.
  NodeSet SelectFrom(const Expr& path, size_t steps, NodeSet nodes);

 private:
  // evaluator.cc

  // The value of `expr` if it is the same for every context; else null.
  const Value* Known(const Expr& expr);
  Value Compute(const Expr& expr, const Focus& one);

  // Calls attempt(range) for blocks that cover `count` contexts. When an
  // attempt passes the row budget it must keep nothing; its block is then
  // halved.
  template <typename Attempt>
  void InBlocks(size_t count, size_t block, Attempt attempt);

  // The same for work that looks only into the subtrees of `nodes`. Nested
  // nodes stay together, or each block would go through the innermost again.
  template <typename Attempt>
  void InLocalBlocks(NodeSpan nodes, Attempt attempt);

  // Whether writing out `nodes` nodes for `rows` contexts passes the budget.
  bool Overflows(size_t nodes, size_t rows);

  // select.cc

  // At least the first `limit` nodes.
  NodeSet Select(const Expr& expr, const Focus& one, size_t limit = kNoLimit);
  NodeSet SelectSteps(const Expr& path, size_t count, const Focus& one,
                      size_t limit);
  NodeSet FinishStep(const Step& step, NodeSet candidates, size_t limit);
  NodeSet SelectFiltered(const Expr& filter, const Focus& one, size_t limit);
  bool Exists(const Expr& expr, const Focus& one);
  NodeSet ApplyStep(NodeSpan contexts, const Step& step,
                    size_t limit = kNoLimit);
  NodeSet Candidates(NodeSpan contexts, const Step& step,
                     size_t limit = kNoLimit);
  NodeSet Refine(NodeSpan contexts, const Step& step, NodeSet candidates,
                 size_t limit);

  // Applies the predicates up to the first positional one.
  NodeSet FilterAll(NodeSet nodes, const Exprs& predicates,
                    size_t limit = kNoLimit);
  NodeSet Filter(NodeSpan nodes, const Expr& predicate);
  NodeSet FilterBySets(NodeSpan nodes, const Expr& predicate);
  NodeSet FilterByStrategy(NodeSpan nodes, const Expr& predicate);
  std::optional<NodeSet> SelectByText(std::span<const PathStep> path,
                                      const Step& last);
  NodeSet Reach(NodeSpan nodes, const Expr& path, const Expr* test);
  NodeSet WithPhrase(NodeSpan nodes, std::string_view phrase);
  const ValueTest& TestOf(const Expr& comparison);
  Flags TestNodes(NodeSpan nodes, const ValueTest& test);

  // lifted.cc
  Rows RowsOf(const Expr& expr, const Focus& focus);
  Rows StepFromRows(const Rows& from, const Step& step);
  Rows StepRows(NodeSpan contexts, const Step& step, NodeSpan candidates);
  Rows MergeRows(std::span<const Range> groups, const Rows& parts);
  Rows UnionRows(const Expr& expr, const Focus& focus);
  Rows IdRows(const Expr& argument, const Focus& focus);
  std::vector<NodeId> FirstNodes(const Expr& expr, const Focus& focus);

  // positions.cc
  Rows ApplyPredicates(Rows rows, std::span<const ExprPtr> predicates,
                       NodeSpan contexts, bool reverse);
  Rows KeepByPosition(const Rows& rows, const Expr& predicate,
                      NodeSpan contexts, bool reverse);
  std::vector<Range> Slices(const Expr& predicate,
                            std::span<const size_t> sizes,
                            std::span<const size_t> passed, bool reverse,
                            std::span<const size_t> totals = {});
  size_t LastPosition(const Expr& predicate);
  bool IsCarried(const Expr& predicate) const {
    return options_.carry != nullptr && options_.carry->Carries(predicate);
  }

  // columns.cc
  Flags BooleansOf(const Expr& expr, const Focus& focus);
  Numbers NumbersOf(const Expr& expr, const Focus& focus);
  Strings StringsOf(const Expr& expr, const Focus& focus);
  Flags BooleansInBlocks(const Expr& expr, const Focus& focus);
  Flags ComputeBooleans(const Expr& expr, const Focus& focus);
  Numbers ComputeNumbers(const Expr& expr, const Focus& focus);
  Flags Compare(const Expr& expr, const Focus& focus);
  Flags Phrases(const Expr& call, const Focus& focus);
  Flags CompareNodeSets(const Expr& expr, const Focus& focus);

  // calls.cc
  Flags BooleanCall(const Expr& call, const Focus& focus);
  Numbers NumberCall(const Expr& call, const Focus& focus);
  Strings StringCall(const Expr& call, const Focus& focus);
  Flags ToBooleans(const Expr& expr, const Focus& focus);
  Strings ToStrings(const Expr& expr, const Focus& focus);
  Strings NamesOf(const Expr& call, const Focus& focus);
  Strings Rewritten(const Expr& call, const Focus& focus);
  Flags Search(const Expr& call, const Focus& focus);
  Flags Language(const Expr& call, const Focus& focus);
  Numbers Count(const Expr& nodes, const Focus& focus);
  Numbers Sum(const Expr& nodes, const Focus& focus);
  std::vector<Strings> Arguments(const Expr& call, const Focus& focus);
  const Regex* RegexFor(std::string_view pattern, std::string_view flags);

  const Tree& tree_;
  const Options options_;
  absl::Status status_;
  bool overflowed_ = false;
  absl::node_hash_map<const Expr*, Value> known_;
  absl::node_hash_map<const Expr*, ValueTest> tests_;
  absl::node_hash_map<std::pair<std::string, std::string>, Regex> regexes_;
};

template <typename Attempt>
void Evaluator::InBlocks(size_t count, size_t block, Attempt attempt) {
  const bool outer = overflowed_;
  for (size_t begin = 0; begin < count;) {
    const Range range = {begin, begin + std::min(block, count - begin)};
    overflowed_ = false;
    attempt(range);
    if (overflowed_) {
      block = (range.size() + 1) / 2;
    } else {
      begin = range.end;
    }
  }
  overflowed_ = outer;
}

template <typename Attempt>
void Evaluator::InLocalBlocks(NodeSpan nodes, Attempt attempt) {
  for (size_t begin = 0, end = 0; begin < nodes.size(); begin = end) {
    end = std::min(begin + options_.local_block, nodes.size());
    // A node that holds the next ones may have attributes or text before them.
    constexpr size_t kLastNodes = 8;
    for (size_t i = end - std::min(end - begin, kLastNodes), stop = end;
         i < stop && end < nodes.size(); ++i) {
      const NodeId after = tree_.End(nodes[i]);
      while (end < nodes.size() && nodes[i] < nodes[end] && nodes[end] < after)
        ++end;
    }
    InBlocks(end - begin, kNoLimit, [&](Range block) {
      attempt(Range{begin + block.begin, begin + block.end});
    });
  }
}

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_EVALUATOR_H_
