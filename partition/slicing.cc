// Ours: choosing slices.

#include "partition/slicing.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "xmlcore/analysis/parts.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/value.h"

namespace xylem::partition {
namespace {

using xpath::Expr;

// Such as (//a)[3], whose positions run through the whole document.
bool CountsAcrossDocument(const Expr& expr) {
  return std::ranges::any_of(expr.predicates, &Expr::is_positional) ||
         std::ranges::any_of(expr.operands, [](const xpath::ExprPtr& operand) {
           return CountsAcrossDocument(*operand);
         });
}

// A flag for each path: whether a slice may start directly inside its elements.
// Those that are open there get made up on both sides, so the query must not
// care for them.
std::vector<uint8_t> PathsToCutIn(const PathSummary& summary,
                                  const std::vector<uint8_t>& parts) {
  std::vector<uint8_t> may_cut(summary.size(), 1);
  for (PathId path = 0; path < summary.size(); ++path)
    may_cut[path] = may_cut[summary[path].parent] != 0 &&
                    parts[TagsOf(path)] == 0 && parts[LeavesOf(path)] == 0;
  return may_cut;
}

}  // namespace

std::string ObstacleToSlicing(const Query& query, Content content) {
  const Expr& expr = *query.parsed().expr;
  if (expr.type != Type::kNodeSet && !expr.IsCall(xpath::Function::kCount))
    return "it gives neither nodes nor their count()";
  if (query.parsed().uses_namespace_axis) return "it uses the namespace axis";
  if (CountsAcrossDocument(expr))
    return "it uses positions in the whole document";
  StreamPlan plan = PlanStream(expr, content, true);
  if (!plan.streams()) return plan.obstacle;

  // Every slice has a root node, so each would give it.
  const Expr& nodes = expr.type == Type::kNodeSet ? expr : expr.operand();
  const auto states = StatesOfResult(nodes, plan.pattern);
  if (std::ranges::find(states, PathPattern::kRoot) != states.end())
    return "its result may have the root node";
  return "";
}

Slicing ChooseSlices(const Catalog& catalog, const ReadingPlan& plan,
                     size_t most) {
  std::vector<size_t> in_order(catalog.stretches.size());
  std::iota(in_order.begin(), in_order.end(), 0);
  std::ranges::stable_sort(in_order, {}, [&](size_t number) {
    return catalog.stretches[number].order;
  });
  const auto bytes_of = [&](size_t number) {
    return plan.stretches[number] * catalog.stretches[number].size;
  };
  uint64_t left = 0;
  for (const size_t number : in_order) left += bytes_of(number);

  const std::vector<uint8_t> may_cut =
      PathsToCutIn(catalog.guide.summary, plan.parts);
  std::vector<Slice> slices(1);
  for (const size_t number : in_order) {
    const Stretch& stretch = catalog.stretches[number];
    Slice& last = slices.back();
    const bool has_its_share = slices.size() < most && left > 0 &&
                               last.bytes * (most - slices.size()) >= left;
    if (has_its_share && stretch.order > last.begin &&
        stretch.from != kRootPath && may_cut[stretch.from] != 0) {
      last.end = stretch.order;
      slices.push_back({.begin = stretch.order});
    }
    slices.back().bytes += bytes_of(number);
    left -= bytes_of(number);
  }

  if (slices.size() > 1) return {std::move(slices)};
  const bool needs_root = may_cut[1] == 0;
  return {{},
          needs_root ? "it needs the root element, or all text"
                     : "it reads too few records"};
}

void Restrict(const Catalog& catalog, const Slice& slice, ReadingPlan& plan) {
  plan.slice = slice;

  // By fragment: where the stretch after this one starts.
  std::vector<uint64_t> ends(catalog.descriptions.size(), Slice().end);
  for (size_t number = catalog.stretches.size(); number-- > 0;) {
    const Stretch& stretch = catalog.stretches[number];
    const uint64_t end = std::exchange(
        ends[catalog.files[stretch.file].fragment], stretch.order);
    if (stretch.order >= slice.end || (slice.begin > 0 && end <= slice.begin))
      plan.stretches[number] = 0;
  }
}

}  // namespace xylem::partition
