#include "index/volume/value_list.h"

#include <algorithm>
#include <bit>

#include "absl/container/flat_hash_map.h"

namespace xylem::index {
namespace {

constexpr size_t kMostPicked = 256;
constexpr uint64_t kMostValues = 1 << 16;

// `ends` are those of the strings in `text`.
void AppendList(size_t values, uint64_t table_distance, std::string_view picks,
                std::span<const uint64_t> ends, std::string_view text,
                std::string& block) {
  const size_t width =
      std::max<size_t>((std::bit_width(text.size()) + 7) / 8, 1);
  for (const uint64_t number : {values, ends.size(), width, table_distance})
    PutVarint(block, number);
  block += picks;
  block.append(width, '\0');
  for (const uint64_t& end : ends)
    block.append(reinterpret_cast<const char*>(&end), width);
  block += text;
}

}  // namespace

std::optional<Dictionary> Dictionary::Of(
    std::span<const std::string_view> values) {
  Dictionary dictionary;
  absl::flat_hash_map<std::string_view, uint8_t> numbers;
  size_t all_bytes = 0;
  size_t distinct_bytes = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    all_bytes += values[i].size();
    if (i > 0 && values[i] == values[i - 1]) {
      dictionary.picks += dictionary.picks.back();
      continue;
    }
    const auto [entry, is_new] = numbers.try_emplace(values[i], numbers.size());
    if (numbers.size() > kMostPicked) return std::nullopt;
    if (is_new) dictionary.strings.push_back(values[i]);
    distinct_bytes += is_new ? values[i].size() + 2 : 0;
    dictionary.picks += static_cast<char>(entry->second);
  }
  if (numbers.size() == values.size() ||
      (numbers.size() > 1 && distinct_bytes > all_bytes / 3 + values.size()))
    return std::nullopt;
  return dictionary;
}

void AppendValueList(const Dictionary& values, std::string& block) {
  std::string text;
  std::vector<uint64_t> ends;
  ends.reserve(values.strings.size());
  for (const std::string_view string : values.strings)
    ends.push_back(text.append(string).size());
  AppendList(values.picks.size(), 0,
             ends.size() == 1 ? std::string_view() : values.picks, ends, text,
             block);
}

void AppendValueList(std::span<const std::string_view> values,
                     const SymbolEncoder* encoder, uint64_t table_distance,
                     std::string& block) {
  std::string text;
  std::vector<uint64_t> ends;
  ends.reserve(values.size());
  size_t plain_bytes = 0;
  for (const std::string_view value : values) {
    encoder == nullptr ? void(text.append(value))
                       : encoder->Encode(value, text);
    ends.push_back(text.size());
    plain_bytes += value.size();
  }
  if (encoder != nullptr && text.size() >= plain_bytes)
    return AppendValueList(values, nullptr, 0, block);
  AppendList(values.size(), table_distance, {}, ends, text, block);
}

bool ValueList::Parse(std::string_view bytes) {
  ByteCursor cursor(bytes);
  values_ = cursor.Below(kMostValues);
  strings_ = cursor.Below(values_ + 1);
  width_ = cursor.Below(sizeof(uint64_t));
  table_distance_ = cursor.Below(kMostValues);
  mask_ = (uint64_t{1} << 8 * width_) - 1;
  picks_ = strings_ == 1 || strings_ == values_
               ? nullptr
               : reinterpret_cast<const uint8_t*>(cursor.Bytes(values_).data());
  offsets_ = cursor.Bytes(uint64_t{strings_ + 1} * width_).data();
  text_ = cursor.rest().data();
  if (cursor.rest().size() < kValuePadding) values_ = 0;
  size_ = cursor.rest().size() - kValuePadding;
  return values_ > 0;
}

}  // namespace xylem::index
