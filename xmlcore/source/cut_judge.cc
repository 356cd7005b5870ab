#include "xmlcore/source/cut_judge.h"

#include <algorithm>

#include "xmlcore/source/path_printer.h"

namespace xylem {

PathAutomaton::Move CutJudge::Paths::Next(PathAutomaton::State state,
                                          NameId name) {
  const auto [entry, is_new] = moves_.try_emplace({state, name});
  if (is_new) {
    entry->second = automaton_.Next(
        state, name == kNoName ? NodeKind::kText : NodeKind::kElement, name);
  }
  return entry->second;
}

CutJudge::CutJudge(const xpath::Expr& expr, const StreamPlan& plan,
                   Window& window, bool wants_content)
    : expr_(expr),
      plan_(plan),
      window_(window),
      wants_content_(wants_content),
      is_element_path_(AsElementPath(expr).has_value()),
      indivisible_(plan.indivisible, window.tree().names()),
      demands_(plan.pattern, window.tree().names()) {}

size_t CutJudge::Divisible(std::span<const Event> open) {
  if (!plan_.divides()) return 0;

  // Only a node whose text is demanded can be a result with content.
  PathAutomaton::State demand_state = PathAutomaton::kStart;
  const auto has_content = [&] {
    return wants_content_ && demands_.Next(demand_state, kNoName).demand != 0;
  };
  bool may_have_result = has_content();

  PathAutomaton::Move move = {PathAutomaton::kStart, 0};
  size_t depth = 0;
  size_t end = 0;
  for (; end < open.size(); ++end) {
    if (open[end].kind() != EventKind::kStart) continue;
    const NameId name = open[end].name();
    move = indivisible_.Next(move.state, name);
    if ((move.demand & kWhole) != 0) break;
    if (wants_content_ && !may_have_result) {
      demand_state = demands_.Next(demand_state, name).state;
      may_have_result = has_content();
      if (may_have_result && is_element_path_) return depth;
    }
    ++depth;
  }
  return may_have_result && depth > 0 ? AboveAnyResult(open.first(end), depth)
                                      : depth;
}

// The elements are not anchors, so their tags are enough to tell.
size_t CutJudge::AboveAnyResult(std::span<const Event> open, size_t depth) {
  window_.Begin({});
  window_.projector().Add(open);
  const NodeSet nodes = window_.builder().OpenNodes();
  xpath::Evaluator evaluator = window_.Close(nodes);
  const NodeSet results = window_.NewNodes(expr_, evaluator);
  if (!evaluator.status().ok()) return 0;
  for (size_t i = 0; i < nodes.size(); ++i) {
    if (std::ranges::binary_search(results, nodes[i]))
      return std::max<size_t>(i, 1) - 1;
  }
  return depth;
}

}  // namespace xylem
