// The characters of a Charset, by their bytes.
//
// The table starts empty, and asks the converters for each character when it
// first occurs. So a small file costs little, and a large one is read at the
// speed of a lookup. A converter sees one character at a time: it cannot join a
// letter to its accent, as glibc's for windows-1255 and windows-1258 would.

#ifndef XYLEM_XMLCORE_IO_CHARACTER_TABLE_H_
#define XYLEM_XMLCORE_IO_CHARACTER_TABLE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "xmlcore/io/charset.h"
#include "xmlcore/io/converter.h"

namespace xylem {

class CharacterTable {
 public:
  enum class Found : uint8_t {
    kNotAsked,  // Only inside the table.
    kCharacter,
    kControl,  // One byte from 0x80 to 0x9F, for the control of that number.
    kIncomplete,
    kInvalid,
  };

  // Some codes stand for two code points.
  static constexpr size_t kMaxText = 6;

  explicit CharacterTable(const Charset& charset) : charset_(charset) {}

  // Whether the system has the first converter.
  bool IsUsable();

  // `input` starts with a byte above 0x7F. If that starts a character or a
  // control, moves it to `out`, which needs room for kMaxText bytes.
  Found Take(std::string_view& input, char*& out) {
    size_t length = 1;
    const Entry* entry = &Lookup(input.substr(0, length));
    while (entry->found == Found::kIncomplete && length < input.size())
      entry = &Lookup(input.substr(0, ++length));

    if (entry->size > 0) {
      std::memcpy(out, entry->text, kMaxText);
      out += entry->size;
      input.remove_prefix(length);
    }
    return entry->found;
  }

 private:
  struct Entry {
    char text[kMaxText] = {};
    uint8_t size = 0;
    Found found = Found::kNotAsked;
  };
  using Row = std::array<Entry, 256>;

  const Entry& Lookup(std::string_view code) {
    Entry& entry = EntryOf(code);
    if (entry.found == Found::kNotAsked) entry = Ask(code);
    return entry;
  }

  Entry& EntryOf(std::string_view code) {
    const auto first = static_cast<uint8_t>(code[0]);
    if (code.size() == 1) return singles_[first];
    if (code.size() > 2) return LongEntryOf(code);

    std::unique_ptr<Row>& row = pairs_[first];
    if (row == nullptr) row = std::make_unique<Row>();
    return (*row)[static_cast<uint8_t>(code[1])];
  }

  Entry& LongEntryOf(std::string_view code);
  static Entry EntryFor(char32_t character);
  Entry Ask(std::string_view code);
  Entry AskConverter(size_t number, std::string_view code);
  Converter& ConverterOf(size_t number);

  const Charset& charset_;
  std::array<std::optional<Converter>, 3> converters_;  // Opened when needed.
  Row singles_;
  std::array<std::unique_ptr<Row>, 256> pairs_;
  std::unordered_map<uint32_t, Entry> longer_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_CHARACTER_TABLE_H_
