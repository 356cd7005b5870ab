#include "xmlcore/source/streamer.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/path_automaton.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/source/cut_judge.h"
#include "xmlcore/source/scout.h"
#include "xmlcore/source/window.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/value.h"

namespace xylem {
namespace {

using xpath::Expr;

// Beyond these, a pause would take too long and a report too much memory.
constexpr size_t kDeepestPause = 256;
constexpr size_t kMostAddends = 8192;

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

class Streamer final : public Scanner {
 public:
  Streamer(const Expr& expr, const StreamPlan& plan,
           const std::shared_ptr<const NameTable>& names, size_t window_bytes)
      : expr_(expr), plan_(plan), window_(plan, names, window_bytes) {}

  void Start(const Task& task) override {
    task_ = task;
    wants_content_ =
        expr_.type == Type::kNodeSet && task.sink->content() != Content::kNone;
    window_.builder().Attach(*task.reader);
    is_settled_.assign(plan_.aggregates.size(), false);
    if (task.findings != nullptr) ordinals_.emplace();
  }

  size_t Divisible(std::span<const Event> open) override {
    if (!judge_.has_value())
      judge_.emplace(expr_, plan_, window_, wants_content_);
    return judge_->Divisible(open);
  }

  void Begin(std::span<const Event> open) override {
    window_.Begin(open);
    continued_.reset();
    first_undelivered_ = kRootNode;
  }

  absl::Status Add(std::span<const Event> batch) override {
    for (bool is_due = true; is_due;) {
      const std::span<const Event> before = batch;
      is_due = window_.Add(batch);
      if (ordinals_.has_value())
        ordinals_->Add(before.first(before.size() - batch.size()));
      if (is_due) XYLEM_RETURN_IF_ERROR(Cut());
    }
    if (window_.builder().bytes() > task_.budget && !continued_.has_value() &&
        task_.reader->CanReopen()) {
      report_.gave_up = true;
      return absl::AbortedError("one pass would hold too much");
    }
    return window_.builder().EndBatch();
  }

  absl::Status Finish(End end) override {
    if (end == End::kError) return DeliverCertain();
    if (ordinals_.has_value() &&
        ordinals_->count() != task_.findings->elements) {
      return absl::DataLossError(
          Cat(task_.reader->input().name,
              ": the file has changed while it was read"));
    }
    return Evaluate(end == End::kCut ? window_.builder().OpenNodes()
                                     : NodeSet())
        .status();
  }

  absl::Status Pause() override {
    if (expr_.type != Type::kNodeSet ||
        window_.builder().depth() > kDeepestPause)
      return absl::OkStatus();
    if (window_.CanCut() && (window_.has_news() || continued_.has_value()))
      XYLEM_RETURN_IF_ERROR(Cut());
    return window_.has_news() && window_.CutSoon() ? DeliverCertain()
                                                   : absl::OkStatus();
  }

  Report TakeReport() override { return std::exchange(report_, {}); }

  bool has_much_to_report() const override {
    return std::ranges::any_of(report_.subtotals, [](const Subtotal& subtotal) {
      return subtotal.addends.size() > kMostAddends;
    });
  }

 private:
  absl::Status Cut() {
    const NodeSet open = window_.builder().OpenNodes();
    if (ordinals_.has_value() && !FirstPassAllows(open))
      return absl::OkStatus();
    XYLEM_ASSIGN_OR_RETURN(const bool is_done, Evaluate(open));
    if (!is_done) return absl::OkStatus();
    window_.Advance();
    first_undelivered_ = kRootNode;
    inherited_counts_ = open_counts_;
    return absl::OkStatus();
  }

  // False if the window must grow first. Nothing is `open` in the last one.
  absl::StatusOr<bool> Evaluate(const NodeSet& open) {
    XYLEM_RETURN_IF_ERROR(window_.builder().EndBatch());
    report_.most_held = std::max(report_.most_held, window_.builder().bytes());
    xpath::Evaluator evaluator = window_.Close(open);
    if (ordinals_.has_value()) {
      SetSizes(window_.inherited(), inherited_counts_);
      SetSizes(open, open_counts_);
    }
    if (expr_.type != Type::kNodeSet) {
      XYLEM_RETURN_IF_ERROR(Accumulate(evaluator));
      return true;
    }

    const NodeSet nodes = Undelivered(evaluator);
    XYLEM_RETURN_IF_ERROR(evaluator.status());
    if (const std::optional<size_t> depth = MustWaitFor(nodes, open)) {
      window_.KeepWhole(*depth);
      return false;
    }
    XYLEM_RETURN_IF_ERROR(Deliver(nodes, open));
    return true;
  }

  bool FirstPassAllows(const NodeSet& open) {
    open_counts_.clear();
    for (size_t depth = 0; depth < open.size(); ++depth) {
      const auto found = task_.findings->divisible.find((*ordinals_)[depth]);
      if (found == task_.findings->divisible.end()) {
        window_.KeepWhole(depth);
        return false;
      }
      open_counts_.push_back(&found->second);
    }
    return true;
  }

  void SetSizes(const NodeSet& nodes,
                std::span<const Findings::Counts* const> counts) {
    for (size_t i = 0; i < plan_.clues.size(); ++i) {
      const Expr* const predicate = plan_.clues[i].sized;
      for (size_t k = 0; predicate != nullptr && k < nodes.size(); ++k)
        window_.carry().SetSize(*predicate, nodes[k], (*counts[k])[i]);
    }
  }

  absl::Status Accumulate(xpath::Evaluator& evaluator) {
    report_.subtotals.resize(plan_.aggregates.size());
    for (size_t i = 0; i < plan_.aggregates.size(); ++i) {
      if (is_settled_[i]) continue;
      const Expr& aggregate = *plan_.aggregates[i];
      report_.subtotals[i].Add(aggregate,
                               window_.NewNodes(aggregate.operand(), evaluator),
                               window_.tree(), evaluator);
      is_settled_[i] = report_.subtotals[i].settled.has_value();
    }
    return evaluator.status();
  }

  NodeSet Undelivered(xpath::Evaluator& evaluator) const {
    NodeSet nodes = window_.NewNodes(expr_, evaluator);
    nodes.erase(nodes.begin(),
                std::ranges::lower_bound(nodes, first_undelivered_));
    return nodes;
  }

  // Where the window cannot be cut. A scalar is never certain, and in a second
  // pass the plan alone does not tell what is.
  absl::Status DeliverCertain() {
    const NodeSet open = window_.builder().OpenNodes();
    if (expr_.type != Type::kNodeSet || ordinals_.has_value() ||
        IsContinuedIn(open))
      return absl::OkStatus();

    const NodeSet unfinished = UnfinishedNodes(window_.builder());
    xpath::Evaluator evaluator = window_.Close(open);
    NodeSet nodes = Undelivered(evaluator);
    XYLEM_RETURN_IF_ERROR(evaluator.status());
    KeepCertain(nodes, plan_.pattern, window_.tree(), unfinished,
                task_.sink->content());
    if (!nodes.empty()) first_undelivered_ = nodes.back() + 1;
    return Deliver(nodes, open);
  }

  bool IsUnfinished(NodeId node, const NodeSet& open) const {
    return wants_content_ && std::ranges::binary_search(open, node);
  }

  bool IsContinuedIn(const NodeSet& open) const {
    return continued_.has_value() &&
           IsUnfinished(window_.inherited()[*continued_], open);
  }

  // A result inside another comes after it, and so must wait for its end. This
  // is the depth of the outermost open result that has others inside it.
  std::optional<size_t> MustWaitFor(NodeSpan nodes, const NodeSet& open) const {
    if (nodes.empty() || !wants_content_) return std::nullopt;
    if (IsContinuedIn(open)) return continued_;
    for (size_t depth = 0; depth < open.size(); ++depth) {
      if (open[depth] < nodes.back() &&
          std::ranges::binary_search(nodes, open[depth]))
        return depth;
    }
    return std::nullopt;
  }

  absl::Status Deliver(NodeSpan nodes, const NodeSet& open) {
    if (continued_.has_value()) {
      XYLEM_RETURN_IF_ERROR(DeliverPiece(window_.inherited()[*continued_],
                                         window_.first_new(), open));
    }
    const size_t skipped = std::min<uint64_t>(task_.skipped, nodes.size());
    task_.skipped -= skipped;
    nodes = nodes.subspan(skipped);
    if (nodes.empty()) return absl::OkStatus();

    report_.delivered += nodes.size();
    const Tree& tree = window_.tree();
    if (!IsUnfinished(nodes.back(), open))
      return task_.sink->Nodes(tree, nodes);
    XYLEM_RETURN_IF_ERROR(
        task_.sink->Nodes(tree, nodes.first(nodes.size() - 1)));
    return DeliverPiece(nodes.back(), kRootNode, open);
  }

  absl::Status DeliverPiece(NodeId node, NodeId resume, const NodeSet& open) {
    const size_t depth = std::ranges::find(open, node) - open.begin();
    continued_ = depth < open.size() ? std::optional(depth) : std::nullopt;
    return task_.sink->NodePiece(window_.tree(), node,
                                 {resume, open.size() - depth});
  }

  const Expr& expr_;
  const StreamPlan& plan_;
  Window window_;
  std::optional<CutJudge> judge_;

  Task task_;
  Report report_;
  bool wants_content_ = false;
  std::vector<bool> is_settled_;  // For each aggregate.

  // The depth of the result that is being delivered in pieces.
  std::optional<size_t> continued_;
  NodeId first_undelivered_ = kRootNode;

  // In a second pass: the findings on the open and on the inherited nodes.
  std::optional<Ordinals> ordinals_;
  std::vector<const Findings::Counts*> open_counts_;
  std::vector<const Findings::Counts*> inherited_counts_;
};

}  // namespace

std::unique_ptr<Scanner> NewStreamer(
    const Expr& expr, const StreamPlan& plan,
    const std::shared_ptr<const NameTable>& names, size_t window_bytes) {
  return std::make_unique<Streamer>(expr, plan, names, window_bytes);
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
