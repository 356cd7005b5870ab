#include "xmlcore/source/scout.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/source/window.h"

namespace xylem {
namespace {

// Cuts must come by the input, and not only by what is kept of it, as the
// second pass keeps more. But each takes time for every open element.
constexpr size_t kEventsForEachOpenElement = 4;

std::optional<NodeId> AncestorAt(size_t height, NodeId node, const Tree& tree) {
  if (height == kNoLimit) return kRootNode;
  for (; height > 0; --height) {
    if (node == kRootNode) return std::nullopt;
    node = tree.Parent(node);
  }
  return node;
}

class FirstPass {
 public:
  FirstPass(const TwoPasses& passes, const Reader& reader, size_t window_bytes,
            size_t& most_held)
      : clues_(passes.second.clues),
        most_held_(most_held),
        window_(passes.first, reader.names(), window_bytes) {
    window_.builder().Attach(reader);
    window_.Begin({});
  }

  absl::Status Add(std::span<const Event> batch) {
    events_since_cut_ += batch.size();
    for (bool is_due = true; is_due;) {
      const std::span<const Event> before = batch;
      is_due = window_.Add(batch);
      ordinals_.Add(before.first(before.size() - batch.size()));
      if (is_due) XYLEM_RETURN_IF_ERROR(Cut());
    }
    if (events_since_cut_ >= kEventsForEachOpenElement * ordinals_.depth()) {
      if (window_.CanCut()) return Cut();
      window_.CutSoon();
    }
    return window_.builder().EndBatch();
  }

  absl::StatusOr<Findings> Finish() && {
    XYLEM_RETURN_IF_ERROR(Cut());
    Note(std::move(open_.front()));
    findings_.elements = ordinals_.count();
    return std::move(findings_);
  }

 private:
  // A node that has been open at a cut.
  struct Spanning {
    uint64_t ordinal;
    Findings::Counts counts;
    bool outlasts_a_window = false;
  };

  absl::Status Cut() {
    window_.projector().OpenHeldElements();
    XYLEM_RETURN_IF_ERROR(window_.builder().EndBatch());
    most_held_ = std::max(most_held_, window_.builder().bytes());

    // Those that are new come after those that were open at the last cut.
    const NodeSet open = window_.builder().OpenNodes();
    const size_t staying =
        std::ranges::lower_bound(open, window_.first_new()) - open.begin();
    NodeSet nodes = window_.inherited();
    const size_t inherited = nodes.size();
    nodes.insert(nodes.end(), open.begin() + staying, open.end());
    for (size_t depth = staying; depth < open.size(); ++depth)
      open_.push_back({ordinals_[depth], Findings::Counts(clues_.size())});
    XYLEM_RETURN_IF_ERROR(Count(open, nodes));

    for (size_t i = 0; i < staying; ++i) open_[i].outlasts_a_window = true;
    for (size_t i = staying; i < inherited; ++i) {
      if (open_[i].outlasts_a_window) Note(std::move(open_[i]));
    }
    open_.erase(open_.begin() + staying, open_.begin() + inherited);
    window_.Advance();
    events_since_cut_ = 0;
    return absl::OkStatus();
  }

  // `nodes` are those of open_.
  absl::Status Count(const NodeSet& open, const NodeSet& nodes) {
    xpath::Evaluator evaluator = window_.Close(open);
    const Tree& tree = window_.tree();
    for (size_t i = 0; i < clues_.size(); ++i) {
      for (const NodeId node : window_.NewNodes(*clues_[i].nodes, evaluator)) {
        const auto ancestor = AncestorAt(clues_[i].height, node, tree);
        if (!ancestor.has_value()) continue;
        const auto at = std::ranges::lower_bound(nodes, *ancestor);
        if (at != nodes.end() && *at == *ancestor)
          ++open_[at - nodes.begin()].counts[i];
      }
    }
    return evaluator.status();
  }

  void Note(Spanning node) {
    for (size_t i = 0; i < clues_.size(); ++i) {
      if (clues_[i].sized == nullptr && node.counts[i] > 0) return;
    }
    findings_.divisible.emplace(node.ordinal, std::move(node.counts));
  }

  const std::vector<Clue>& clues_;
  size_t& most_held_;
  Window window_;
  Ordinals ordinals_;
  size_t events_since_cut_ = 0;
  std::vector<Spanning> open_;  // At the last cut.
  Findings findings_;
};

}  // namespace

absl::StatusOr<Findings> Scout(const TwoPasses& passes, Reader& reader,
                               size_t window_bytes, size_t& most_held) {
  FirstPass pass(passes, reader, window_bytes, most_held);
  XYLEM_RETURN_IF_ERROR(reader.ForEachBatch(
      [&](std::span<const Event> batch) { return pass.Add(batch); }));
  return std::move(pass).Finish();
}

}  // namespace xylem
