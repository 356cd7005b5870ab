#include "index/query/word_search.h"

#include <algorithm>
#include <span>
#include <utility>

#include "index/query/path_sets.h"
#include "index/query/steps.h"
#include "index/text_lookups.h"
#include "index/volume/value_reader.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/base/words.h"
#include "xmlcore/tree/node_set.h"

namespace xylem::index {
namespace {

// Costs, in about nanoseconds of a query that reads on two threads.
constexpr double kCostOfNode = 8;
constexpr double kCostOfValueByte = 0.25;
constexpr double kCostOfVocabularyByte = 0.2;
constexpr double kCostOfHit = 25;
constexpr double kCostOfFurtherHit = 4;  // Its page is not read.
constexpr double kCostOfPlanning = 10'000;

// All hits of a word are held at once.
constexpr uint64_t kMostHits = uint64_t{1} << 21;

// With fewer, asking the STB-tree costs more than looking at their pages.
constexpr size_t kHitsForPageFilter = 64;

// The words of these are not in the tree.
constexpr KindSet kAside =
    KindsOf(NodeKind::kComment, NodeKind::kProcessingInstruction);

class WordSearch {
 public:
  WordSearch(const Volume& volume, NodeRange range, const PathFlags& paths,
             const TextCondition& condition, PlanLog* log)
      : volume_(volume),
        range_(range),
        paths_(paths),
        condition_(condition),
        log_(log),
        tested_(StepsOnPaths(volume, paths, condition.path)),
        leaves_(StepOnPaths(volume, tested_, Axis::kDescendantOrSelf,
                            {KindsOf(NodeKind::kText, NodeKind::kAttribute)})) {
  }

  std::optional<NodeSet> Run(uint64_t undecided) const {
    const double nodes =
        std::max(1.0, static_cast<double>(NodesOn(volume_, paths_)));
    const double cost_of_each =
        kCostOfNode +
        (kCostOfNode * static_cast<double>(NodesOn(volume_, tested_) +
                                           NodesOn(volume_, leaves_)) +
         kCostOfValueByte * static_cast<double>(volume_.ValueBytes(leaves_))) /
            nodes;
    const double share = static_cast<double>(range_.end - range_.begin) /
                         static_cast<double>(volume_.end());
    const double budget =
        kCostOfPlanning +
        cost_of_each * std::min(nodes * share, static_cast<double>(undecided));

    const Lookups lookups = LookupsWithin(budget);
    const bool pays =
        !lookups.all.empty() &&
        Fits(lookups.all[0].estimate + lookups.exceptions.estimate, kCostOfHit,
             budget);
    Log("text ", Quoted(condition_.text),
        pays ? ": looked up" : ": the index does not help; the text is read");
    if (!pays) return std::nullopt;

    const Hits hits = HitsOfText(lookups.all, cost_of_each);
    NodeSet found = Leaves(hits.own);
    if (condition_.kind == TextCondition::Kind::kPhrase)
      found = WithPhrase(found);
    found = Holders(found);
    if (hits.next.has_value()) found = Holding(found, *hits.next);
    found = Union(found, Holders(Leaves(Read(lookups.exceptions))));
    Log("leaves ", found.size(), " nodes to be verified in the text");
    return found;
  }

 private:
  template <typename... Pieces>
  void Log(const Pieces&... pieces) const {
    if (log_ != nullptr) log_->push_back(Cat(pieces...));
  }

  static bool Fits(uint64_t hits, double cost_of_each, double budget) {
    return hits <= kMostHits &&
           static_cast<double>(hits) * cost_of_each <= budget;
  }

  bool Reaches(Axis axis, KindSet kinds) const {
    return NodesOn(volume_, StepOnPaths(volume_, tested_, axis, {kinds})) > 0;
  }

  // Else each node that is tested has at most one text node.
  bool MeetsMarkup() const {
    return Reaches(Axis::kChild, kAside | KindsOf(NodeKind::kElement));
  }

  Lookups LookupsWithin(double budget) const {
    if (Reaches(Axis::kSelf, kAside)) return {};
    const double vocabulary =
        kCostOfVocabularyByte *
        static_cast<double>(volume_.layout().vocabulary_bytes);
    return LookupsFor(volume_.words(), condition_.kind, condition_.text,
                      {.reads_vocabulary = vocabulary <= budget / 2,
                       .meets_markup = MeetsMarkup()});
  }

  std::vector<Hit> Read(const Lookup& lookup) const {
    std::vector<Hit> hits = volume_.Hits(lookup);
    if (!hits.empty())
      Log("COB-tree: ", hits.size(), " entries in ", lookup.ranges.size(),
          " ranges");
    return hits;
  }

  // Those that have one of `next` in their node. Across markup, the next word
  // after a node's last is in another.
  static std::vector<Hit> Beside(std::span<const Hit> hits,
                                 std::span<const Hit> next,
                                 bool crosses_markup) {
    Galloper search(next);
    return KeepIf(hits, [&](size_t i) {
      const size_t at = search.LowerBound(2 * NodeOf(hits[i]));
      return at < next.size() && (NodeOf(next[at]) == NodeOf(hits[i]) ||
                                  (crosses_markup && EndsNode(hits[i])));
    });
  }

  // Each match has one of `own` and one of `next`, or else an exception.
  struct Hits {
    std::vector<Hit> own;
    std::optional<std::vector<Hit>> next = std::nullopt;
  };

  static Hits AcrossMarkup(std::span<const Hit> word, std::vector<Hit> next) {
    return {Beside(word, next, true), std::move(next)};
  }

  // No page is read for them.
  Hits HitsOfText(std::span<const Lookup> words, double cost_of_each) const {
    const bool is_in_one_leaf =
        condition_.kind == TextCondition::Kind::kPhrase || !MeetsMarkup();
    const Lookup& rarest = words[0];
    std::vector<Hit> hits = Read(rarest);
    for (const Lookup& other : words.subspan(1)) {
      if (!Fits(other.estimate, kCostOfFurtherHit,
                cost_of_each * static_cast<double>(hits.size())))
        break;
      if (is_in_one_leaf) {
        hits = Beside(hits, Read(other), false);
      } else if (other.word == rarest.word + 1) {
        return AcrossMarkup(hits, Read(other));
      } else if (other.word + 1 == rarest.word) {
        return AcrossMarkup(Read(other), std::move(hits));
      }
    }
    return {std::move(hits)};
  }

  // The nodes of the hits that can matter.
  NodeSet Leaves(std::span<const Hit> hits) const {
    const PageFlags pages = hits.size() < kHitsForPageFilter
                                ? PageFlags()
                                : volume_.PagesWith(leaves_);
    NodeSet nodes = MapNodes(hits, NodeOf);
    SortUnique(nodes);
    return KeepIf(nodes, [&](size_t i) {
      const NodeId node = nodes[i];
      return range_.begin <= node && node < range_.end &&
             (pages.empty() || pages[PageOf(node)] != 0) &&
             volume_.HasNode(node) && leaves_[volume_.PathOf(node)] != 0;
    });
  }

  NodeSet Holders(NodeSpan leaves) const {
    return Union(NodesPassing(volume_, leaves, IsAmong(paths_)),
                 AncestorsOf(volume_, leaves, IsAmong(paths_)));
  }

  NodeSet Holding(NodeSpan nodes, std::span<const Hit> hits) const {
    Galloper search(hits);
    return KeepIf(nodes, [&](size_t i) {
      const size_t next = search.LowerBound(2 * nodes[i]);
      return next < hits.size() && NodeOf(hits[next]) < volume_.End(nodes[i]);
    });
  }

  NodeSet WithPhrase(NodeSpan leaves) const {
    ValueReader values(volume_);
    return KeepIf(leaves, [&](size_t i) {
      return ContainsPhrase(values.Value(leaves[i]), condition_.text);
    });
  }

  const Volume& volume_;
  const NodeRange range_;
  const PathFlags& paths_;
  const TextCondition& condition_;
  PlanLog* const log_;
  const PathFlags tested_;  // Whose string-values the condition is on.
  const PathFlags leaves_;  // What those are made of.
};

}  // namespace

std::optional<NodeSet> SearchWords(const Volume& volume, NodeRange range,
                                   const PathFlags& paths,
                                   const TextCondition& condition,
                                   uint64_t undecided, PlanLog* log) {
  return WordSearch(volume, range, paths, condition, log).Run(undecided);
}

}  // namespace xylem::index
