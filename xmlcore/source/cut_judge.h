#ifndef XYLEM_XMLCORE_SOURCE_CUT_JUDGE_H_
#define XYLEM_XMLCORE_SOURCE_CUT_JUDGE_H_

#include <cstddef>
#include <span>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/analysis/path_automaton.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/source/window.h"
#include "xmlcore/xpath/ast.h"

namespace xylem {

// Tells in which elements the ranges of a streamed query may start: not in one
// that the plan makes indivisible, nor in a result whose content is wanted.
class CutJudge {
 public:
  // All must outlive it. It fills `window` as it likes.
  CutJudge(const xpath::Expr& expr, const StreamPlan& plan, Window& window,
           bool wants_content);

  // As RangeConsumer::Divisible.
  size_t Divisible(std::span<const Event> open);

 private:
  // An automaton that remembers its moves.
  class Paths {
   public:
    Paths(const PathPattern& pattern, const NameTable& names)
        : automaton_(pattern, names) {}

    // To an element, or with kNoName to a text node.
    PathAutomaton::Move Next(PathAutomaton::State state, NameId name);

   private:
    PathAutomaton automaton_;
    absl::flat_hash_map<std::pair<PathAutomaton::State, NameId>,
                        PathAutomaton::Move>
        moves_;
  };

  size_t AboveAnyResult(std::span<const Event> open, size_t depth);

  const xpath::Expr& expr_;
  const StreamPlan& plan_;
  Window& window_;
  const bool wants_content_;
  const bool is_element_path_;
  Paths indivisible_;
  Paths demands_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_CUT_JUDGE_H_
