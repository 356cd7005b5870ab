#include "xmlcore/analysis/path_automaton.h"

#include <algorithm>
#include <utility>

namespace xylem {
namespace {

// Bounds the size of a table with an entry for each state and class.
constexpr size_t kMaxStatesTimesClasses = size_t{1} << 20;

bool Passes(const NodeTest& test, NodeKind kind, const Name& name) {
  return Has(test.kinds, kind) &&
         (!test.uri.has_value() || *test.uri == name.uri) &&
         (!test.local.has_value() || *test.local == name.local);
}

bool WantsLeaves(const PathPattern::State& state) {
  return state.demand != 0 &&
         (state.test.kinds & kChildKinds & ~kParentKinds) != 0;
}

}  // namespace

PathAutomaton::PathAutomaton(const PathPattern& pattern, const NameTable& names)
    : pattern_(pattern), names_(names), sets_{{}, {2 * PathPattern::kRoot}} {
  std::vector<Part> uris;
  std::vector<Part> locals;
  for (PathPattern::StateId id = 0; id < pattern.size(); ++id) {
    const NodeTest& test = pattern[id].test;
    if (!test.uri.has_value() && !test.local.has_value()) continue;
    if (!classes_.try_emplace({test.uri, test.local}, class_count()).second)
      continue;
    if (!test.local.has_value()) uris.emplace_back(test.uri);
    if (!test.uri.has_value()) locals.emplace_back(test.local);
  }
  for (const Part& uri : uris) {
    for (const Part& local : locals)
      classes_.try_emplace({uri, local}, class_count());
  }
}

PathAutomaton::NameClass PathAutomaton::ClassOf(NameId name) const {
  const Part uri = names_[name].uri;
  const Part local = names_[name].local;
  auto found = classes_.find({uri, local});
  if (found == classes_.end()) found = classes_.find({uri, std::nullopt});
  if (found == classes_.end()) found = classes_.find({std::nullopt, local});
  return found == classes_.end() ? 0 : found->second;
}

PathAutomaton::Move PathAutomaton::Next(State state, NodeKind kind,
                                        NameId name) {
  constexpr Move kTakeAll = {kEverything, kKeep | kValue | kWhole};
  if (state == kEverything || pattern_.overgrown()) return kTakeAll;

  Set set;
  Demand demand = 0;
  for (const uint32_t member : sets_[state]) {
    const bool is_below = member % 2 == 1;
    for (const PathPattern::StateId id : pattern_[member / 2].next) {
      const PathPattern::State& next = pattern_[id];
      if (next.any_depth) set.push_back(member | 1);
      if ((is_below && !next.any_depth) ||
          !Passes(next.test, kind, names_[name]))
        continue;
      demand |= next.demand;
      if (!next.next.empty()) set.push_back(2 * id);
    }
  }
  if (kind != NodeKind::kElement) return {state, demand};

  std::ranges::sort(set);
  set.erase(std::unique(set.begin(), set.end()), set.end());
  if (const auto known = states_.find(set); known != states_.end())
    return {known->second, demand};
  if (state_count() * class_count() > kMaxStatesTimesClasses) return kTakeAll;
  states_.emplace(set, sets_.size());
  sets_.push_back(std::move(set));
  return {static_cast<State>(sets_.size() - 1), demand};
}

Demand PathAutomaton::DemandOnLeaves(State state) const {
  if (state == kEverything || pattern_.overgrown()) return kKeep | kValue;
  for (const uint32_t member : sets_[state]) {
    for (const PathPattern::StateId id : pattern_[member / 2].next) {
      if ((member % 2 == 0 || pattern_[id].any_depth) &&
          WantsLeaves(pattern_[id])) {
        return kKeep | kValue;
      }
    }
  }
  return 0;
}

std::vector<Demand> DemandsOnPaths(const PathPattern& pattern,
                                   const PathSummary& summary,
                                   const NameTable& names) {
  PathAutomaton automaton(pattern, names);
  std::vector<PathAutomaton::State> states(summary.size(),
                                           PathAutomaton::kStart);
  std::vector<Demand> demands(summary.size());
  for (PathId id = 0; id < summary.size(); ++id) {
    const PathSummary::Path& path = summary[id];
    if (id != kRootPath) {
      const PathAutomaton::Move move =
          automaton.Next(states[path.parent], path.kind, path.name);
      states[id] = move.state;
      demands[id] = move.demand;
    }
    if (path.kind != NodeKind::kAttribute) {
      demands[id] =
          (demands[id] & ~kValue) | automaton.DemandOnLeaves(states[id]);
    }
  }
  return demands;
}

}  // namespace xylem
