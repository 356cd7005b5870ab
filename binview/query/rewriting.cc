#include "binview/query/rewriting.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "binview/language/definition.h"
#include "binview/layout/layout.h"
#include "binview/layout/snapshot.h"
#include "binview/options.h"
#include "binview/query/path_scan.h"
#include "binview/query/predicates.h"
#include "binview/query/view_tree.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/value.h"

namespace xylem::binview {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Function;
using xpath::Op;

constexpr size_t kBatch = 4096;

bool IsScanned(const Query& query, const ViewTree& tree) {
  return tree.rewriting() == Rewriting::kRuns &&
         !query.parsed().uses_namespace_axis &&
         !query.parsed().uses_given_nodes;
}

bool IsPathOrFilter(const Expr& expr) {
  return expr.op == Op::kPath || expr.op == Op::kFilter;
}

bool TakesFirstNode(Function function) {
  using enum Function;
  return function == kBoolean || function == kNumber || function == kString ||
         function == kName || function == kLocalName ||
         function == kNamespaceUri;
}

class Rewriter {
 public:
  explicit Rewriter(const ViewTree& tree) : tree_(tree) {}

  // Leaves a constant in the place of what can be scanned.
  void Rewrite(ExprPtr& expr, bool at_root) {
    RewritePredicates(*expr);
    RewriteOperands(expr, at_root);
  }

  // Returns false unless the whole of `path` can be scanned.
  bool Stream(Expr& path, ResultSink& sink) {
    std::optional<PathScan> scan = WholeScan(path, true);
    if (!scan.has_value()) return false;

    Predicates predicates(tree_);
    NodeSet batch;
    const auto deliver = [&] {
      status_.Update(predicates.status());
      if (status_.ok()) status_ = sink.Nodes(tree_, batch);
      batch.clear();
      return status_.ok();
    };
    scan->ForEach(predicates, [&](const Run& nodes) {
      for (uint64_t i = 0; i < nodes.count; ++i) {
        batch.push_back(nodes[i].id);
        if (batch.size() == kBatch && !deliver()) return false;
      }
      return true;
    });
    deliver();
    return true;
  }

  // Those of `expr` and of its operands.
  void RewritePredicates(Expr& expr) {
    for (const ExprPtr& operand : expr.operands) RewritePredicates(*operand);
    for (ExprPtr& predicate : expr.predicates) Rewrite(predicate, false);
    for (xpath::Step& step : expr.steps) {
      for (ExprPtr& predicate : step.predicates) Rewrite(predicate, false);
    }
  }

  void RewriteOperands(ExprPtr& expr, bool at_root) {
    if (expr->op == Op::kCall && !expr->operands.empty() &&
        RewriteCall(expr, at_root))
      return;
    std::optional<PathScan> scan = IsPathOrFilter(*expr)
                                       ? PathScan::Plan(*expr, at_root, tree_)
                                       : std::nullopt;
    if (!scan.has_value()) {
      for (ExprPtr& operand : expr->operands) RewriteOperands(operand, at_root);
      return;
    }

    ExprPtr nodes = xpath::MakeLiteral(NodesOf(*scan, kNoLimit));
    std::vector<xpath::Step>& steps = expr->steps;
    steps.erase(steps.begin(),
                steps.end() - static_cast<ptrdiff_t>(scan->steps_left()));
    expr = xpath::MakePath(std::move(nodes), std::move(steps));
  }

  absl::Status status() const {
    return status_.ok() ? tree_.status() : status_;
  }

 private:
  std::optional<PathScan> WholeScan(const Expr& expr, bool at_root) const {
    std::optional<PathScan> scan = PathScan::Plan(expr, at_root, tree_);
    return scan.has_value() && scan->steps_left() == 0 ? scan : std::nullopt;
  }

  bool RewriteCall(ExprPtr& call, bool at_root) {
    std::optional<PathScan> scan = WholeScan(call->operand(), at_root);
    if (!scan.has_value()) return false;
    if (TakesFirstNode(call->function)) {
      call->operands[0] = xpath::MakeLiteral(NodesOf(*scan, 1));
      return true;
    }
    if (call->function != Function::kCount && call->function != Function::kSum)
      return false;
    Predicates predicates(tree_);
    const double number = call->function == Function::kSum
                              ? Sum(*scan, predicates)
                              : static_cast<double>(scan->Count(predicates));
    status_.Update(predicates.status());
    call = xpath::MakeLiteral(number);
    return true;
  }

  static double Sum(PathScan& scan, Predicates& predicates) {
    double sum = 0;
    std::array<double, Predicates::kBlock> numbers;
    scan.ForEach(predicates, [&](const Run& nodes) {
      for (uint64_t begin = 0; begin < nodes.count; begin += numbers.size()) {
        const Run block = nodes.Slice(
            begin, std::min<uint64_t>(numbers.size(), nodes.count - begin));
        predicates.Numbers(block, numbers.data());
        sum = std::accumulate(numbers.begin(), numbers.begin() + block.count,
                              sum);
      }
      return true;
    });
    return sum;
  }

  NodeSet NodesOf(PathScan& scan, size_t limit) {
    Predicates predicates(tree_);
    NodeSet found;
    scan.ForEach(predicates, [&](const Run& nodes) {
      for (uint64_t i = 0; i < nodes.count && found.size() < limit; ++i)
        found.push_back(nodes[i].id);
      return found.size() < limit;
    });
    status_.Update(predicates.status());
    return found;
  }

  const ViewTree& tree_;
  absl::Status status_;
};

// A line for each path from the root.
void DescribeScans(const Expr& expr, bool at_root, const ViewTree& tree,
                   std::string& plan) {
  const std::optional<PathScan> scan =
      IsPathOrFilter(expr) ? PathScan::Plan(expr, at_root, tree) : std::nullopt;
  if (scan.has_value() && expr.op == Op::kPath) {
    plan += "scanned in runs:";
    for (size_t i = 0; i < expr.steps.size(); ++i) {
      const xpath::Step& step = expr.steps[i];
      if (i + scan->steps_left() == expr.steps.size())
        plan += Cat(i == 0 ? " no step" : "", "; then held in memory:");
      plan += Cat(" ", AxisName(step.axis), "::", step.test.local.value_or("*"),
                  step.predicates.empty() ? "" : "[...]");
    }
    plan += '\n';
  }
  xpath::ForEachPart(expr, [&](const ExprPtr& part) {
    DescribeScans(*part, at_root && std::ranges::count(expr.operands, part) > 0,
                  tree, plan);
  });
}

}  // namespace

absl::Status RunQuery(const Query& query, const ViewTree& tree,
                      ResultSink& sink) {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, query.ForRoot(tree));
  if (!IsScanned(bound, tree)) return RunOnTree(bound, tree, sink);

  ExprPtr expr = CopyOf(*bound.parsed().expr);
  Rewriter rewriter(tree);
  rewriter.RewritePredicates(*expr);
  if (rewriter.Stream(*expr, sink)) return rewriter.status();
  rewriter.RewriteOperands(expr, true);
  XYLEM_RETURN_IF_ERROR(rewriter.status());

  xpath::Evaluator engine(tree, {});
  const Result result(engine.Evaluate(*expr), tree);
  XYLEM_RETURN_IF_ERROR(engine.status());
  XYLEM_RETURN_IF_ERROR(result.type() == Type::kNodeSet
                            ? sink.Nodes(tree, result.nodes())
                            : sink.Scalar(result));
  return tree.status();
}

absl::StatusOr<std::string> ExplainQuery(const Query& query,
                                         const ViewTree& tree) {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, query.ForRoot(tree));
  std::string plan = Cat("binary view by ", tree.file().definition->name, ": ",
                         tree.rewriting() == Rewriting::kOff
                             ? "every node visited is made (alpha)"
                             : "steps are offset arithmetic (lambda); only "
                               "values that count are read (mu)",
                         "\n");
  if (IsScanned(bound, tree))
    DescribeScans(*bound.parsed().expr, true, tree, plan);
  return plan + bound.Explain();
}

}  // namespace xylem::binview
