#include "xmlcore/io/decoder.h"

#include <algorithm>
#include <cerrno>
#include <string>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/io/character_table.h"
#include "xmlcore/io/charset.h"
#include "xmlcore/io/converter.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {
namespace {

using Found = CharacterTable::Found;

bool IsAscii(char byte) { return (byte & 0x80) == 0; }

// Copies runs of ASCII, which is most of any XML, and looks the rest up.
class TableDecoder final : public Decoder {
 public:
  explicit TableDecoder(const Charset& charset) : table_(charset) {}

  bool IsUsable() { return table_.IsUsable(); }

  bool Decode(std::string_view& input, char*& out) override {
    // Copies that the stores to the text cannot alias.
    std::string_view rest = input;
    char* end = out;

    const simd::Kernels& kernels = simd::BestKernels();
    Found found = Found::kCharacter;
    while (!rest.empty()) {
      const char first = rest[0];
      if (IsAscii(first)) {
        const size_t run = rest.copy(end, kernels.find_non_ascii(rest));
        end += run;
        rest.remove_prefix(run);
        continue;
      }
      found = table_.Take(rest, end);
      if (found == Found::kCharacter) continue;
      if (found != Found::kControl) break;
      if (first_control_ == 0) first_control_ = first;
    }
    input = rest;
    out = end;
    return found != Found::kInvalid;
  }

  uint8_t first_control() const override { return first_control_; }

 private:
  CharacterTable table_;
  uint8_t first_control_ = 0;
};

// ISO-2022-JP (RFC 1468) has the codes of EUC-JP without their high bits, and
// escape sequences say which set they are from. Windows and Java also write
// half-width katakana, after an escape sequence or between SO and SI.
class Iso2022JpDecoder final : public Decoder {
 public:
  explicit Iso2022JpDecoder(const Charset& charset) : table_(charset) {}

  bool IsUsable() { return table_.IsUsable(); }

  bool Decode(std::string_view& input, char*& out) override {
    Found found = Found::kCharacter;
    while (!input.empty() && found == Found::kCharacter)
      found = input[0] == kEscape ? TakeEscape(input) : Take(input, out);
    return found != Found::kInvalid;
  }

 private:
  enum class Set { kAscii, kRoman, kKatakana, kJisX0208, kJisX0212 };

  static constexpr char kEscape = 0x1B;
  static constexpr char kShiftOut = 0x0E;
  static constexpr char kShiftIn = 0x0F;

  Found TakeEscape(std::string_view& input) {
    constexpr std::pair<std::string_view, Set> kEscapes[] = {
        {"\33(B", Set::kAscii},    {"\33(J", Set::kRoman},
        {"\33(I", Set::kKatakana}, {"\33$@", Set::kJisX0208},
        {"\33$B", Set::kJisX0208}, {"\33$(D", Set::kJisX0212}};
    for (const auto& [escape, set] : kEscapes) {
      if (input.starts_with(escape)) {
        input.remove_prefix(escape.size());
        set_ = set;
        return Found::kCharacter;
      }
      if (escape.starts_with(input)) return Found::kIncomplete;
    }
    return Found::kInvalid;
  }

  Found Take(std::string_view& input, char*& out) {
    const char byte = input[0];
    if (!IsAscii(byte)) return Found::kInvalid;

    const Set set = shifted_out_ ? Set::kKatakana : set_;
    if (byte > ' ' && byte != 0x7F) {
      if (set == Set::kKatakana) return TakeAsEuc("\x8E", 1, input, out);
      if (set == Set::kJisX0208) return TakeAsEuc("", 2, input, out);
      if (set == Set::kJisX0212) return TakeAsEuc("\x8F", 2, input, out);
    }

    if (byte == kShiftOut || byte == kShiftIn) {
      shifted_out_ = byte == kShiftOut;
    } else if (set == Set::kRoman && (byte == '\\' || byte == '~')) {
      out += EncodeUtf8(byte == '~' ? U'‾' : U'¥', out);
    } else {
      *out++ = byte;
    }
    input.remove_prefix(1);
    return Found::kCharacter;
  }

  Found TakeAsEuc(std::string_view prefix, size_t length,
                  std::string_view& input, char*& out) {
    if (input.size() < length) return Found::kIncomplete;
    char code[3];
    size_t size = prefix.copy(code, prefix.size());
    for (const char byte : input.substr(0, length)) {
      if (!IsAscii(byte)) return Found::kInvalid;
      code[size++] = static_cast<char>(byte | 0x80);
    }

    std::string_view euc(code, size);
    if (table_.Take(euc, out) != Found::kCharacter) return Found::kInvalid;
    input.remove_prefix(length);
    return Found::kCharacter;
  }

  CharacterTable table_;
  Set set_ = Set::kAscii;
  bool shifted_out_ = false;
};

class IconvDecoder final : public Decoder {
 public:
  explicit IconvDecoder(std::string_view name) : converter_(name) {}

  bool IsUsable() const { return converter_.exists(); }

  bool Decode(std::string_view& input, char*& out) override {
    while (!input.empty()) {
      std::string_view rest = input.substr(0, kSlice);
      const size_t size = rest.size();
      const int error = converter_.Convert(rest, out, kGrowth * size);
      input.remove_prefix(size - rest.size());
      if (error != 0 && error != EINVAL) return false;
      if (rest.size() == size) break;
    }
    return true;
  }

  void Finish(char*& out) override { converter_.Flush(out, kGrowth); }

 private:
  // glibc converts through a buffer of about 8,000 code points. If that fills
  // in the middle of a code that stands for several, as some of JIS X 0213 do,
  // it repeats the rest for ever. So little input cannot fill it.
  static constexpr size_t kSlice = 1024;

  Converter converter_;
};

template <typename Kind, typename Argument>
std::unique_ptr<Decoder> IfUsable(const Argument& argument) {
  auto decoder = std::make_unique<Kind>(argument);
  if (!decoder->IsUsable()) return nullptr;
  return decoder;
}

}  // namespace

std::unique_ptr<Decoder> Decoder::For(std::string_view label) {
  if (const Charset* charset = FindCharset(label)) {
    if (charset->form == Charset::Form::kWhole)
      return IfUsable<IconvDecoder>(charset->converters[0]);
    if (charset->form == Charset::Form::kIso2022Jp)
      return IfUsable<Iso2022JpDecoder>(*charset);
    return IfUsable<TableDecoder>(*charset);
  }
  for (const std::string& name : IconvSpellings(label)) {
    if (auto decoder = IfUsable<IconvDecoder>(name)) return decoder;
  }
  return nullptr;
}

}  // namespace xylem
