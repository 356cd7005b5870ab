// Nakao, Figures 4.5 and 4.6, in one pass over a stream.
//
// The thesis goes down from the root, and stops at the first node whose
// frequency is below alpha. A frequency is known only at the end tag, so here a
// cold element replaces the cold ones that were found inside it. Hotspots are
// found the same way.
//
// Frequencies are whole billionths. In floating point 0.1 + 0.2 is above 0.3,
// and the thesis's own workloads lie exactly on its thresholds.

#include "compress/cold_selection.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <span>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "compress/own_markup.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/path_automaton.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/store/path_walk.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/workload/binding.h"
#include "xmlcore/xpath/parser.h"

namespace xylem::compress {
namespace {

using Frequency = uint64_t;
__extension__ using FrequencyTimesBytes = unsigned __int128;

Frequency Billionths(double frequency) { return std::llround(frequency * 1e9); }

// A set of the workload's queries, a bit for each.
using QuerySet = std::vector<uint64_t>;

template <typename Visit>
void ForEachQuery(std::span<const uint64_t> queries, Visit visit) {
  for (size_t word = 0; word < queries.size(); ++word) {
    for (uint64_t bits = queries[word]; bits != 0; bits &= bits - 1)
      visit(64 * word + std::countr_zero(bits));
  }
}

bool HasQuery(const QuerySet& queries, size_t query) {
  return (queries[query / 64] >> query % 64 & 1) != 0;
}

// Which queries demand the nodes of each path, worked out as paths turn up.
class Demands {
 public:
  struct OnPath {
    QuerySet nodes;
    QuerySet leaves;
    Frequency of_nodes = 0;
    Frequency of_leaves = 0;
    std::vector<PathAutomaton::State> states;
  };

  Demands(const Workload& workload, const Guide& guide) : guide_(guide) {
    for (const WorkloadQuery& entry : workload) {
      frequencies_.push_back(Billionths(entry.frequency));
      Project(*entry.query.parsed().expr, Content::kXml,
              patterns_.emplace_back());
      automata_.emplace_back(patterns_.back(), *guide.names);
    }
  }

  size_t words() const { return automata_.size() / 64 + 1; }

  Frequency FrequencyOf(size_t query) const { return frequencies_[query]; }

  const OnPath& operator[](PathId path) {
    while (paths_.size() <= path) AddPath();
    return paths_[path];
  }

  Frequency SumOver(std::span<const uint64_t> queries) const {
    Frequency sum = 0;
    ForEachQuery(queries, [&](size_t query) { sum += frequencies_[query]; });
    return sum;
  }

 private:
  void AddPath() {
    const PathSummary::Path& path = guide_.summary[paths_.size()];
    OnPath added = {QuerySet(words()), QuerySet(words()), 0, 0, {}};
    for (size_t q = 0; q < automata_.size(); ++q) {
      PathAutomaton::Move move = {PathAutomaton::kStart};
      if (!paths_.empty())
        move = automata_[q].Next(paths_[path.parent].states[q], path.kind,
                                 path.name);
      added.states.push_back(move.state);
      if ((move.demand & kKeep) != 0)
        added.nodes[q / 64] |= uint64_t{1} << q % 64;
      if (automata_[q].DemandOnLeaves(move.state) != 0)
        added.leaves[q / 64] |= uint64_t{1} << q % 64;
    }
    added.of_nodes = SumOver(added.nodes);
    added.of_leaves = SumOver(added.leaves);
    paths_.push_back(std::move(added));
  }

  const Guide& guide_;
  std::vector<Frequency> frequencies_;
  std::deque<PathPattern> patterns_;
  std::deque<PathAutomaton> automata_;
  std::deque<OnPath> paths_;
};

class Selector {
 public:
  Selector(const Workload& workload, const Options& options,
           Selection& selection)
      : options_(options),
        alpha_(Billionths(options.alpha)),
        beta_(Billionths(options.beta)),
        selection_(selection),
        names_(*selection.guide.names),
        demands_(workload, selection.guide),
        open_(1),
        accessing_(demands_.words()) {}

  void Start(const StartTag& tag) {
    open_.back().is_empty = false;
    open_.push_back({.number = elements_++});
    accessing_.resize(open_.size() * demands_.words());
    const Demands::OnPath& own = demands_[tag.path];
    Count(SizeOfStartTag({tag.path, tag.name, {}, {}}, names_), own.nodes,
          own.of_nodes);

    auto attribute_path = tag.attribute_paths.begin();
    for (const Event& event : tag.attached) {
      const bool declares = event.kind() == EventKind::kNamespace;
      const Demands::OnPath& demand =
          declares ? own : demands_[*attribute_path++];
      Count(SizeOfEvent(event, names_), demand.nodes, demand.of_nodes);
      if (declares) NoteLookalike(event.text());
    }
  }

  void Text(PathId parent, std::string_view piece) {
    CountLeaf(parent, piece.size());
  }

  void Aside(PathId parent, const Event& event) {
    CountLeaf(parent, SizeOfEvent(event, names_));
    if (parent == kRootPath)
      NoteLookalike(event.text().substr(0, event.text().find(' ')));
  }

  void End(PathId path) {
    const Demands::OnPath& own = demands_[path];
    if (!open_.back().is_empty) {
      Count(SizeOfEndTag(selection_.guide.summary[path].name, names_),
            own.nodes, own.of_nodes);
    }

    const Open element = std::move(open_.back());
    const std::span<const uint64_t> queries =
        std::span(accessing_).last(demands_.words());
    Classify(element, FrequencyOf(element, own, queries));

    open_.pop_back();
    Merge(queries);
    NoteChild(queries, [&](size_t query) {
      return HasQuery(own.nodes, query) ? element.bytes : kIsAbove;
    });
    accessing_.resize(open_.size() * demands_.words());
    open_.back().bytes += element.bytes;
    open_.back().accessed += element.accessed;
  }

  static absl::Status EndBatch() { return absl::OkStatus(); }

 private:
  struct Open {
    uint64_t number = 0;
    uint64_t bytes = 0;
    FrequencyTimesBytes accessed = 0;
    bool is_empty = true;

    // For kParentBySize, by query: the bytes of the children that it accesses;
    // or kIsAbove, if it accesses something further down only.
    absl::flat_hash_map<size_t, uint64_t> children = {};
  };

  static constexpr uint64_t kIsAbove = ~uint64_t{0};

  Frequency FrequencyOf(const Open& element, const Demands::OnPath& own,
                        std::span<const uint64_t> queries) const {
    if (options_.ancestors == AncestorShare::kWhole)
      return demands_.SumOver(queries);
    if (options_.ancestors == AncestorShare::kBySize)
      return std::max<Frequency>(own.of_nodes,
                                 element.accessed / element.bytes);

    Frequency sum = own.of_nodes;
    for (const auto& [query, bytes] : element.children) {
      if (HasQuery(own.nodes, query)) continue;
      sum += FrequencyTimesBytes{demands_.FrequencyOf(query)} *
             std::min(bytes, element.bytes) / element.bytes;
    }
    return sum;
  }

  template <typename BytesFor>
  void NoteChild(std::span<const uint64_t> queries, BytesFor bytes_for) {
    if (options_.ancestors != AncestorShare::kParentBySize) return;
    ForEachQuery(queries, [&](size_t query) {
      uint64_t& bytes = open_.back().children[query];
      bytes += std::min(bytes_for(query), kIsAbove - bytes);
    });
  }

  void CountLeaf(PathId parent, uint64_t bytes) {
    open_.back().is_empty = false;
    const Demands::OnPath& demand = demands_[parent];
    Count(bytes, demand.leaves, demand.of_leaves);
  }

  void Count(uint64_t bytes, const QuerySet& queries, Frequency frequency) {
    open_.back().bytes += bytes;
    open_.back().accessed += FrequencyTimesBytes{frequency} * bytes;
    Merge(queries);
    NoteChild(queries, [&](size_t /*query*/) { return bytes; });
  }

  void Merge(std::span<const uint64_t> queries) {
    uint64_t* const target = &accessing_[(open_.size() - 1) * queries.size()];
    for (size_t i = 0; i < queries.size(); ++i) target[i] |= queries[i];
  }

  void Classify(const Open& element, Frequency frequency) {
    const auto replace_inner = [&](std::vector<uint64_t>& list) {
      while (!list.empty() && list.back() > element.number) list.pop_back();
      list.push_back(element.number);
    };
    const bool is_exempt =
        element.number == 0 && options_.ancestors != AncestorShare::kWhole;
    const bool is_cold = frequency < alpha_ &&
                         element.bytes > options_.small_bytes && !is_exempt;
    if (is_cold) {
      replace_inner(selection_.cold);
      while (!selection_.hotspots.empty() &&
             selection_.hotspots.back() > element.number)
        selection_.hotspots.pop_back();
      selection_.hotspots.insert(selection_.hotspots.end(),
                                 std::ranges::upper_bound(hot_, element.number),
                                 hot_.end());
    }

    // With the whole frequency, no element has more than a cold ancestor.
    const bool can_be_inside_cold =
        options_.ancestors != AncestorShare::kWhole || frequency < alpha_;
    if (frequency > beta_ && can_be_inside_cold) replace_inner(hot_);
    if (element.bytes > options_.stretch_bytes)
      selection_.over_stretch.push_back(element.number);
    if (element.bytes > options_.block_bytes)
      selection_.over_block.push_back(element.number);
  }

  void NoteLookalike(std::string_view text) {
    if (text.starts_with(kNamespace))
      selection_.longest_lookalike =
          std::max(selection_.longest_lookalike, text.size());
  }

  const Options& options_;
  const Frequency alpha_;
  const Frequency beta_;
  Selection& selection_;
  const NameTable& names_;
  Demands demands_;
  uint64_t elements_ = 0;
  std::vector<Open> open_;
  // For each of those, the queries that access any of it.
  std::vector<uint64_t> accessing_;
  std::vector<uint64_t> hot_;  // The outermost elements above beta so far.
};

}  // namespace

absl::StatusOr<Selection> Select(Reader& reader, const Workload& workload,
                                 const Options& options) {
  Selection selection;
  selection.guide = Guide::Of(reader);
  XYLEM_ASSIGN_OR_RETURN(
      const Workload bound,
      BindWorkload(workload, reader.root_declarations(), *reader.names()));

  Selector selector(bound, options, selection);
  XYLEM_RETURN_IF_ERROR(WalkPaths(reader, selection.guide.summary, selector));
  std::ranges::sort(selection.over_stretch);
  std::ranges::sort(selection.over_block);
  return selection;
}

}  // namespace xylem::compress
