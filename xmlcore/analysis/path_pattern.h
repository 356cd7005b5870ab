#ifndef XYLEM_XMLCORE_ANALYSIS_PATH_PATTERN_H_
#define XYLEM_XMLCORE_ANALYSIS_PATH_PATTERN_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "xmlcore/tree/node.h"

namespace xylem {

// What is wanted of a node: a set of the following.
using Demand = uint8_t;
inline constexpr Demand kKeep = 1;    // It must be there, with its ancestors.
inline constexpr Demand kValue = 2;   // Its own text, if it is a leaf.
inline constexpr Demand kWhole = 4;   // A stream must not be cut inside it.
inline constexpr Demand kFamily = 8;  // It matters which element is its parent.

// A set of paths down from the root, each with a demand on its nodes, as a tree
// of steps. Attributes count as children here.
class PathPattern {
 public:
  using StateId = uint32_t;
  static constexpr StateId kRoot = 0;

  struct State {
    StateId parent = kRoot;
    bool any_depth = false;  // Else directly below the parent.
    NodeTest test = {KindsOf(NodeKind::kRoot)};
    Demand demand = 0;
    std::vector<StateId> next = {};
  };

  PathPattern() : states_(1) {}

  // The state below `from`, which is added if it is new.
  StateId Extend(StateId from, bool any_depth, const NodeTest& test);
  void Require(StateId state, Demand demand) {
    states_[state].demand |= demand;
  }

  const State& operator[](StateId state) const { return states_[state]; }
  size_t size() const { return states_.size(); }

  // Every node is demanded, with its value. That is also what a pattern comes
  // to when it grows too large to be worth following.
  bool KeepsEverything() const;
  bool overgrown() const { return overgrown_; }

  // Such as /a//b.
  std::string PathOf(StateId id) const;

  // The paths that have a demand, one a line.
  std::string ToString() const;

 private:
  std::vector<State> states_;
  bool overgrown_ = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_PATH_PATTERN_H_
