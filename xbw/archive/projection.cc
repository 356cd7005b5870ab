#include "xbw/archive/unfolding.h"
#include "xmlcore/analysis/path_automaton.h"

namespace xylem::xbw {

Projection ProjectionOf(const Archive& archive, const PathPattern& pattern) {
  const PathSummary& summary = archive.summary();
  PathAutomaton automaton(pattern, *archive.guide().names);
  std::vector<PathAutomaton::State> states(summary.size(),
                                           PathAutomaton::kStart);
  Projection demands(summary.size());
  std::vector<uint8_t> has_text(summary.size());
  for (PathId id = 1; id < summary.size(); ++id) {
    const PathSummary::Path& path = summary[id];
    const PathAutomaton::Move move =
        automaton.Next(states[path.parent], path.kind, path.name);
    states[id] = move.state;
    demands[id] = (move.demand & (kKeep | kValue)) != 0
                      ? (move.demand & kValue) | kKeep
                      : 0;
    has_text[path.parent] |= path.kind == NodeKind::kText ? demands[id] : 0;
  }

  // The siblings of text nodes keep them apart; and a document has its element.
  demands[kRootPath] = kKeep;
  for (PathId id = summary.size(); id-- > 1;) {
    const PathSummary::Path& path = summary[id];
    if ((has_text[path.parent] != 0 && path.kind != NodeKind::kAttribute) ||
        (path.parent == kRootPath && path.kind == NodeKind::kElement))
      demands[id] |= kKeep;
    demands[path.parent] |= demands[id] & kKeep;
  }
  return demands;
}

Projection Everything(const Archive& archive) {
  return Projection(archive.summary().size(), kKeep | kValue);
}

}  // namespace xylem::xbw
