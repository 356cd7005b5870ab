// Take the contexts of one depth, and mark as stops all nodes that are no
// deeper. A context's subtree is then the run of unmarked nodes after it.
// Adding a 1 at the start of a run carries through it, so one addition finds
// the subtrees of all contexts among 64 nodes.

#include <algorithm>
#include <array>
#include <cstdint>

#include "index/query/steps.h"
#include "index/volume/node_page.h"
#include "xmlcore/simd/kernels.h"

namespace xylem::index {
namespace {

bool MayHave(const Wanted& wanted, size_t page) {
  return wanted.pages.empty() || wanted.pages[page] != 0;
}

// Whole blocks of a page, which have its offsets from `begin` up to `end`.
// Their marks start at index 0.
class Stretch {
 public:
  Stretch(const Volume& volume, size_t number, size_t begin, size_t end)
      : kernels_(volume.kernels()),
        page_(volume.Page(number)),
        start_(begin - begin % kBlockSize),
        blocks_(BlocksOf(end - start_)),
        first_node_(NodeAt(number, start_)) {}

  size_t start() const { return start_; }
  size_t blocks() const { return blocks_; }

  // Marks the nodes that pass, among some codes. False if no code does.
  bool MarkPassing(PathTest test, size_t first_code, size_t end_code,
                   Marks& marks) const {
    simd::ByteSet codes;
    bool has_any = false;
    for (size_t code = first_code; code < end_code; ++code) {
      if (!test(page_.path(code))) continue;
      codes.Insert(code);
      has_any = true;
    }
    if (has_any)
      kernels_.mark_members(page_.nodes() + start_, blocks_, codes,
                            marks.data());
    return has_any;
  }

  // Adds to `found` those of `among` that are in a run of codes from `deeper`
  // on, right after a context; or at the very start, if that `is_inside`.
  void MarkInside(const Marks& contexts, uint8_t deeper, bool is_inside,
                  const Marks& among, Marks& found) const {
    Marks stops;
    kernels_.mark_below(page_.nodes() + start_, blocks_, deeper, stops.data());
    uint64_t carry = is_inside ? 1 : 0;
    for (size_t i = 0; i < blocks_; ++i) {
      const uint64_t runs = ~stops[i];
      const uint64_t tops = contexts[i] & stops[i];
      const uint64_t sum = runs + (tops << 1 | carry);
      found[i] |= runs & ~sum & among[i];
      carry = static_cast<uint64_t>(sum < runs) | tops >> 63;
    }
  }

  void AppendMarked(const Marks& marks, NodeSet& nodes) const {
    std::array<uint32_t, kMostNodesOfPage + 4> offsets;
    uint32_t* const end =
        kernels_.list_marks(marks.data(), blocks_, offsets.data());
    const size_t before = nodes.size();
    nodes.insert(nodes.end(), offsets.data(), end);
    const NodeId first = first_node_;
    for (size_t i = before; i < nodes.size(); ++i) nodes[i] += first;
  }

 private:
  const simd::Kernels& kernels_;
  const NodePage page_;
  const size_t start_;
  const size_t blocks_;
  const NodeId first_node_;
};

class Descent {
 public:
  Descent(const Volume& volume, bool any_depth, const Wanted& wanted)
      : volume_(volume), any_depth_(any_depth), wanted_(wanted) {}

  NodeSet From(NodeSpan contexts) && {
    for (size_t page = 0; found_.size() < wanted_.limit; ++page) {
      if (open_.empty() && contexts.empty()) break;
      if (open_.empty()) page = std::max(page, PageOf(contexts[0]));
      if (page == volume_.page_count()) break;

      const NodeSpan here(contexts.begin(),
                          std::ranges::lower_bound(contexts, NodeAt(page + 1)));
      contexts = contexts.subspan(here.size());
      if (!here.empty() || MayHave(wanted_, page)) {
        Search(page, here);
      } else {
        CloseIn(page);
      }
    }
    return std::move(found_);
  }

 private:
  // The contexts of one depth.
  struct Level {
    uint32_t depth;
    uint8_t deeper;   // The first code that is.
    bool is_carried;  // One comes from an earlier page.
    size_t inside;    // The first offset after the last of them.
  };

  void CloseIn(size_t page) {
    const uint32_t least = volume_.directory().least_depth(page);
    while (!open_.empty() && open_.back() >= least) open_.pop_back();
  }

  void FindLevels(size_t number, const NodePage& page, NodeSpan contexts) {
    levels_.clear();
    std::array<uint8_t, kMostCodes + 1> is_known = {};  // By `deeper`.
    for (size_t i = contexts.size(); i-- > 0;) {
      const size_t offset = OffsetOf(contexts[i]);
      const uint8_t deeper = page.level_end(page[offset]);
      if (is_known[deeper] != 0) continue;
      is_known[deeper] = 1;
      levels_.push_back({volume_.summary()[page.path(page[offset])].depth,
                         deeper, false, offset + 1});
    }

    // The children of a context that is much higher up cannot be here.
    const uint32_t least = volume_.directory().least_depth(number);
    for (size_t i = open_.size();
         i-- > 0 && (any_depth_ || open_[i] + 1 >= least);) {
      const auto level = std::ranges::find(levels_, open_[i], &Level::depth);
      if (level != levels_.end()) {
        level->is_carried = true;
      } else {
        levels_.push_back({open_[i],
                           page.FirstCodeAt(open_[i] + 1, volume_.summary()),
                           true, 0});
      }
    }
  }

  // Returns where the last of their subtrees ends.
  size_t NoteOpenLevels(size_t number, const NodePage& page) {
    CloseIn(number);
    std::ranges::sort(levels_, {}, &Level::depth);
    size_t last_end = 0;
    for (const Level& level : levels_) {
      const size_t end = volume_.kernels().first_below(
          page.nodes(), level.inside, page.size(), level.deeper);
      last_end = std::max(last_end, end);
      if (end == page.size() &&
          (open_.empty() || (!any_depth_ && open_.back() < level.depth)))
        open_.push_back(level.depth);
    }
    return last_end;
  }

  void Search(size_t number, NodeSpan contexts) {
    const NodePage page = volume_.Page(number);
    const size_t begin = open_.empty() ? OffsetOf(contexts[0]) : 0;
    FindLevels(number, page, contexts);
    const size_t end = NoteOpenLevels(number, page);
    if (end <= begin) return;

    const Stretch stretch(volume_, number, begin, end);
    Marks passing;
    if (any_depth_ && !stretch.MarkPassing(wanted_.test, levels_[0].deeper,
                                           page.code_count(), passing))
      return;
    Marks tops;
    Marks found;
    std::fill_n(tops.begin(), stretch.blocks(), 0);
    std::fill_n(found.begin(), stretch.blocks(), 0);
    for (const NodeId context : contexts) {
      const size_t at = OffsetOf(context) - stretch.start();
      tops[at / kBlockSize] |= uint64_t{1} << at % kBlockSize;
    }
    for (const Level& level : levels_) {
      if (level.deeper == page.code_count()) continue;
      if (any_depth_ || MarkChildren(page, stretch, level, passing))
        stretch.MarkInside(tops, level.deeper, level.is_carried, passing,
                           found);
    }
    stretch.AppendMarked(found, found_);
  }

  bool MarkChildren(const NodePage& page, const Stretch& stretch,
                    const Level& level, Marks& marks) const {
    return volume_.summary()[page.path(level.deeper)].depth ==
               level.depth + 1 &&
           stretch.MarkPassing(wanted_.test, level.deeper,
                               page.level_end(level.deeper), marks);
  }

  const Volume& volume_;
  const bool any_depth_;
  const Wanted& wanted_;
  NodeSet found_;

  // The depths, ascending, of the contexts whose subtrees go on into the next
  // page. For descendants, only the first matters.
  std::vector<uint32_t> open_;
  std::vector<Level> levels_;
};

}  // namespace

NodeSet NodesBetween(const Volume& volume, NodeId begin, NodeId end,
                     const Wanted& wanted) {
  NodeSet nodes;
  for (; begin < end && nodes.size() < wanted.limit;
       begin = NodeAt(PageOf(begin) + 1)) {
    const size_t number = PageOf(begin);
    if (!MayHave(wanted, number)) continue;
    const NodePage page = volume.Page(number);
    const size_t stop = std::min<NodeId>(page.size(), end - NodeAt(number));
    if (stop <= OffsetOf(begin)) continue;

    const Stretch stretch(volume, number, OffsetOf(begin), stop);
    Marks marks;
    if (!stretch.MarkPassing(wanted.test, 0, page.code_count(), marks))
      continue;
    marks[0] &= ~uint64_t{0} << begin % kBlockSize;
    marks[stretch.blocks() - 1] &= ~uint64_t{0} >> -stop % kBlockSize;
    stretch.AppendMarked(marks, nodes);
  }
  return nodes;
}

NodeSet ChildrenOf(const Volume& volume, NodeSpan contexts,
                   const Wanted& wanted) {
  return Descent(volume, false, wanted).From(contexts);
}

NodeSet DescendantsOf(const Volume& volume, NodeSpan contexts,
                      const Wanted& wanted) {
  return Descent(volume, true, wanted).From(contexts);
}

}  // namespace xylem::index
