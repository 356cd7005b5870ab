#include "xbw/archive/stream.h"

#include <algorithm>
#include <bit>

#include "xmlcore/io/zstd_block.h"

namespace xylem::xbw {
namespace {

// A smaller part does not pay for a table of its own.
constexpr size_t kLeastPartBytes = 384;

// Small differences of either sign become small numbers.
uint64_t Folded(uint64_t difference) {
  return difference << 1 ^ -(difference >> 63);
}
uint64_t Unfolded(uint64_t number) { return number >> 1 ^ -(number & 1); }

}  // namespace

void Stream::AddPart(std::string_view part) {
  PutVarint(bytes, part.size());
  const bool stands_alone = part.size() >= kLeastPartBytes;
  if (stands_alone &&
      bytes.size() >= (cuts.empty() ? 0 : cuts.back()) + kLeastPartBytes)
    cuts.push_back(bytes.size());
  bytes += part;
  if (stands_alone) cuts.push_back(bytes.size());
}

void Stream::AddNumbers(std::span<const uint64_t> numbers) {
  PutVarint(bytes, numbers.size());
  if (numbers.empty()) return;
  const uint64_t least = std::ranges::min(numbers);
  std::vector<uint64_t> plain(numbers.size());
  std::vector<uint64_t> differences(numbers.size());
  int64_t saving = 0;
  for (size_t i = 0; i < numbers.size(); ++i) {
    plain[i] = numbers[i] - least;
    differences[i] = Folded(numbers[i] - numbers[i == 0 ? 0 : i - 1]);
    saving += static_cast<int>(std::bit_width(plain[i])) -
              static_cast<int>(std::bit_width(differences[i])) - 1;
  }

  const bool are_differences = saving > 0;
  const std::vector<uint64_t>& coded = are_differences ? differences : plain;
  const size_t planes = (std::bit_width(std::ranges::max(coded)) + 7) / 8;
  PutVarint(bytes, 2 * planes + (are_differences ? 1 : 0));
  PutVarint(bytes, are_differences ? numbers[0] : least);
  std::string plane(coded.size(), '\0');
  for (size_t shift = 0; shift < 8 * planes; shift += 8) {
    std::ranges::transform(coded, plane.begin(), [shift](uint64_t number) {
      return static_cast<char>(number >> shift);
    });
    AddPart(plane);
  }
}

void Stream::Append(const Stream& other) {
  for (const size_t cut : other.cuts) cuts.push_back(bytes.size() + cut);
  bytes += other.bytes;
}

std::string Stream::Compressed(int level) const {
  const bool ends_at_cut = !cuts.empty() && cuts.back() == bytes.size();
  return ZstdCompressParts(
      bytes, std::span(cuts).first(cuts.size() - (ends_at_cut ? 1 : 0)), level);
}

std::vector<uint64_t> TakeNumbers(ByteCursor& cursor, size_t most) {
  std::vector<uint64_t> numbers(cursor.Below(most + 1));
  if (numbers.empty()) return numbers;
  const uint64_t form = cursor.Below(2 * sizeof(uint64_t) + 2);
  uint64_t base = cursor.Varint();
  for (size_t shift = 0; shift < 8 * (form / 2); shift += 8) {
    const std::string_view plane = cursor.String();
    if (plane.size() != numbers.size()) cursor.Fail();
    if (!cursor.ok()) return {};
    for (size_t i = 0; i < plane.size(); ++i)
      numbers[i] |= uint64_t{static_cast<uint8_t>(plane[i])} << shift;
  }
  if (form % 2 != 0) {
    for (uint64_t& number : numbers) number = base += Unfolded(number);
  } else if (base != 0) {
    for (uint64_t& number : numbers) number += base;
  }
  return numbers;
}

}  // namespace xylem::xbw
