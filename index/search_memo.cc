// Ours: the results of the last few searches.

#include "index/search_memo.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/bytes.h"

namespace xylem::index {
namespace {

constexpr size_t kMostResults = 32;

std::string KeyOf(const TextCondition& condition) {
  std::string key(1, static_cast<char>(condition.kind));
  PutString(key, condition.text);
  for (const PathStep& step : condition.path) {
    PutVarint(key, static_cast<uint64_t>(step.axis) << 8 | step.test.kinds);
    for (const auto& name : {step.test.uri, step.test.local})
      PutString(key, name.has_value() ? "=" + *name : "");
  }
  return key;
}

}  // namespace

SearchMemo::Nodes SearchMemo::Text(const std::vector<uint8_t>& asked,
                                   const std::vector<uint8_t>& wider,
                                   const TextCondition& condition,
                                   uint64_t budget, SearchLog* log) const {
  std::string key = KeyOf(condition);
  if (const auto found = Find(key, asked, false, budget)) return *found;
  std::optional<NodeSet> nodes =
      SearchText(index_, wider, condition, budget, approach_, log);
  return Keep({std::move(key), wider, budget,
               nodes.has_value() ? std::make_shared<NodeSet>(*std::move(nodes))
                                 : nullptr});
}

SearchMemo::Nodes SearchMemo::Paths(const std::vector<uint8_t>& paths) const {
  if (const auto found = Find("", paths, true, 0)) return *found;
  return Keep(
      {"", paths, 0, std::make_shared<NodeSet>(SearchPaths(index_, paths))});
}

std::optional<SearchMemo::Nodes> SearchMemo::Find(
    const std::string& key, const std::vector<uint8_t>& paths, bool exactly,
    uint64_t budget) const {
  const std::lock_guard lock(mutex_);
  for (const Result& result : results_) {
    const bool covers =
        result.key == key &&
        (exactly ? paths == result.paths
                 : std::ranges::equal(paths, result.paths, std::less_equal()));
    // What was refused may pay with a much larger budget.
    if (covers && (result.nodes != nullptr || budget / 4 <= result.budget))
      return result.nodes;
  }
  return std::nullopt;
}

SearchMemo::Nodes SearchMemo::Keep(Result result) const {
  const std::lock_guard lock(mutex_);
  if (results_.size() == kMostResults) results_.pop_back();
  return results_.emplace_front(std::move(result)).nodes;
}

}  // namespace xylem::index
