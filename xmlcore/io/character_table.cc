#include "xmlcore/io/character_table.h"

#include <algorithm>
#include <cerrno>
#include <string>

#include "xmlcore/base/characters.h"

namespace xylem {
namespace {

constexpr size_t kMaxCodeLength = 4;

uint32_t NumberOf(std::string_view code) {
  uint32_t number = 0;
  for (const char byte : code)
    number = number << 8 | static_cast<uint8_t>(byte);
  return number;
}

bool IsControl(char32_t code) { return code >= 0x80 && code <= 0x9F; }
bool IsPrivateUse(char32_t code) { return code >= 0xE000 && code <= 0xF8FF; }

// Both encodings number the same grid of 94 rows and 94 cells: EUC-JP with a
// byte for each, Shift_JIS with a first byte for every two rows. Empty if
// `code` is not in the grid.
std::string ShiftJisOfEuc(std::string_view code) {
  const auto in_grid = [](uint8_t byte) { return byte > 0xA0 && byte < 0xFF; };
  if (!std::ranges::all_of(code, in_grid)) return "";

  const int row = static_cast<uint8_t>(code[0]) - 0xA1;
  std::string shifted(1, static_cast<char>(row / 2 + (row < 62 ? 0x81 : 0xC1)));
  if (code.size() > 1) {
    const int cell = row % 2 * 94 + static_cast<uint8_t>(code[1]) - 0xA1;
    shifted += static_cast<char>(cell + (cell < 63 ? 0x40 : 0x41));
  }
  return shifted;
}

}  // namespace

bool CharacterTable::IsUsable() {
  return charset_.converters[0].empty() || ConverterOf(0).exists();
}

CharacterTable::Entry& CharacterTable::LongEntryOf(std::string_view code) {
  return longer_[NumberOf(code)];
}

CharacterTable::Entry CharacterTable::EntryFor(char32_t character) {
  Entry entry = {.found = Found::kCharacter};
  entry.size = EncodeUtf8(character, entry.text);
  if (IsControl(character)) entry.found = Found::kControl;
  return entry;
}

CharacterTable::Entry CharacterTable::Ask(std::string_view code) {
  const uint32_t number = NumberOf(code);
  for (const auto& [first, character, count] : charset_.corrections) {
    if (number >= first && number - first < count)
      return EntryFor(character + (number - first));
  }

  // A code point for private use stands only if no converter knows better.
  Entry best = {.found = Found::kInvalid};
  for (size_t i = 0; i < converters_.size(); ++i) {
    if (charset_.converters[i].empty()) break;
    const Entry entry = AskConverter(i, code);
    if (entry.found == Found::kInvalid) continue;

    const char32_t character = DecodeUtf8({entry.text, entry.size}).code;
    if (code.size() == 1 && IsControl(character)) return EntryFor(character);
    if (!IsPrivateUse(character)) return entry;
    if (best.found == Found::kInvalid) best = entry;
  }

  // Windows reads and writes the gaps in its code pages as controls.
  const bool is_gap = best.found == Found::kInvalid && IsControl(number) &&
                      charset_.form == Charset::Form::kOneByte &&
                      !charset_.converters[0].empty();
  return is_gap ? EntryFor(number) : best;
}

CharacterTable::Entry CharacterTable::AskConverter(size_t number,
                                                   std::string_view code) {
  const std::string bytes = charset_.converters[number] == kCp932AsEuc
                                ? ShiftJisOfEuc(code)
                                : std::string(code);
  Converter& converter = ConverterOf(number);
  if (!converter.exists()) return {.found = Found::kInvalid};

  // The bytes must be one character to this converter, and not two.
  for (size_t length = 1; length <= bytes.size(); ++length) {
    Entry entry = {.found = Found::kCharacter};
    std::string_view rest = std::string_view(bytes).substr(0, length);
    char* out = entry.text;
    const int error = converter.Convert(rest, out, kMaxText);
    converter.Flush(out, entry.text + kMaxText - out);
    entry.size = out - entry.text;

    const bool is_last = length == bytes.size();
    if (is_last && error == 0 && entry.size > 0) return entry;
    if (error != EINVAL || length == kMaxCodeLength) break;
    if (is_last) return {.found = Found::kIncomplete};
  }
  return {.found = Found::kInvalid};
}

Converter& CharacterTable::ConverterOf(size_t number) {
  std::optional<Converter>& converter = converters_[number];
  if (converter.has_value()) return *converter;
  const std::string_view name = charset_.converters[number];
  return converter.emplace(name == kCp932AsEuc ? "CP932" : name);
}

}  // namespace xylem
