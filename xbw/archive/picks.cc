#include "xbw/archive/picks.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <string>

#include "absl/container/flat_hash_map.h"

namespace xylem::xbw {

std::optional<Picks> Picks::Of(std::span<const std::string_view> strings,
                               size_t most) {
  Picks picks;
  absl::flat_hash_map<std::string_view, uint32_t> numbers;
  std::vector<size_t> counts;
  for (size_t i = 0; i < strings.size(); ++i) {
    if (i > 0 && strings[i] == strings[i - 1]) {
      picks.numbers.push_back(picks.numbers.back());
    } else {
      picks.numbers.push_back(
          numbers.try_emplace(strings[i], numbers.size()).first->second);
      if (numbers.size() > most) return std::nullopt;
      counts.resize(numbers.size());
    }
    ++counts[picks.numbers.back()];
  }

  std::vector<uint32_t> order(counts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](uint32_t number) { return counts[number]; });
  std::vector<uint32_t> ranks(order.size());
  for (size_t rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;

  picks.distinct.resize(ranks.size());
  for (const auto& [string, number] : numbers)
    picks.distinct[ranks[number]] = string;
  if (ranks.size() == 1 || ranks.size() == strings.size())
    picks.numbers.clear();
  for (uint64_t& number : picks.numbers) number = ranks[number];
  return picks;
}

void Picks::AppendTo(Stream& stream) const {
  AppendStrings(distinct, stream);
  stream.AddNumbers(numbers);
}

Picks Picks::From(ByteCursor& cursor, size_t count) {
  Picks picks;
  picks.distinct = TakeStrings(cursor, count);
  picks.numbers = TakeNumbers(cursor, count);
  const size_t distinct = picks.distinct.size();
  if (picks.numbers.empty() ? distinct != 1 && distinct != count
                            : picks.numbers.size() != count ||
                                  std::ranges::max(picks.numbers) >= distinct)
    cursor.Fail();
  return picks;
}

void AppendStrings(std::span<const std::string_view> strings, Stream& stream) {
  std::string joined;
  for (const std::string_view string : strings)
    joined.append(string).push_back('\0');
  stream.AddPart(joined);
}

std::vector<std::string_view> TakeStrings(ByteCursor& cursor, size_t most) {
  std::string_view joined = cursor.String();
  std::vector<std::string_view> strings;
  if (!joined.empty() && joined.back() != '\0') cursor.Fail();
  while (cursor.ok() && !joined.empty()) {
    joined.remove_prefix(strings.emplace_back(joined.data()).size() + 1);
    if (strings.size() > most) cursor.Fail();
  }
  return strings;
}

}  // namespace xylem::xbw
