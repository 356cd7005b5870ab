#include "binview/bytes/codec.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/value.h"

namespace xylem::binview {
namespace {

constexpr char32_t kEscapeBase = 0xE000;

bool IsEscape(char32_t code) { return code >> 8 == kEscapeBase >> 8; }

uint64_t LowBits(uint64_t count) {
  return count >= 64 ? ~uint64_t{0} : (uint64_t{1} << count) - 1;
}

// Between the order of the file and that of the number.
uint64_t Reordered(const Codec& codec, uint64_t word) {
  return codec.big_endian ? word : __builtin_bswap64(word) >> (64 - codec.bits);
}

unsigned MaskShift(const Codec& codec) {
  return std::countr_zero(codec.mask) % 64;
}

// The bits that a value can use.
uint64_t ValueMask(const Codec& codec) {
  return (codec.mask & LowBits(codec.bits)) >> MaskShift(codec);
}

__uint128_t LoadSpan(const char* bytes, uint64_t size) {
  __uint128_t span = 0;
  for (uint64_t i = 0; i < size; ++i)
    span = span << 8 | static_cast<uint8_t>(bytes[i]);
  return span;
}

std::string FloatText(const Codec& codec, uint64_t word) {
  double number = FloatOf(codec, word);
  if (codec.bits == 32 && std::isfinite(number)) {
    // The fewest digits that tell it from other floats, not from other doubles.
    char digits[32];
    const char* end =
        std::to_chars(digits, std::end(digits), static_cast<float>(number)).ptr;
    std::from_chars(digits, end, number);
  }
  return FormatNumber(number);
}

template <typename Float, typename Word>
absl::StatusOr<uint64_t> ParseFloat(std::string_view text) {
  Float number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error == std::errc::result_out_of_range)
    return BadData(Quoted(text), " is out of range for a float of ",
                   8 * sizeof(Float), " bits");
  if (error != std::errc() || end != text.end())
    return BadData(Quoted(text), " is not a number");
  return std::bit_cast<Word>(number);
}

absl::StatusOr<uint64_t> ParseInteger(const Codec& codec,
                                      std::string_view text) {
  std::string_view digits = text;
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  const bool is_hex = digits.starts_with("0x");
  if (is_hex) digits.remove_prefix(2);

  uint64_t magnitude = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(),
                                            magnitude, is_hex ? 16 : 10);
  if (error == std::errc::invalid_argument || end != digits.end())
    return BadData(Quoted(text), " is not a whole number");

  const bool is_signed = codec.encoding == Encoding::kSigned;
  const uint64_t most = ValueMask(codec) >> (is_signed ? 1 : 0);
  const uint64_t least = is_signed ? most + 1 : 0;
  if (error != std::errc() ||
      (negative ? magnitude > least : (magnitude & ~most) != 0)) {
    return BadData(Quoted(text), " is out of range: the field holds ",
                   is_signed ? "-" : "", least, " to ", most);
  }
  return negative ? -magnitude : magnitude;
}

absl::StatusOr<std::string> ParseBinary(const Codec& codec,
                                        std::string_view text) {
  std::string digits(text);
  std::erase_if(digits, IsSpace);
  if (codec.notation == Notation::kBase64) {
    std::string bytes;
    if (absl::Base64Unescape(digits, &bytes)) return bytes;
    return BadData(Quoted(text), " is not Base64");
  }
  if (digits.size() % 2 != 0 ||
      !std::ranges::all_of(digits, absl::ascii_isxdigit))
    return BadData(Quoted(text), " is not pairs of hexadecimal digits");
  return absl::HexStringToBytes(digits);
}

}  // namespace

uint64_t LoadWord(const Codec& codec, const char* bytes, unsigned shift) {
  const uint64_t size = BytesSpanned(shift, codec.bits);
  const auto raw = static_cast<uint64_t>(LoadSpan(bytes, size) >>
                                         (8 * size - shift - codec.bits));
  const uint64_t word =
      (Reordered(codec, raw & LowBits(codec.bits)) & codec.mask) >>
      MaskShift(codec);
  if (codec.encoding != Encoding::kSigned) return word;
  const uint64_t sign = (ValueMask(codec) >> 1) + 1;
  return (word ^ sign) - sign;
}

void StoreWord(const Codec& codec, uint64_t word, char* bytes, unsigned shift) {
  const uint64_t size = BytesSpanned(shift, codec.bits);
  const auto placed = [&](uint64_t value) {
    return __uint128_t{
               Reordered(codec, (value & ValueMask(codec)) << MaskShift(codec))}
           << (8 * size - shift - codec.bits);
  };
  __uint128_t span =
      (LoadSpan(bytes, size) & ~placed(~uint64_t{0})) | placed(word);
  for (uint64_t i = size; i-- > 0; span >>= 8)
    bytes[i] = static_cast<char>(span);
}

double FloatOf(const Codec& codec, uint64_t word) {
  return codec.bits == 32 ? std::bit_cast<float>(static_cast<uint32_t>(word))
                          : std::bit_cast<double>(word);
}

void AppendText(const Codec& codec, uint64_t word, std::string& text) {
  if (codec.notation == Notation::kBoolean) {
    text += word != 0 ? "true" : "false";
  } else if (codec.encoding == Encoding::kFloat) {
    text += FloatText(codec, word);
  } else {
    char digits[24];
    text.append(digits,
                codec.encoding == Encoding::kSigned
                    ? std::to_chars(digits, std::end(digits),
                                    static_cast<int64_t>(word))
                          .ptr
                    : std::to_chars(digits, std::end(digits), word).ptr);
  }
}

void AppendText(const Codec& codec, std::string_view bytes, std::string& text) {
  if (codec.encoding == Encoding::kBytes) {
    text += codec.notation == Notation::kBase64
                ? absl::Base64Escape(ToAbsl(bytes))
                : AsciiUpper(absl::BytesToHexString(ToAbsl(bytes)));
    return;
  }
  if (codec.encoding != Encoding::kString)
    bytes = bytes.substr(0, bytes.find('\0'));
  while (!bytes.empty()) {
    const auto first = static_cast<uint8_t>(bytes[0]);
    Character next = codec.latin1 ? Character{first, 1} : DecodeUtf8(bytes);
    if (next.length == 0 || !IsXmlChar(next.code) || IsEscape(next.code))
      next = {kEscapeBase + first, 1};
    AppendUtf8(next.code, text);
    bytes.remove_prefix(next.length);
  }
}

absl::StatusOr<uint64_t> ParseWord(const Codec& codec, std::string_view text) {
  text = TrimSpace(text);
  if (codec.notation == Notation::kBoolean) {
    if (text == "true" || text == "1") return 1;
    if (text == "false" || text == "0") return 0;
    return BadData(Quoted(text), " is neither true nor false");
  }
  if (codec.is_integer()) return ParseInteger(codec, text);
  return codec.bits == 32 ? ParseFloat<float, uint32_t>(text)
                          : ParseFloat<double, uint64_t>(text);
}

absl::StatusOr<std::string> ParseBytes(const Codec& codec,
                                       std::string_view text) {
  if (codec.encoding == Encoding::kBytes) return ParseBinary(codec, text);

  std::string bytes;
  for (std::string_view rest = text; !rest.empty();) {
    const Character next = DecodeUtf8(rest);
    if (next.length == 0) return BadData("the value is not UTF-8");
    if (IsEscape(next.code) || (codec.latin1 && next.code < 0x100)) {
      bytes += static_cast<char>(next.code);
    } else if (codec.latin1) {
      return BadData(Quoted(rest.substr(0, next.length)),
                     " is not a character of Latin-1");
    } else {
      bytes += rest.substr(0, next.length);
    }
    rest.remove_prefix(next.length);
  }
  if (codec.encoding != Encoding::kString &&
      bytes.find('\0') != std::string::npos)
    return BadData("a zero byte would end the string early");
  if (codec.encoding == Encoding::kTerminatedString) bytes += '\0';
  return bytes;
}

absl::StatusOr<std::string> CanonicalText(Codec codec, std::string_view text) {
  std::string canonical;
  if (codec.is_number()) {
    if (codec.bits == 0) codec.bits = 64;
    XYLEM_ASSIGN_OR_RETURN(const uint64_t word, ParseWord(codec, text));
    AppendText(codec, word, canonical);
  } else {
    XYLEM_ASSIGN_OR_RETURN(const std::string bytes, ParseBytes(codec, text));
    AppendText(codec, bytes, canonical);
  }
  return canonical;
}

}  // namespace xylem::binview
