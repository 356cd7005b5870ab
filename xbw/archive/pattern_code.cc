#include "xbw/archive/pattern_code.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "xbw/archive/picks.h"
#include "xmlcore/base/characters.h"

namespace xylem::xbw {
namespace {

// In a pattern; XML has none of these bytes. All but the first are followed by
// a byte with their number of digits.
enum Field : uint8_t { kNumber = 1, kDigits, kLowerHex, kUpperHex };

constexpr size_t kMostDigits = 18;
constexpr size_t kDigitsOfAnyNumber = 20;
constexpr size_t kLeastHexDigits = 8;
constexpr size_t kMostHexDigits = 254;

// Any further fields go with the last.
constexpr size_t kColumns = 8;

class PatternWriter {
 public:
  void Add(std::string_view value) {
    column_ = 0;
    for (size_t at = 0; at < value.size();) {
      const bool starts_word = at == 0 || !absl::ascii_isalnum(value[at - 1]) ||
                               value.substr(0, at) == "0x";
      size_t size = starts_word ? AddHex(value.substr(at)) : 0;
      if (size == 0) size = AddDigits(value.substr(at));
      if (size == 0) patterns_ += value[at + size++];
      at += size;
    }
    ends_.push_back(patterns_.size());
  }

  bool AppendTo(Stream& stream) const {
    std::vector<std::string_view> patterns;
    patterns.reserve(ends_.size());
    for (size_t begin = 0; const size_t end : ends_) {
      patterns.push_back(
          std::string_view(patterns_).substr(begin, end - begin));
      begin = end;
    }
    const std::optional<Picks> picks = Picks::Of(patterns, patterns.size() / 4);
    if (!picks.has_value()) return false;
    picks->AppendTo(stream);
    for (const std::vector<uint64_t>& numbers : columns_)
      stream.AddNumbers(numbers);
    stream.AddPart(hex_);
    return true;
  }

 private:
  // These two return how much of `text` they have taken.
  size_t AddHex(std::string_view text) {
    const std::string_view run = text.substr(
        0, std::ranges::find_if_not(text, absl::ascii_isxdigit) - text.begin());
    if (run.size() < kLeastHexDigits || run.size() > kMostHexDigits ||
        run.size() % 2 != 0)
      return 0;
    const bool has_lower = std::ranges::any_of(run, absl::ascii_islower);
    const bool has_upper = std::ranges::any_of(run, absl::ascii_isupper);

    // A hash may happen to have no letter.
    if (has_lower == has_upper && (has_lower || run.size() != last_hex_size_))
      return 0;
    if (has_lower != has_upper) last_hex_ = has_lower ? kLowerHex : kUpperHex;
    last_hex_size_ = run.size();
    patterns_ += {static_cast<char>(last_hex_), static_cast<char>(run.size())};
    const auto nibble = [](char c) { return (c & 15) + (c >> 6) * 9; };
    for (size_t i = 0; i < run.size(); i += 2)
      hex_ += static_cast<char>(nibble(run[i]) << 4 | nibble(run[i + 1]));
    return run.size();
  }

  size_t AddDigits(std::string_view text) {
    uint64_t number = 0;
    size_t size = 0;
    for (; size < std::min(text.size(), kMostDigits) && IsDigit(text[size]);
         ++size)
      number = 10 * number + (text[size] - '0');
    if (size == 0) return 0;

    // Later fields tend to have a width, as in dates and after a point. So does
    // a first one that is as wide as one that began with a zero.
    if (column_ == 0 && size > 1 && text[0] == '0') first_width_ = size;
    if (column_ > 0 || size == first_width_) {
      patterns_ += {static_cast<char>(kDigits), static_cast<char>(size)};
    } else {
      patterns_ += static_cast<char>(kNumber);
    }
    columns_[std::min(column_++, kColumns - 1)].push_back(number);
    return size;
  }

  std::string patterns_;
  std::vector<size_t> ends_;
  std::array<std::vector<uint64_t>, kColumns> columns_;
  std::string hex_;

  size_t column_ = 0;
  size_t first_width_ = 0;
  Field last_hex_ = kLowerHex;
  size_t last_hex_size_ = 0;
};

// The most that a value of this pattern takes.
size_t MostBytesOf(std::string_view pattern) {
  size_t bytes = 0;
  for (size_t i = 0; i < pattern.size(); ++i) {
    const uint8_t byte = pattern[i];
    if (byte > kUpperHex) {
      ++bytes;
    } else if (byte == kNumber) {
      bytes += kDigitsOfAnyNumber;
    } else if (++i < pattern.size()) {
      bytes += static_cast<uint8_t>(pattern[i]);
    }
  }
  return bytes;
}

class PatternReader {
 public:
  PatternReader(ByteCursor& cursor, size_t most_numbers) : hex_({}) {
    for (std::vector<uint64_t>& numbers : columns_)
      numbers = TakeNumbers(cursor, most_numbers);
    hex_ = ByteCursor(cursor.String());
  }

  bool ok() const { return hex_.ok(); }

  // Returns the end of the value.
  char* Fill(std::string_view pattern, char* out) {
    size_t column = 0;
    for (size_t i = 0; i < pattern.size(); ++i) {
      const uint8_t byte = pattern[i];
      if (byte > kUpperHex) {
        *out++ = pattern[i];
      } else if (byte == kNumber) {
        out = std::to_chars(out, out + kDigitsOfAnyNumber, Next(column++)).ptr;
      } else if (++i < pattern.size()) {
        const size_t size = static_cast<uint8_t>(pattern[i]);
        byte == kDigits ? FillDigits(Next(column++), size, out)
                        : FillHex(byte, size, out);
        out += size;
      }
    }
    return out;
  }

 private:
  uint64_t Next(size_t field) {
    const size_t column = std::min(field, kColumns - 1);
    return taken_[column] < columns_[column].size()
               ? columns_[column][taken_[column]++]
               : hex_.Fail();
  }

  static void FillDigits(uint64_t number, size_t size, char* out) {
    for (; size > 0; number /= 10)
      out[--size] = static_cast<char>('0' + number % 10);
  }

  void FillHex(uint8_t field, size_t size, char* out) {
    const char* const digits =
        field == kLowerHex ? "0123456789abcdef" : "0123456789ABCDEF";
    if (size % 2 != 0) hex_.Fail();
    for (const uint8_t byte : hex_.Bytes(size / 2)) {
      *out++ = digits[byte >> 4];
      *out++ = digits[byte & 15];
    }
  }

  std::array<std::vector<uint64_t>, kColumns> columns_;
  std::array<size_t, kColumns> taken_ = {};
  ByteCursor hex_;
};

}  // namespace

bool AppendByPatterns(std::span<const std::string_view> values,
                      Stream& stream) {
  PatternWriter writer;
  for (const std::string_view value : values) writer.Add(value);
  return writer.AppendTo(stream);
}

Values TakeByPatterns(ByteCursor& cursor, size_t count) {
  const Picks patterns = Picks::From(cursor, count);
  if (!cursor.ok()) return {};
  std::vector<size_t> sizes(patterns.distinct.size());
  std::ranges::transform(patterns.distinct, sizes.begin(), MostBytesOf);
  size_t bytes = 0;
  for (size_t i = 0; i < count; ++i) bytes += sizes[patterns[i]];

  PatternReader reader(cursor, bytes);
  Values values = {std::vector<std::string_view>(count),
                   std::make_unique_for_overwrite<char[]>(bytes + kPadding)};
  char* out = values.text.get();
  for (size_t i = 0; i < count; ++i) {
    char* const end = reader.Fill(patterns.distinct[patterns[i]], out);
    values.views[i] = {std::exchange(out, end), end};
  }
  if (!reader.ok()) cursor.Fail();
  return values;
}

}  // namespace xylem::xbw
