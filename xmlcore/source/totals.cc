#include "xmlcore/source/totals.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "xmlcore/base/arena.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/xpath/functions.h"

namespace xylem {
namespace {

using xpath::Function;

const Tree& EmptyTree() {
  static const Tree* const tree =
      DocumentBuilder(std::make_shared<const NameTable>())
          .Finish(DocumentBuilder::Use::kOneQuery)
          .release();
  return *tree;
}

}  // namespace

void Subtotal::Add(const xpath::Expr& aggregate, NodeSet nodes,
                   const Tree& tree, xpath::Evaluator& evaluator) {
  if (aggregate.IsCall(Function::kCount)) {
    count += nodes.size();
  } else if (aggregate.IsCall(Function::kSum)) {
    Arena arena;
    const std::vector<double> numbers =
        xpath::ParseNumbers(tree.StringValues(nodes, arena));
    addends.insert(addends.end(), numbers.begin(), numbers.end());
  } else if (!nodes.empty()) {
    // The others take the first node, or ask whether there is any.
    evaluator.Assume(aggregate.operand(), std::move(nodes));
    Value value = evaluator.Evaluate(aggregate);
    if (!aggregate.AsksForAnyNode() || ToBoolean(value))
      settled = std::move(value);
  }
}

void Totals::Add(std::span<const Subtotal> subtotals) {
  for (size_t i = 0; i < subtotals.size(); ++i) {
    Total& total = totals_[i];
    total.number += static_cast<double>(subtotals[i].count);
    for (const double addend : subtotals[i].addends) total.number += addend;
    if (!total.settled.has_value()) total.settled = subtotals[i].settled;
  }
}

bool Totals::IsSettled() const {
  return std::ranges::all_of(
      totals_, [](const Total& total) { return total.settled.has_value(); });
}

void Totals::AssumeIn(xpath::Evaluator& evaluator) const {
  for (size_t i = 0; i < totals_.size(); ++i) {
    const xpath::Expr& aggregate = *aggregates_[i];
    const Total& total = totals_[i];
    if (aggregate.IsCall(Function::kCount) ||
        aggregate.IsCall(Function::kSum)) {
      evaluator.Assume(aggregate, total.number);
    } else if (total.settled.has_value()) {
      evaluator.Assume(aggregate, *total.settled);
    } else {
      evaluator.Assume(aggregate.operand(), NodeSet());
    }
  }
}

absl::Status Totals::Deliver(const xpath::Expr& query, ResultSink& sink) const {
  xpath::Evaluator evaluator(EmptyTree(), {});
  AssumeIn(evaluator);
  const Result result(evaluator.Evaluate(query), EmptyTree());
  XYLEM_RETURN_IF_ERROR(evaluator.status());
  return sink.Scalar(result);
}

}  // namespace xylem
