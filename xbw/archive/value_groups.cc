#include "xbw/archive/value_groups.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/store/checksum.h"

namespace xylem::xbw {
namespace {

constexpr size_t kMostPicks = 256;
constexpr size_t kLeastUsesOfPick = 6;

// Shorter values are alike by chance, unless they stand close together.
constexpr size_t kLeastBytes = 3;
constexpr size_t kLongBytes = 24;
constexpr size_t kNearValues = 16;

// Two paths join if this share of the smaller is found in the other.
constexpr double kLeastShare = 0.12;

struct Leaf {
  uint32_t path;
  std::string_view value;
};

std::vector<Leaf> LeavesOf(const RawSection& section) {
  std::vector<Leaf> leaves;
  leaves.reserve(section.nodes.size());
  const char* next = section.values.data();
  for (const uint32_t path : section.nodes) {
    if (Has(kParentKinds, section.head.paths[path].kind)) continue;
    leaves.push_back({path, next});
    next += leaves.back().value.size() + 1;
  }
  return leaves;
}

size_t SharedEnds(std::string_view a, std::string_view b) {
  const size_t front = std::ranges::mismatch(a, b).in1 - a.begin();
  const size_t back =
      std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first -
      a.rbegin();
  return std::min(front + back, a.size());
}

// For pairs of paths: how many bytes of values start or end as an earlier value
// of the other does.
absl::flat_hash_map<std::pair<uint32_t, uint32_t>, size_t> SharedBytes(
    std::span<const Leaf> leaves) {
  absl::flat_hash_map<std::pair<uint32_t, uint32_t>, size_t> shared;
  std::vector<uint32_t> last(
      std::bit_ceil(2 * leaves.size() + 1));  // By a hash.
  for (size_t i = 0; i < leaves.size(); ++i) {
    const auto& [path, value] = leaves[i];
    const size_t size = value.size() >= kLongBytes
                            ? kLongBytes
                            : std::min(value.size(), kLongBytes / 2);
    const auto last_with = [&](std::string_view part) {
      return std::exchange(last[Checksum(part) & (last.size() - 1)], i);
    };
    const size_t front = last_with(value.substr(0, size));
    const size_t back = size == value.size()
                            ? front
                            : last_with(value.substr(value.size() - size));
    for (const size_t other : {front, back}) {
      if (leaves[other].path == path ||
          (size < kLongBytes && i - other > kNearValues))
        continue;
      const size_t bytes = SharedEnds(value, leaves[other].value);
      if (bytes < size) continue;
      shared[std::minmax(path, leaves[other].path)] += bytes;
      break;
    }
  }
  return shared;
}

// For each path, the least of its group.
std::vector<uint32_t> Leaders(std::span<const Leaf> leaves,
                              std::span<const ValueGroup> own) {
  std::vector<Leaf> telling;
  std::vector<size_t> bytes(own.size());
  for (const Leaf& leaf : leaves) {
    bytes[leaf.path] += leaf.value.size() + 1;
    if (!own[leaf.path].picks.has_value() && leaf.value.size() >= kLeastBytes)
      telling.push_back(leaf);
  }

  std::vector<uint32_t> leaders(own.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leader_of = [&](uint32_t path) {
    while (leaders[path] != path) path = leaders[path] = leaders[leaders[path]];
    return path;
  };
  for (const auto& [paths, shared] : SharedBytes(telling)) {
    if (static_cast<double>(shared) <
        kLeastShare * static_cast<double>(
                          std::min(bytes[paths.first], bytes[paths.second])))
      continue;
    const auto [first, second] =
        std::minmax({leader_of(paths.first), leader_of(paths.second)});
    leaders[second] = first;
  }
  for (uint32_t path = 0; path < leaders.size(); ++path)
    leaders[path] = leader_of(path);
  return leaders;
}

}  // namespace

std::vector<ValueGroup> GroupValues(const RawSection& section) {
  const std::vector<Leaf> leaves = LeavesOf(section);
  std::vector<ValueGroup> groups(section.head.paths.size());
  for (size_t path = 0; path < groups.size(); ++path) {
    if (!Has(kParentKinds, section.head.paths[path].kind))
      groups[path].values.reserve(section.head.paths[path].nodes);
  }
  for (const auto& [path, value] : leaves) groups[path].values.push_back(value);
  for (ValueGroup& group : groups) {
    if (group.values.size() >= kLeastUsesOfPick)
      group.picks = Picks::Of(
          group.values,
          std::min(kMostPicks, group.values.size() / kLeastUsesOfPick));
  }

  const std::vector<uint32_t> leaders = Leaders(leaves, groups);
  std::vector<uint32_t> members(groups.size());
  for (uint32_t path = 0; path < groups.size(); ++path) {
    if (groups[path].values.empty()) continue;
    members[path] = groups[leaders[path]].paths.size();
    groups[leaders[path]].paths.push_back(path);
  }
  for (ValueGroup& group : groups) {
    if (group.paths.size() != 1) group.values = {};
  }
  for (const auto& [path, value] : leaves) {
    ValueGroup& group = groups[leaders[path]];
    if (group.paths.size() == 1) continue;
    const bool is_repeat =
        !group.values.empty() && group.values.back() == value;
    group.tags.push_back(2 * members[path] + (is_repeat ? 1 : 0));
    if (!is_repeat) group.values.push_back(value);
  }
  std::erase_if(groups,
                [](const ValueGroup& group) { return group.paths.empty(); });
  return groups;
}

}  // namespace xylem::xbw
