#include "xmlcore/analysis/path_pattern.h"

#include <algorithm>

#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/explain.h"

namespace xylem {
namespace {

constexpr size_t kMaxStates = 1000;

}  // namespace

PathPattern::StateId PathPattern::Extend(StateId from, bool any_depth,
                                         const NodeTest& test) {
  for (const StateId next : states_[from].next) {
    if (states_[next].any_depth == any_depth && states_[next].test == test)
      return next;
  }
  if (size() == kMaxStates) {
    overgrown_ = true;
    return kRoot;
  }
  states_[from].next.push_back(size());
  states_.push_back({from, any_depth, test});
  return size() - 1;
}

bool PathPattern::KeepsEverything() const {
  return overgrown_ ||
         std::ranges::any_of(states_[kRoot].next, [&](StateId id) {
           const State& state = states_[id];
           return state.any_depth && state.test == NodeTest() &&
                  (state.demand & kValue) != 0;
         });
}

std::string PathPattern::PathOf(StateId id) const {
  std::string path;
  for (; id != kRoot; id = states_[id].parent) {
    const State& state = states_[id];
    const bool is_attribute = state.test.kinds == KindsOf(NodeKind::kAttribute);
    path = Cat(state.any_depth ? "//" : "/", is_attribute ? "@" : "",
               xpath::DescribeTest(state.test), path);
  }
  return path;
}

std::string PathPattern::ToString() const {
  if (KeepsEverything()) return "the whole document\n";
  std::string text;
  for (StateId id = 1; id < size(); ++id) {
    if (states_[id].demand != 0) text += Cat(PathOf(id), "\n");
  }
  return text.empty() ? "nothing\n" : text;
}

}  // namespace xylem
