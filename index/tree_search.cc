// Shimizu and Yoshikawa, sections 5.1 to 5.3.
//
// A word's entries are its hits. By their paths alone, most are dropped, and
// the paths of the nodes that the rest stand for are known. Those nodes are
// found in the STB-tree, and the sets of the words are intersected.

#include "index/tree_search.h"

#include <algorithm>
#include <map>
#include <span>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "index/b_plus_tree.h"
#include "index/psp.h"
#include "index/text_lookups.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/base/words.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {
namespace {

// What a search from the root costs, against reading the next entry.
constexpr uint64_t kEntriesForEachSearch = 60;

// Deciding what a path's hits mean takes time in proportion to its depth.
constexpr uint32_t kMostDepth = 1000;

struct Hit {
  PathId path;
  uint32_t node;
  bool is_sure;
  SiblingDeweyOrder order;

  Label label() const { return {path, node, node, order}; }
};

class Search {
 public:
  Search(const OpenIndex& index, const std::vector<uint8_t>& paths,
         const TextCondition& condition, Approach approach, SearchLog* log)
      : index_(index),
        summary_(index.summary()),
        paths_(paths),
        condition_(condition),
        approach_(approach),
        log_(log) {
    for (const PathStep& step : condition.path)
      matchers_.emplace_back(step.test.Among(KindsOn(step.axis)),
                             *index.guide().names);
  }

  // Comments and processing instructions are not indexed.
  bool IsPossible() const {
    for (PathId path = 0; path < summary_.size(); ++path) {
      const PathSummary::Path& record = summary_[path];
      const bool is_aside =
          Has(KindsOf(NodeKind::kComment, NodeKind::kProcessingInstruction),
              record.kind);
      const bool may_be_asked =
          paths_[path] != 0 ||
          (!matchers_.empty() && matchers_.back()(record.kind, record.name));
      if ((is_aside && may_be_asked) || record.depth > kMostDepth) return false;
    }
    return true;
  }

  NodeSet Phrase(const Lookups& lookups) {
    std::vector<Hit> hits = Read(lookups.all[0]);
    const auto unsure = [&] {
      return static_cast<uint64_t>(
          std::ranges::count(hits, false, &Hit::is_sure));
    };
    for (const Lookup& lookup : std::span(lookups.all).subspan(1)) {
      if (lookup.estimate >= unsure() * kEntriesForEachValue) break;
      const std::vector<Hit> others = Read(lookup);
      std::erase_if(hits, [&](Hit& hit) {
        const auto same =
            std::ranges::equal_range(others, hit.node, {}, &Hit::node);
        hit.is_sure |= std::ranges::any_of(same, &Hit::is_sure);
        return same.empty();
      });
    }

    Log("verifies ", unsure(), " of ", hits.size(), " hits in the text");
    std::string scratch;
    std::erase_if(hits, [&](const Hit& hit) {
      return !hit.is_sure &&
             !ContainsPhrase(index_.Value(hit.node, scratch), condition_.text);
    });
    return Numbers(Holders(hits));
  }

  NodeSet Substring(const Lookups& lookups) {
    std::vector<Label> holders = Holders(Read(lookups.all[0]));
    for (const Lookup& lookup : std::span(lookups.all).subspan(1)) {
      if (lookup.estimate >= holders.size() * kEntriesForEachValue) break;
      const std::vector<Hit> hits = Read(lookup);
      std::erase_if(holders, [&](const Label& holder) {
        const auto inner =
            std::ranges::lower_bound(hits, holder.node, {}, &Hit::node);
        return inner == hits.end() || inner->node > holder.last;
      });
    }
    NodeSet nodes =
        Union(Numbers(holders), Numbers(Holders(Read(lookups.exceptions))));
    Log("leaves ", nodes.size(), " nodes to be verified in the text");
    return nodes;
  }

 private:
  template <typename... Pieces>
  void Log(const Pieces&... pieces) {
    if (log_ != nullptr) log_->push_back(Cat(pieces...));
  }

  static NodeSet Numbers(const std::vector<Label>& labels) {
    NodeSet nodes(labels.size());
    std::ranges::transform(labels, nodes.begin(), &Label::node);
    SortUnique(nodes);
    return nodes;
  }

  // The hits that can matter, by node.
  std::vector<Hit> Read(const Lookup& lookup) {
    std::vector<Hit> hits;
    uint64_t entries = 0;
    for (const Lookup::Range& range : lookup.ranges) {
      PathId path = kRootPath;
      bool matters = false;
      for (BPlusTree::Cursor cursor(index_.cob(), range.from);
           cursor.valid() && cursor.key() < range.to;
           cursor.Next(), ++entries) {
        std::string_view bytes =
            cursor.key().substr(cursor.key().find('\0') + 1);
        if (index_.layout().has_successors() && !bytes.empty()) {
          // After a node's last word, the text may go on across markup.
          const uint8_t successor = bytes.back();
          if (successor != lookup.successor && successor != 0 &&
              lookup.successor != 0)
            continue;
          bytes.remove_suffix(1);
        }
        const std::optional<Label> label = index_.LabelIn(bytes);
        if (!label.has_value()) return {};
        if (label->path != path)
          matters = !HolderPaths(path = label->path).empty();
        if (matters)
          hits.push_back(
              {path, label->node, range.is_sure, orders_.Copy(label->order)});
      }
    }
    // They come in runs, one for each word and path, which suits a merge sort.
    std::ranges::stable_sort(hits, {}, &Hit::node);
    if (entries > 0)
      Log("COB-tree: ", entries, " entries in ", lookup.ranges.size(),
          " ranges, ", hits.size(), " of which can matter");
    return hits;
  }

  // The flagged paths from whose nodes the condition's path reaches a node that
  // has a hit on `hit_path` in its value. It follows the steps backwards.
  const std::vector<PathId>& HolderPaths(PathId hit_path) {
    const auto [entry, is_new] = holder_paths_.try_emplace(hit_path);
    if (!is_new) return entry->second;

    std::vector<PathId> chain = {hit_path};
    while (chain.back() != kRootPath)
      chain.push_back(summary_[chain.back()].parent);
    std::vector<uint8_t> reached(
        chain.size(), summary_[hit_path].kind == NodeKind::kAttribute ? 0 : 1);
    reached[0] = 1;
    for (size_t step = matchers_.size(); step-- > 0;) {
      const Axis axis = condition_.path[step].axis;
      const bool any_depth =
          axis == Axis::kDescendant || axis == Axis::kDescendantOrSelf;
      bool from_below = false;
      for (size_t i = 0; i < chain.size(); ++i) {
        const PathSummary::Path& path = summary_[chain[i]];
        const bool passes =
            reached[i] != 0 && matchers_[step](path.kind, path.name);
        reached[i] = from_below || (passes && axis == Axis::kDescendantOrSelf);
        from_below = (any_depth && from_below) ||
                     (passes && (path.kind == NodeKind::kAttribute) ==
                                    (axis == Axis::kAttribute));
      }
    }
    for (size_t i = 0; i < chain.size(); ++i) {
      if (reached[i] != 0 && paths_[chain[i]] != 0)
        entry->second.push_back(chain[i]);
    }
    return entry->second;
  }

  // Without their Dewey orders. One may come more than once.
  std::vector<Label> Holders(const std::vector<Hit>& hits) {
    std::vector<Label> nodes;
    std::map<PathId, std::vector<const Hit*>> by_path;
    for (const Hit& hit : hits) {
      for (const PathId path : HolderPaths(hit.path)) {
        if (path == hit.path) {
          nodes.push_back({path, hit.node, hit.node});
        } else {
          by_path[path].push_back(&hit);
        }
      }
    }

    size_t cascades = 0;
    for (const auto& [path, own] : by_path) {
      const bool cascade =
          approach_ == Approach::kChosen
              ? own.size() * kEntriesForEachSearch < summary_[path].nodes
              : approach_ == Approach::kCascade;
      cascades += cascade ? 1 : 0;
      cascade ? Cascade(path, own, nodes) : Join(path, own, nodes);
    }
    if (!by_path.empty())
      Log("STB-tree: ", nodes.size(), " nodes hold them; Cascade on ", cascades,
          " paths, Join on ", by_path.size() - cascades);
    return nodes;
  }

  bool Holds(const Label& holder, const Hit& hit) const {
    if (!index_.has_psp())
      return holder.node <= hit.node && hit.node <= holder.last;
    return IsAncestor({holder.path, holder.order}, {hit.path, hit.order},
                      summary_);
  }

  void Join(PathId path, std::span<const Hit* const> hits,
            std::vector<Label>& nodes) const {
    for (PathCursor cursor(index_, path, {}); cursor.valid() && !hits.empty();
         cursor.Next()) {
      if (Holds(cursor.label(), *hits[0]))
        nodes.push_back({path, cursor.label().node, cursor.label().last});
      while (!hits.empty() && Holds(cursor.label(), *hits[0]))
        hits = hits.subspan(1);
    }
  }

  void Cascade(PathId path, std::span<const Hit* const> hits,
               std::vector<Label>& nodes) const {
    PathCursor cursor(index_, path, hits[0]->label());
    for (const Hit* hit : hits) {
      cursor.SkipTo(hit->label());
      if (cursor.valid() &&
          (nodes.empty() || nodes.back().node != cursor.label().node))
        nodes.push_back({path, cursor.label().node, cursor.label().last});
    }
  }

  const OpenIndex& index_;
  const PathSummary& summary_;
  const std::vector<uint8_t>& paths_;
  const TextCondition& condition_;
  const Approach approach_;
  SearchLog* const log_;
  std::vector<NodeMatcher> matchers_;
  Arena orders_;
  absl::flat_hash_map<PathId, std::vector<PathId>> holder_paths_;
};

}  // namespace

NodeSet SearchPaths(const OpenIndex& index, const std::vector<uint8_t>& paths) {
  uint32_t first = paths.size();
  uint32_t end = 0;
  for (PathId path = 0; path < paths.size(); ++path) {
    if (paths[path] == 0) continue;
    first = std::min(first, index.layout().ranks[path]);
    end = std::max(end, index.layout().ranks[path] + 1);
  }

  NodeSet nodes;
  const std::string limit = index.coder().StartOf(end);
  for (BPlusTree::Cursor cursor(index.stb(), index.coder().StartOf(first));
       cursor.valid() && cursor.key() < limit; cursor.Next()) {
    const std::optional<Label> label = index.LabelIn(cursor.key());
    if (label.has_value() && paths[label->path] != 0)
      nodes.push_back(label->node);
  }
  SortUnique(nodes);
  return nodes;
}

std::optional<NodeSet> SearchText(const OpenIndex& index,
                                  const std::vector<uint8_t>& paths,
                                  const TextCondition& condition,
                                  uint64_t budget, Approach approach,
                                  SearchLog* log) {
  Search search(index, paths, condition, approach, log);
  const Lookups lookups = search.IsPossible()
                              ? LookupsFor({index.blocks(), index.cob(),
                                            index.layout().first_vocabulary,
                                            index.layout().vocabulary_blocks},
                                           condition.kind, condition.text)
                              : Lookups();
  const bool pays =
      !lookups.all.empty() &&
      lookups.all[0].estimate + lookups.exceptions.estimate <= budget;
  if (log != nullptr)
    log->push_back(Cat(
        "text ", Quoted(condition.text),
        pays ? ": looked up" : ": the index does not help; the text is read"));
  if (!pays) return std::nullopt;
  return condition.kind == TextCondition::Kind::kPhrase
             ? search.Phrase(lookups)
             : search.Substring(lookups);
}

}  // namespace xylem::index
