#ifndef XYLEM_XMLCORE_SOURCE_TOTALS_H_
#define XYLEM_XMLCORE_SOURCE_TOTALS_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/value.h"

namespace xylem {

// What a stretch of a document gives to one of a plan's aggregates.
struct Subtotal {
  uint64_t count = 0;

  // Those of a sum. They are added in document order, or its last digits would
  // depend on the threads.
  std::vector<double> addends;

  // Of any other aggregate, if no later node can change it.
  std::optional<Value> settled;

  // `nodes` are the next of the aggregate's operand.
  void Add(const xpath::Expr& aggregate, NodeSet nodes, const Tree& tree,
           xpath::Evaluator& evaluator);
};

// The aggregates of a query whose value is not a node-set.
class Totals {
 public:
  explicit Totals(std::span<const xpath::Expr* const> aggregates)
      : aggregates_(aggregates), totals_(aggregates.size()) {}

  // Of the next stretch: one for each aggregate, or none.
  void Add(std::span<const Subtotal> subtotals);

  // Whether no later stretch can change any.
  bool IsSettled() const;

  // Makes `evaluator` take them for what they are so far.
  void AssumeIn(xpath::Evaluator& evaluator) const;

  absl::Status Deliver(const xpath::Expr& query, ResultSink& sink) const;

 private:
  struct Total {
    double number = 0;
    std::optional<Value> settled;
  };

  std::span<const xpath::Expr* const> aggregates_;
  std::vector<Total> totals_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_TOTALS_H_
