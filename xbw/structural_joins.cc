// Higashihara and Tajima, section 2-2: the four structural joins.

#include "xbw/structural_joins.h"

#include <algorithm>
#include <limits>

#include "xmlcore/tree/node.h"

namespace xylem::xbw {
namespace {

bool Joins(const Region& a, const Region& b, bool any_depth) {
  return a.start < b.start && b.start <= a.end &&
         (any_depth || a.level + 1 == b.level);
}

// The loop of both stack joins. `enter`, `leave` and `join` see the stack with
// the ancestor in question on top.
template <typename Enter, typename Leave, typename Join>
void StackTree(Regions a, Regions b, Enter enter, Leave leave, Join join) {
  std::vector<Region> stack;
  const auto leave_before = [&](uint32_t start) {
    for (; !stack.empty() && stack.back().end < start; stack.pop_back())
      leave(stack);
  };
  auto next = a.begin();
  for (const Region& descendant : b) {
    for (; next != a.end() && next->start < descendant.start; ++next) {
      leave_before(next->start);
      stack.push_back(*next);
      enter();
    }
    leave_before(descendant.start);
    if (!stack.empty()) {
      join(stack, descendant);
    } else if (next == a.end()) {
      break;
    }
  }
  leave_before(std::numeric_limits<uint32_t>::max());
}

// The pairs of the ancestors inside the outermost must wait for its end. They
// wait in linked lists, which are joined in constant time.
class WaitingPairs {
 public:
  struct List {
    size_t head = kNoLimit;
    size_t tail = kNoLimit;
  };

  void Add(List& list, Pairs::Pair pair) {
    cells_.push_back({pair, kNoLimit});
    Join(list, {cells_.size() - 1, cells_.size() - 1});
  }

  void Join(List& list, List more) {
    if (more.head == kNoLimit) return;
    (list.head == kNoLimit ? list.head : cells_[list.tail].next) = more.head;
    list.tail = more.tail;
  }

  // It must be the only list that is left.
  void MoveTo(List list, Pairs& pairs) {
    for (size_t cell = list.head; cell != kNoLimit; cell = cells_[cell].next)
      pairs.Add(cells_[cell].pair.ancestor, cells_[cell].pair.descendant);
    cells_.clear();
  }

 private:
  struct Cell {
    Pairs::Pair pair;
    size_t next;
  };
  std::vector<Cell> cells_;
};

}  // namespace

RegionIndex::RegionIndex(const LabelledTree& tree)
    : lists_(std::ranges::max(tree.labels) + 1) {
  std::vector<Region> regions(tree.labels.size());
  for (uint32_t node = 0; node < regions.size(); ++node)
    regions[node] = {node, node, regions[tree.parents[node]].level + 1};
  for (size_t node = regions.size(); node-- > 1;)
    regions[tree.parents[node]].end =
        std::max(regions[tree.parents[node]].end, regions[node].end);
  for (uint32_t node = 0; node < regions.size(); ++node)
    lists_[tree.labels[node]].push_back(regions[node]);
}

size_t RegionIndex::bytes() const {
  size_t bytes = 0;
  for (const std::vector<Region>& list : lists_)
    bytes += list.size() * sizeof(Region);
  return bytes;
}

void TreeMergeAnc(Regions a, Regions b, bool any_depth, Pairs& pairs) {
  auto mark = b.begin();
  for (const Region& ancestor : a) {
    while (mark != b.end() && mark->start <= ancestor.start) ++mark;
    for (auto descendant = mark;
         descendant != b.end() && descendant->start <= ancestor.end;
         ++descendant) {
      if (Joins(ancestor, *descendant, any_depth))
        pairs.Add(ancestor.start, descendant->start);
    }
  }
}

void TreeMergeDesc(Regions a, Regions b, bool any_depth, Pairs& pairs) {
  auto mark = a.begin();
  for (const Region& descendant : b) {
    while (mark != a.end() && mark->end < descendant.start) ++mark;
    for (auto ancestor = mark;
         ancestor != a.end() && ancestor->start < descendant.start;
         ++ancestor) {
      if (Joins(*ancestor, descendant, any_depth))
        pairs.Add(ancestor->start, descendant.start);
    }
  }
}

void StackTreeDesc(Regions a, Regions b, bool any_depth, Pairs& pairs) {
  StackTree(
      a, b, [] {}, [](Regions /*stack*/) {},
      [&](Regions stack, const Region& descendant) {
        if (!any_depth) {
          if (stack.back().level + 1 == descendant.level)
            pairs.Add(stack.back().start, descendant.start);
        } else if (pairs.keeps()) {
          for (const Region& ancestor : stack)
            pairs.Add(ancestor.start, descendant.start);
        } else {
          pairs.AddUnlisted(stack.size());
        }
      });
}

void StackTreeAnc(Regions a, Regions b, bool any_depth, Pairs& pairs) {
  // Only the order differs, which a count does not have.
  if (!pairs.keeps()) return StackTreeDesc(a, b, any_depth, pairs);

  struct Lists {
    WaitingPairs::List self;
    WaitingPairs::List inherited;
  };
  WaitingPairs waiting;
  std::vector<Lists> lists;
  const auto leave = [&](Regions /*stack*/) {
    Lists top = lists.back();
    lists.pop_back();
    waiting.Join(top.self, top.inherited);
    lists.empty() ? waiting.MoveTo(top.self, pairs)
                  : waiting.Join(lists.back().inherited, top.self);
  };
  StackTree(
      a, b, [&] { lists.emplace_back(); }, leave,
      [&](Regions stack, const Region& descendant) {
        for (size_t i = any_depth ? 0 : stack.size() - 1; i < stack.size();
             ++i) {
          if (!Joins(stack[i], descendant, any_depth)) continue;
          i == 0
              ? pairs.Add(stack[i].start, descendant.start)
              : waiting.Add(lists[i].self, {stack[i].start, descendant.start});
        }
      });
}

}  // namespace xylem::xbw
