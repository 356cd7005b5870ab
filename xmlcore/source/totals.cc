#include "xmlcore/source/totals.h"

#include <memory>
#include <utility>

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
    std::string scratch;
    for (const NodeId node : nodes)
      addends.push_back(ParseNumber(tree.StringValue(node, scratch)));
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

absl::Status Totals::Deliver(const xpath::Expr& query, ResultSink& sink) const {
  xpath::Evaluator evaluator(EmptyTree(), {});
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
  const Result result(evaluator.Evaluate(query), EmptyTree());
  XYLEM_RETURN_IF_ERROR(evaluator.status());
  return sink.Scalar(result);
}

}  // namespace xylem
