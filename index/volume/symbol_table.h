// A code for text in which each value can be decoded alone, at several bytes a
// cycle: that of Boncz, Neumann and Leis, "FSST: Fast Random Access String
// Compression". A byte stands for one of 255 symbols of one to eight bytes.
// The byte 255 says that the next stands for itself.
//
//   table   for each of 256 codes its symbol in eight bytes; then its length

#ifndef XYLEM_INDEX_VOLUME_SYMBOL_TABLE_H_
#define XYLEM_INDEX_VOLUME_SYMBOL_TABLE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/base/large_array.h"

namespace xylem::index {

inline constexpr size_t kSymbolBytes = 8;
inline constexpr uint8_t kEscapeCode = 255;
inline constexpr size_t kSymbolTableBytes = 256 * (kSymbolBytes + 1);

// How many bytes after a value, coded or not, can be read.
inline constexpr size_t kValuePadding = 16;

class SymbolEncoder {
 public:
  // With the symbols that suit `sample`. Here and below, text has padding.
  explicit SymbolEncoder(std::span<const std::string_view> sample);

  std::string Table() const;
  void Encode(std::string_view text, std::string& codes) const;

 private:
  struct Symbol {
    uint64_t bytes = 0;
    uint8_t length = 0;
    uint8_t code = kEscapeCode;
  };

  static constexpr size_t kSlots = 2048;

  void Clear();
  void Add(Symbol symbol);
  Symbol Longest(const char* text, size_t size) const;
  std::vector<Symbol> Candidates(std::span<const std::string_view> sample,
                                 bool joins) const;

  std::vector<Symbol> symbols_;

  // By their first three bytes, by their two, and by their only one. Of two
  // symbols that want one slot, the later is left out.
  std::array<Symbol, kSlots> long_;
  std::array<Symbol, kSlots> pairs_;
  std::array<uint8_t, 256> singles_;
};

// Whether a block can be given to TextBuffer::Decode.
bool IsSymbolTable(std::string_view block);

// Text that is put together from stored values.
class TextBuffer {
 public:
  void Clear() { size_ = 0; }
  size_t size() const { return size_; }
  std::string_view view() const { return {bytes_.data(), size_}; }

  // Both take bytes with padding.
  void Append(std::string_view text) {
    char* const out =
        bytes_.Reserve(size_ + text.size() + kValuePadding) + size_;
    if (text.size() <= kValuePadding) {
      std::memcpy(out, text.data(), kValuePadding);
    } else {
      std::memcpy(out, text.data(), text.size());
    }
    size_ += text.size();
  }
  void Decode(std::string_view codes, const char* table);

 private:
  LargeArray<char> bytes_;
  size_t size_ = 0;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOLUME_SYMBOL_TABLE_H_
