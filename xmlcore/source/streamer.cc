#include "xmlcore/source/streamer.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "xmlcore/analysis/content.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/source/projector.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/position_carry.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem {
namespace {

using xpath::Expr;
using xpath::Function;

// A call or a comparison on a node-set that comes a window at a time.
class Aggregate {
 public:
  explicit Aggregate(const Expr& expr) : expr_(&expr) {}

  const Expr& expr() const { return *expr_; }

  // No later node can change the value.
  bool settled() const { return settled_; }

  const Value& value() const { return *value_; }

  void Add(NodeSet nodes, const Document& window, xpath::Evaluator& evaluator) {
    if (expr_->IsCall(Function::kCount) || expr_->IsCall(Function::kSum)) {
      double total = value_.has_value() ? std::get<double>(*value_) : 0;
      for (const NodeId node : nodes) {
        total += expr_->IsCall(Function::kSum)
                     ? ParseNumber(window.StringValue(node))
                     : 1;
      }
      value_ = total;
      return;
    }

    // The others take the first node, or ask whether there is any.
    if (nodes.empty() && value_.has_value()) return;
    const bool found = !nodes.empty();
    evaluator.Assume(expr_->operand(), std::move(nodes));
    value_ = evaluator.Evaluate(*expr_);
    settled_ = expr_->AsksForAnyNode() ? std::get<bool>(*value_) : found;
  }

 private:
  const Expr* expr_;
  std::optional<Value> value_;
  bool settled_ = false;
};

class Streamer {
 public:
  Streamer(const Expr& expr, const StreamPlan& plan, Reader& reader,
           size_t window_bytes, ResultSink& sink)
      : expr_(expr),
        reader_(reader),
        sink_(sink),
        window_bytes_(window_bytes),
        full_(window_bytes),
        builder_(reader),
        projector_(plan.pattern, *reader.names(), builder_),
        carry_(plan.carried) {
    for (const Expr* aggregate : plan.aggregates)
      aggregates_.emplace_back(*aggregate);
  }

  absl::Status Run() {
    XYLEM_RETURN_IF_ERROR(
        reader_.ForEachBatch([&](std::span<const Event> batch) {
          while (projector_.Add(batch, full_)) {
            XYLEM_RETURN_IF_ERROR(Window(builder_.OpenNodes()));
          }
          return builder_.EndBatch();
        }));
    return Window({});
  }

 private:
  // Evaluates the window in the builder. Nothing is `open` in the last one.
  absl::Status Window(const NodeSet& open) {
    XYLEM_RETURN_IF_ERROR(builder_.EndBatch());
    const Document& window = builder_.Preview();
    carry_.StartWindow(open, first_new_);
    xpath::Evaluator evaluator(window, {.carry = &carry_});

    if (expr_.type != Type::kNodeSet) {
      XYLEM_RETURN_IF_ERROR(Accumulate(window, evaluator, open.empty()));
    } else {
      const NodeSet nodes = NewNodes(expr_, evaluator);
      XYLEM_RETURN_IF_ERROR(evaluator.status());
      if (MustWait(nodes, open)) {
        full_ = 2 * builder_.bytes();
        return absl::OkStatus();
      }
      XYLEM_RETURN_IF_ERROR(Deliver(window, nodes, open));
    }

    builder_.Prune();
    inherited_ = builder_.OpenNodes();
    carry_.EndWindow(inherited_);
    first_new_ = builder_.Preview().size();

    // Evaluating the open elements again and again must not be most of the
    // work.
    full_ = window_bytes_ == 0 ? 0 : window_bytes_ + 2 * builder_.bytes();
    return absl::OkStatus();
  }

  NodeSet NewNodes(const Expr& expr, xpath::Evaluator& evaluator) const {
    NodeSet nodes = std::get<NodeSet>(evaluator.Evaluate(expr));
    nodes.erase(nodes.begin(), std::ranges::lower_bound(nodes, first_new_));
    return nodes;
  }

  absl::Status Accumulate(const Document& window, xpath::Evaluator& evaluator,
                          bool last) {
    for (Aggregate& aggregate : aggregates_) {
      if (aggregate.settled()) continue;
      aggregate.Add(NewNodes(aggregate.expr().operand(), evaluator), window,
                    evaluator);
    }
    if (!last) return evaluator.status();

    for (const Aggregate& aggregate : aggregates_)
      evaluator.Assume(aggregate.expr(), aggregate.value());
    const Result result(evaluator.Evaluate(expr_), window);
    XYLEM_RETURN_IF_ERROR(evaluator.status());
    return sink_.Scalar(result);
  }

  bool IsUnfinished(NodeId node, const NodeSet& open) const {
    return sink_.content() != Content::kNone &&
           std::ranges::binary_search(open, node);
  }

  // A result inside another comes after it, and so must wait for its end.
  bool MustWait(NodeSpan nodes, const NodeSet& open) const {
    if (nodes.empty()) return false;
    if (continued_.has_value() && IsUnfinished(inherited_[*continued_], open))
      return true;
    return std::ranges::any_of(open, [&](NodeId node) {
      return IsUnfinished(node, open) && node < nodes.back() &&
             std::ranges::binary_search(nodes, node);
    });
  }

  absl::Status Deliver(const Document& window, NodeSpan nodes,
                       const NodeSet& open) {
    if (continued_.has_value()) {
      XYLEM_RETURN_IF_ERROR(
          DeliverPiece(window, inherited_[*continued_], first_new_, open));
    }
    if (nodes.empty()) return absl::OkStatus();
    if (!IsUnfinished(nodes.back(), open)) return sink_.Nodes(window, nodes);
    XYLEM_RETURN_IF_ERROR(sink_.Nodes(window, nodes.first(nodes.size() - 1)));
    return DeliverPiece(window, nodes.back(), kRootNode, open);
  }

  absl::Status DeliverPiece(const Document& window, NodeId node, NodeId resume,
                            const NodeSet& open) {
    const size_t depth = std::ranges::find(open, node) - open.begin();
    continued_ = depth < open.size() ? std::optional(depth) : std::nullopt;
    return sink_.NodePiece(window, node, {resume, open.size() - depth});
  }

  const Expr& expr_;
  Reader& reader_;
  ResultSink& sink_;
  const size_t window_bytes_;
  size_t full_;

  DocumentBuilder builder_;
  Projector projector_;
  xpath::PositionCarry carry_;
  std::vector<Aggregate> aggregates_;

  // The open nodes that this window has from the last, and the first after
  // them.
  NodeSet inherited_;
  NodeId first_new_ = kRootNode;

  // The depth of the result that is being delivered in pieces.
  std::optional<size_t> continued_;
};

}  // namespace

absl::Status Stream(const Expr& expr, const StreamPlan& plan, Reader& reader,
                    size_t window_bytes, ResultSink& sink) {
  return Streamer(expr, plan, reader, window_bytes, sink).Run();
}

}  // namespace xylem
