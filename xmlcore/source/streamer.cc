#include "xmlcore/source/streamer.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/path_automaton.h"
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

// Cuts `nodes`, the result on a tree that an error has cut short, before the
// first that the rest of the input could have changed: one whose content is
// wanted and is unfinished, or one in an unfinished node that must be whole.
void KeepCertain(NodeSet& nodes, const PathPattern& pattern, const Tree& tree,
                 const NodeSet& unfinished, Content content) {
  PathAutomaton automaton(pattern, tree.names());
  PathAutomaton::Move move = {PathAutomaton::kStart, 0};
  for (const NodeId node : unfinished) {
    if (node != kRootNode)
      move = automaton.Next(move.state, tree.Kind(node), tree.NameOf(node));
    if ((move.demand & kWhole) != 0 || tree.Kind(node) == NodeKind::kText ||
        (content != Content::kNone &&
         std::ranges::binary_search(nodes, node))) {
      nodes.erase(std::ranges::lower_bound(nodes, node), nodes.end());
      return;
    }
  }
}

class Streamer {
 public:
  Streamer(const Expr& expr, const StreamPlan& plan, Reader& reader,
           size_t window_bytes, ResultSink& sink, size_t& most_held)
      : expr_(expr),
        pattern_(plan.pattern),
        reader_(reader),
        sink_(sink),
        most_held_(most_held),
        window_bytes_(window_bytes),
        full_(window_bytes),
        builder_(reader),
        projector_(plan.pattern, *reader.names(), builder_),
        carry_(plan.carried) {
    for (const Expr* aggregate : plan.aggregates)
      aggregates_.emplace_back(*aggregate);
  }

  absl::Status Run() {
    for (;;) {
      auto batch = reader_.Next();
      if (!batch.ok()) {
        BrokenWindow().IgnoreError();  // The input's error came first.
        return batch.status();
      }
      if (batch->empty()) return Window({});

      while (projector_.Add(*batch, full_))
        XYLEM_RETURN_IF_ERROR(Window(builder_.OpenNodes()));
      XYLEM_RETURN_IF_ERROR(builder_.EndBatch());
    }
  }

 private:
  // Evaluates the window in the builder. Nothing is `open` in the last one.
  absl::Status Window(const NodeSet& open) {
    XYLEM_RETURN_IF_ERROR(builder_.EndBatch());
    const Document& window = builder_.Preview();
    most_held_ = std::max(most_held_, builder_.bytes());
    carry_.StartWindow(open, first_new_);
    xpath::Evaluator evaluator(window, {.carry = &carry_});

    if (expr_.type != Type::kNodeSet) {
      XYLEM_RETURN_IF_ERROR(Accumulate(window, evaluator, open.empty()));
    } else {
      const NodeSet nodes = NewNodes(expr_, evaluator);
      XYLEM_RETURN_IF_ERROR(evaluator.status());
      if (const std::optional<size_t> depth = MustWaitFor(nodes, open)) {
        if (*depth == 0) full_ = kNoLimit;
        projector_.KeepWhole(*depth);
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

  // The last window before an error in the input. A scalar is never certain.
  absl::Status BrokenWindow() {
    if (expr_.type != Type::kNodeSet) return absl::OkStatus();
    const NodeSet open = builder_.OpenNodes();
    if (continued_.has_value() && IsUnfinished(inherited_[*continued_], open))
      return absl::OkStatus();

    const NodeSet unfinished = UnfinishedNodes(builder_);
    const Document& window = builder_.Preview();
    carry_.StartWindow(open, first_new_);
    xpath::Evaluator evaluator(window, {.carry = &carry_});
    NodeSet nodes = NewNodes(expr_, evaluator);
    XYLEM_RETURN_IF_ERROR(evaluator.status());
    KeepCertain(nodes, pattern_, window, unfinished, sink_.content());
    return Deliver(window, nodes, open);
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

  // A result inside another comes after it, and so must wait for its end. This
  // is the depth of the outermost open result that has others inside it.
  std::optional<size_t> MustWaitFor(NodeSpan nodes, const NodeSet& open) const {
    if (nodes.empty() || sink_.content() == Content::kNone) return std::nullopt;
    if (continued_.has_value() && IsUnfinished(inherited_[*continued_], open))
      return continued_;
    for (size_t depth = 0; depth < open.size(); ++depth) {
      if (open[depth] < nodes.back() &&
          std::ranges::binary_search(nodes, open[depth]))
        return depth;
    }
    return std::nullopt;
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
  const PathPattern& pattern_;
  Reader& reader_;
  ResultSink& sink_;
  size_t& most_held_;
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
                    size_t window_bytes, ResultSink& sink, size_t& most_held) {
  return Streamer(expr, plan, reader, window_bytes, sink, most_held).Run();
}

absl::Status DeliverCertainNodes(const Expr& expr, const StreamPlan& plan,
                                 const Tree& tree, const NodeSet& unfinished,
                                 ResultSink& sink) {
  if (expr.type != Type::kNodeSet) return absl::OkStatus();
  xpath::Evaluator evaluator(tree, {});
  NodeSet nodes = std::get<NodeSet>(evaluator.Evaluate(expr));
  XYLEM_RETURN_IF_ERROR(evaluator.status());
  KeepCertain(nodes, plan.pattern, tree, unfinished, sink.content());
  return sink.Nodes(tree, nodes);
}

NodeSet UnfinishedNodes(DocumentBuilder& builder) {
  NodeSet nodes = builder.OpenNodes();
  if (builder.in_text()) nodes.push_back(builder.Preview().size() - 1);
  return nodes;
}

}  // namespace xylem
