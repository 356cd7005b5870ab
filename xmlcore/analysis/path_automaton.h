#ifndef XYLEM_XMLCORE_ANALYSIS_PATH_AUTOMATON_H_
#define XYLEM_XMLCORE_ANALYSIS_PATH_AUTOMATON_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem {

// A PathPattern as a deterministic automaton on the names along a path. States
// are made when a document first leads to them, as in Green, Miklau, Onizuka
// and Suciu, "Processing XML Streams with Deterministic Automata".
class PathAutomaton {
 public:
  using State = uint32_t;

  // Names that no test of the pattern tells apart are one class.
  using NameClass = uint32_t;

  struct Move {
    State state = 0;
    Demand demand = 0;
  };

  // Both must outlive the automaton. `names` may grow.
  PathAutomaton(const PathPattern& pattern, const NameTable& names);

  static constexpr State kStart = 1;

  // What a node below a node in `state` is in, and what is wanted of it.
  Move Next(State state, NodeKind kind, NameId name);

  // kKeep | kValue if any text, comment or processing instruction directly
  // below a node in `state` may be demanded; else nothing.
  Demand DemandOnLeaves(State state) const;

  // False if nothing below a node in `state` can be demanded.
  bool LeadsAnywhere(State state) const {
    return state == kEverything || !sets_[state].empty();
  }

  size_t state_count() const { return sets_.size(); }
  size_t class_count() const { return classes_.size() + 1; }
  NameClass ClassOf(NameId name) const;

 private:
  // Demands everything. It stands in when there are too many states.
  static constexpr State kEverything = 0;

  // 2s if the node matches the pattern's state s; 2s + 1 if it is below one
  // that does.
  using Set = std::vector<uint32_t>;

  const PathPattern& pattern_;
  const NameTable& names_;
  using Part = std::optional<std::string_view>;  // Unset: any.
  std::map<std::pair<Part, Part>, NameClass>
      classes_;  // By URI and local name.
  std::vector<Set> sets_;
  absl::flat_hash_map<Set, State> states_;
};

// The demand on the nodes of each path of a summary. It includes kValue if any
// of their text, comments or processing instructions are demanded.
std::vector<Demand> DemandsOnPaths(const PathPattern& pattern,
                                   const PathSummary& summary,
                                   const NameTable& names);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_PATH_AUTOMATON_H_
