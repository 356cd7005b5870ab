#include "xmlcore/tree/axis_join.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "xmlcore/tree/axis_walker.h"
#include "xmlcore/tree/node_set.h"

namespace xylem {
namespace {

// Sorts `keys`, and `nodes` along with them. Ties keep their order.
void SortByKey(std::vector<NodeId>& keys, std::vector<NodeId>& nodes) {
  if (std::ranges::is_sorted(keys)) return;
  std::vector<std::pair<NodeId, NodeId>> pairs(keys.size());
  for (size_t i = 0; i < keys.size(); ++i) pairs[i] = {keys[i], nodes[i]};
  std::ranges::stable_sort(pairs, {}, &std::pair<NodeId, NodeId>::first);
  for (size_t i = 0; i < keys.size(); ++i) {
    std::tie(keys[i], nodes[i]) = pairs[i];
  }
}

bool JoinsWithParent(Axis axis) {
  return axis == Axis::kChild || axis == Axis::kAttribute ||
         axis == Axis::kNamespace;
}

// The index of the k-th candidate that is not in `open`, an ascending list.
size_t SkipOpen(size_t k, std::span<const size_t> open) {
  size_t low = 0;
  size_t high = open.size();
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (open[middle] - middle <= k) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return k + low;
}

// Those of `nodes` that have the same parent as one of `others` after them, or
// else before them. Nothing if families are nested in each other.
std::optional<NodeSet> MergeFamilies(const Tree& tree, NodeSpan nodes,
                                     NodeSpan others, bool is_after) {
  const std::vector<NodeId> parents = tree.Parents(nodes);
  const std::vector<NodeId> other_parents = tree.Parents(others);
  if (!std::ranges::is_sorted(parents) ||
      !std::ranges::is_sorted(other_parents))
    return std::nullopt;

  // If any other is a sibling on that side, then the nearest is.
  size_t next = 0;
  return KeepIf(nodes, [&](size_t i) {
    const auto is_passed = [&](size_t k) {
      return other_parents[k] != parents[i]
                 ? other_parents[k] < parents[i]
                 : others[k] < nodes[i] + (is_after ? 1 : 0);
    };
    while (next < others.size() && is_passed(next)) ++next;
    const size_t nearest = is_after ? next : next - 1;
    return nearest < others.size() && other_parents[nearest] == parents[i];
  });
}

}  // namespace

AxisJoin::AxisJoin(const Tree& tree, NodeSpan contexts, Axis axis,
                   NodeSpan candidates)
    : tree_(tree), contexts_(contexts), axis_(axis), candidates_(candidates) {
  switch (axis) {
    case Axis::kSelf:
      JoinByKey(contexts);
      break;
    case Axis::kParent:
      JoinByKey(tree.Parents(contexts));
      break;
    case Axis::kDescendant:
    case Axis::kDescendantOrSelf:
      JoinDescendants();
      break;
    case Axis::kFollowing:
      JoinFollowing();
      break;
    case Axis::kPreceding:
      JoinPreceding();
      break;
    case Axis::kAncestor:
    case Axis::kAncestorOrSelf:
      candidate_ends_ = tree.Ends(candidates);
      CountBySweep();
      break;
    default:
      JoinByParent();
  }
}

void AxisJoin::JoinByKey(NodeSpan keys) {
  std::vector<Range> ranges(keys.size());
  Galloper search(candidates_);
  for (size_t i = 0; i < keys.size(); ++i) {
    const size_t at = search.LowerBound(keys[i]);
    const bool found = at < candidates_.size() && candidates_[at] == keys[i];
    ranges[i] = {at, at + (found ? 1 : 0)};
  }
  rows_ = Rows({candidates_.begin(), candidates_.end()}, std::move(ranges));
}

void AxisJoin::JoinByParent() {
  std::vector<NodeId> pool(candidates_.begin(), candidates_.end());
  std::vector<NodeId> parents = tree_.Parents(pool);
  SortByKey(parents, pool);
  Galloper<NodeId> search(parents);
  const auto family_of = [&](NodeId parent) {
    const size_t begin = search.LowerBound(parent);
    return Range{begin, search.LowerBound(parent + 1)};
  };

  std::vector<Range> ranges(contexts_.size());
  if (JoinsWithParent(axis_)) {
    std::ranges::transform(contexts_, ranges.begin(), family_of);
    rows_ = Rows(std::move(pool), std::move(ranges));
    return;
  }

  // The root, attributes and namespace nodes have no siblings.
  const NodeSet lonely = tree_.Step(
      contexts_, Axis::kSelf, {static_cast<KindSet>(kAllKinds & ~kChildKinds)});
  Galloper<NodeId> is_lonely(lonely);
  const std::vector<NodeId> context_parents = tree_.Parents(contexts_);
  NodeId parent = kNoNode;
  Range family;
  Galloper<NodeId> siblings({});
  for (size_t i = 0; i < contexts_.size(); ++i) {
    if (is_lonely.Contains(contexts_[i])) continue;
    if (context_parents[i] != parent) {
      parent = context_parents[i];
      family = family_of(parent);
      siblings = Galloper(NodeSpan(pool).subspan(family.begin, family.size()));
    }
    ranges[i] = family;
    if (axis_ == Axis::kFollowingSibling) {
      ranges[i].begin += siblings.LowerBound(contexts_[i] + 1);
    } else {
      ranges[i].end = family.begin + siblings.LowerBound(contexts_[i]);
    }
  }
  rows_ = Rows(std::move(pool), std::move(ranges));
}

void AxisJoin::JoinDescendants() {
  // An attribute is its own descendant-or-self, but not its element's. Such
  // candidates go to the end of the pool, outside the elements' ranges.
  const bool or_self = axis_ == Axis::kDescendantOrSelf;
  const NodeSet attached =
      or_self ? tree_.Step(candidates_, Axis::kSelf, {kAttachedKinds})
              : NodeSet();
  std::vector<NodeId> pool = Difference(candidates_, attached);

  const std::vector<NodeId> ends = tree_.Ends(contexts_);
  std::vector<Range> ranges(contexts_.size());
  Galloper<NodeId> search(pool);
  Galloper<NodeId> search_attached(attached);
  for (size_t i = 0; i < contexts_.size(); ++i) {
    if (or_self && search_attached.Contains(contexts_[i])) {
      const size_t at = pool.size() + search_attached.LowerBound(contexts_[i]);
      ranges[i] = {at, at + 1};
      continue;
    }
    ranges[i].begin = search.LowerBound(contexts_[i] + (or_self ? 0 : 1));
    ranges[i].end = search.LowerBound(ends[i]);
  }
  pool.insert(pool.end(), attached.begin(), attached.end());
  rows_ = Rows(std::move(pool), std::move(ranges));
}

void AxisJoin::JoinFollowing() {
  const std::vector<NodeId> ends = tree_.Ends(contexts_);
  std::vector<Range> ranges(contexts_.size());
  Galloper search(candidates_);
  for (size_t i = 0; i < contexts_.size(); ++i) {
    ranges[i] = {search.LowerBound(ends[i]), candidates_.size()};
  }
  rows_ = Rows({candidates_.begin(), candidates_.end()}, std::move(ranges));
}

void AxisJoin::JoinPreceding() {
  candidate_ends_ = tree_.Ends(candidates_);
  if (std::ranges::is_sorted(candidate_ends_)) {
    rows_ = AllRows();
  } else {
    CountBySweep();
  }
}

// Calls visit(context index, passed, open): the candidates before index
// `passed` start before the context, and those at the indexes `open` hold it.
template <typename Visitor>
void AxisJoin::Sweep(Visitor visit) const {
  const NodeId self = axis_ == Axis::kAncestorOrSelf ? 1 : 0;
  std::vector<size_t> open;
  const auto close_before = [&](NodeId node) {
    while (!open.empty() && candidate_ends_[open.back()] <= node) {
      open.pop_back();
    }
  };
  size_t passed = 0;
  for (size_t i = 0; i < contexts_.size(); ++i) {
    while (passed < candidates_.size() &&
           candidates_[passed] < contexts_[i] + self) {
      close_before(candidates_[passed]);
      open.push_back(passed++);
    }
    close_before(contexts_[i]);
    visit(i, passed, open);
  }
}

void AxisJoin::CountBySweep() {
  std::vector<Range> sizes(contexts_.size());
  Sweep([&](size_t i, size_t passed, std::span<const size_t> open) {
    sizes[i].end =
        axis_ == Axis::kPreceding ? passed - open.size() : open.size();
  });
  rows_ = Rows({}, std::move(sizes));
  swept_ = true;
}

Rows AxisJoin::Slices(std::span<const Range> slices) const {
  std::vector<Range> ranges(slices.size());
  if (!swept_) {
    for (size_t i = 0; i < slices.size(); ++i) {
      const size_t base = rows_.ranges()[i].begin;
      ranges[i] = {base + slices[i].begin, base + slices[i].end};
    }
    return rows_.WithRanges(std::move(ranges));
  }

  std::vector<NodeId> pool;
  Sweep([&](size_t i, size_t /*passed*/, std::span<const size_t> open) {
    ranges[i] = {pool.size(), pool.size() + slices[i].size()};
    for (size_t k = slices[i].begin; k < slices[i].end; ++k) {
      pool.push_back(
          candidates_[axis_ == Axis::kPreceding ? SkipOpen(k, open) : open[k]]);
    }
  });
  return {std::move(pool), std::move(ranges)};
}

Rows AxisJoin::AllRows() const {
  if (axis_ != Axis::kPreceding) return swept_ ? Slices(rows_.ranges()) : rows_;

  // In the order of their ends, the preceding candidates are a prefix.
  std::vector<NodeId> pool(candidates_.begin(), candidates_.end());
  std::vector<NodeId> ends = candidate_ends_;
  SortByKey(ends, pool);
  std::vector<Range> ranges(contexts_.size());
  Galloper<NodeId> search(ends);
  for (size_t i = 0; i < contexts_.size(); ++i) {
    ranges[i].end = search.LowerBound(contexts_[i] + 1);
  }
  return {std::move(pool), std::move(ranges), /*ordered=*/!swept_};
}

NodeSet SemiJoin(const Tree& tree, NodeSpan contexts, Axis axis,
                 NodeSpan candidates) {
  if (contexts.empty() || candidates.empty()) return {};
  if (axis == Axis::kSelf) return Intersection(contexts, candidates);
  if (JoinsWithParent(axis)) {
    NodeSet parents = tree.Parents(candidates);
    SortUnique(parents);
    return Intersection(parents, contexts);
  }
  if (axis == Axis::kFollowingSibling || axis == Axis::kPrecedingSibling) {
    if (const auto found = MergeFamilies(tree, contexts, candidates,
                                         axis == Axis::kFollowingSibling))
      return tree.Step(*found, Axis::kSelf, {kChildKinds});
  }
  if (axis == Axis::kFollowing) {
    const std::vector<NodeId> ends = tree.Ends(contexts);
    return KeepIf(contexts,
                  [&](size_t i) { return ends[i] <= candidates.back(); });
  }
  if (axis == Axis::kPreceding)
    return {std::ranges::lower_bound(contexts, EarliestEnd(tree, candidates)),
            contexts.end()};
  const AxisJoin join(tree, contexts, axis, candidates);
  return KeepIf(contexts, [&](size_t i) { return join.RowSize(i) > 0; });
}

}  // namespace xylem
