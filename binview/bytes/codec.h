// Section 2.2 b: between the bits of one field and its text in the view.
//
// Bits are counted from the start of the file, the most significant of each
// byte first. A number is a "word" on its way: its bits in the machine's order,
// without those outside its mask, and a signed one extended to 64.

#ifndef XYLEM_BINVIEW_BYTES_CODEC_H_
#define XYLEM_BINVIEW_BYTES_CODEC_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace xylem::binview {

enum class Encoding : uint8_t {
  kUnsigned,
  kSigned,
  kFloat,
  kString,            // All of its bytes.
  kPaddedString,      // Up to the first zero byte, if it has one.
  kTerminatedString,  // As long as it takes to reach a zero byte.
  kBytes,
};

// Plain is decimal for numbers, and hexadecimal for bytes.
enum class Notation : uint8_t { kPlain, kBoolean, kBase64 };

struct Codec {
  Encoding encoding = Encoding::kBytes;
  Notation notation = Notation::kPlain;
  bool big_endian = false;
  bool latin1 = false;  // Otherwise a string is UTF-8.
  uint64_t bits = 0;
  uint64_t mask = ~uint64_t{0};

  bool is_integer() const { return encoding <= Encoding::kSigned; }
  bool is_number() const { return encoding <= Encoding::kFloat; }
  bool operator==(const Codec&) const = default;
};

struct FieldType {
  // Without bits if the field gives them, or the data does.
  Codec codec;

  // Its name gives the byte order, so `byte-order` has no say.
  bool has_own_order = false;
};

// The bytes that hold any of `bits` bits from `bit` on.
inline uint64_t BytesSpanned(uint64_t bit, uint64_t bits) {
  return (bit % 8 + bits + 7) / 8;
}

// The field starts `shift` bits into `bytes`.
uint64_t LoadWord(const Codec& codec, const char* bytes, unsigned shift);
void StoreWord(const Codec& codec, uint64_t word, char* bytes, unsigned shift);

// The word of a float, as a double.
double FloatOf(const Codec& codec, uint64_t word);

void AppendText(const Codec& codec, uint64_t word, std::string& text);

// A byte that is no part of a character of XML is shown as U+E000 plus its
// value, so that every string has a text and can be written back.
void AppendText(const Codec& codec, std::string_view bytes, std::string& text);

// An error says why the field cannot hold `text`. The bytes have their
// terminator, but no padding.
absl::StatusOr<uint64_t> ParseWord(const Codec& codec, std::string_view text);
absl::StatusOr<std::string> ParseBytes(const Codec& codec,
                                       std::string_view text);

// The text that the view shows for the value that `text` stands for.
absl::StatusOr<std::string> CanonicalText(Codec codec, std::string_view text);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_BYTES_CODEC_H_
