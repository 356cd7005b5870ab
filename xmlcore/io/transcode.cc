#include "xmlcore/io/transcode.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <utility>

#include "absl/strings/str_format.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {
namespace {

using namespace std::string_view_literals;

constexpr size_t kBlockSize = size_t{1} << 16;
constexpr size_t kIconvFailed = static_cast<size_t>(-1);

using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

// Upper case without punctuation, so that spellings can be compared.
std::string Canonical(std::string_view encoding) {
  std::string name = AsciiUpper(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  if (name == "ISO10646UCS2" || name == "UCS2" || name == "UNICODE") {
    return "UTF16";
  }
  return name == "ISO10646UCS4" || name == "UCS4" ? "UTF32" : name;
}

// Encodings that extend ASCII, and in which each byte stands alone. In
// windows-1255 and windows-1258, iconv combines neighbours.
bool IsOneByte(const std::string& canonical) {
  if (canonical.ends_with("1255") || canonical.ends_with("1258")) return false;
  return std::ranges::any_of(
      std::array{"ISO8859", "LATIN", "WINDOWS125", "CP125", "KOI8", "USASCII",
                 "ASCII"},
      [&](const char* family) { return canonical.starts_with(family); });
}

absl::Status Undecodable(char byte, std::string_view encoding) {
  return BadData(absl::StrFormat("byte 0x%02X", static_cast<uint8_t>(byte)),
                 " does not start a character of ", encoding,
                 "; if the file has another encoding, name it with --encoding");
}

// Converts a block at a time, and hands it out in any sizes.
class BlockDecoder : public ByteSource {
 public:
  absl::StatusOr<size_t> Read(std::span<char> buffer) final {
    while (ready_.empty()) {
      XYLEM_RETURN_IF_ERROR(status_);
      if (ended_) return 0;
      const std::string_view input = source_->Peek(kBlockSize);
      const bool last = input.size() < kBlockSize;
      std::string_view rest = input;
      char* out = decoded_.data();
      status_ = Decode(rest, last, out);
      source_->Skip(input.size() - rest.size());
      ready_ = std::string_view(decoded_.data(), out);
      ended_ = last && rest.empty();
      if (last && !source_->status().ok()) status_ = source_->status();
    }
    const size_t size = ready_.copy(buffer.data(), buffer.size());
    ready_.remove_prefix(size);
    return size;
  }

 protected:
  static constexpr size_t kRoom = (kBlockSize + 1) * kMaxUtf8Length;

  explicit BlockDecoder(std::unique_ptr<PeekableSource> source)
      : source_(std::move(source)), decoded_(kRoom, '\0') {}

  // Advances `input`, and `out` by at most kRoom.
  virtual absl::Status Decode(std::string_view& input, bool last,
                              char*& out) = 0;

 private:
  std::unique_ptr<PeekableSource> source_;
  std::string decoded_;
  std::string_view ready_;
  bool ended_ = false;
  absl::Status status_;
};

class IconvDecoder final : public BlockDecoder {
 public:
  IconvDecoder(std::unique_ptr<PeekableSource> source, Converter converter,
               std::string encoding)
      : BlockDecoder(std::move(source)),
        converter_(std::move(converter)),
        encoding_(std::move(encoding)) {}

 private:
  absl::Status Decode(std::string_view& input, bool last, char*& out) override {
    char* in = const_cast<char*>(input.data());  // iconv does not write to it.
    size_t left = input.size();
    size_t room = kRoom - kMaxUtf8Length;
    const bool failed =
        iconv(converter_.get(), &in, &left, &out, &room) == kIconvFailed;
    const int error = failed ? errno : 0;
    input = {in, left};

    if (error == EILSEQ) return Undecodable(input[0], encoding_);
    if (error == EINVAL && last) {
      return BadData("the input ends inside a character of ", encoding_);
    }
    if (last && input.empty()) {
      room += kMaxUtf8Length;  // For a character that iconv has held back.
      iconv(converter_.get(), nullptr, nullptr, &out, &room);
    }
    return absl::OkStatus();
  }

  Converter converter_;
  std::string encoding_;
};

// Copies runs of ASCII, and looks the other bytes up in a table that iconv
// has filled. Such files are mostly ASCII, and iconv takes them byte by byte.
class OneByteDecoder final : public BlockDecoder {
 public:
  OneByteDecoder(std::unique_ptr<PeekableSource> source, iconv_t converter,
                 std::string encoding, std::function<void()> looks_like_utf8)
      : BlockDecoder(std::move(source)),
        encoding_(std::move(encoding)),
        looks_like_utf8_(std::move(looks_like_utf8)) {
    for (size_t i = 0; i < table_.size(); ++i) {
      char byte = static_cast<char>(0x80 + i);
      char* in = &byte;
      size_t left = 1;
      char* out = table_[i].bytes;
      size_t room = kMaxUtf8Length;
      iconv(converter, &in, &left, &out, &room);
      table_[i].size = kMaxUtf8Length - room;
    }
  }

 private:
  struct Entry {
    char bytes[kMaxUtf8Length] = {};
    size_t size = 0;  // 0 if the byte is no character.
  };

  absl::Status Decode(std::string_view& input, bool last, char*& out) override {
    const simd::Kernels& kernels = simd::BestKernels();
    while (!input.empty()) {
      if ((input[0] & 0x80) == 0) {
        const size_t run = input.copy(out, kernels.find_non_ascii(input));
        out += run;
        input.remove_prefix(run);
        continue;
      }
      if (looks_like_utf8_) JudgeFirstNonAscii(input, last);
      const Entry& entry = table_[input[0] & 0x7F];
      if (entry.size == 0) return Undecodable(input[0], encoding_);
      std::memcpy(out, entry.bytes, kMaxUtf8Length);
      out += entry.size;
      input.remove_prefix(1);
    }
    return absl::OkStatus();
  }

  void JudgeFirstNonAscii(std::string_view rest, bool last) {
    if (!last) rest = rest.substr(0, WholeCharactersLength(rest));
    if (!rest.empty() && Utf8PrefixLength(rest) == rest.size()) {
      looks_like_utf8_();
    }
    looks_like_utf8_ = nullptr;
  }

  std::array<Entry, 128> table_;
  std::string encoding_;
  std::function<void()> looks_like_utf8_;
};

}  // namespace

UnicodeForm DetectUnicodeForm(std::string_view head) {
  if (head.starts_with("\xEF\xBB\xBF")) return {"UTF-8", 3};
  if (head.starts_with("\xFF\xFE\0\0"sv)) return {"UTF-32LE", 4};
  if (head.starts_with("\0\0\xFE\xFF"sv)) return {"UTF-32BE", 4};
  if (head.starts_with("\xFF\xFE")) return {"UTF-16LE", 2};
  if (head.starts_with("\xFE\xFF")) return {"UTF-16BE", 2};
  if (head.size() < 4) return {};

  const auto is_ascii = [](char c) {
    return IsSpace(c) || (c > ' ' && c < 127);
  };
  if (is_ascii(head[0]) && head[1] == 0) {
    return {head[2] == 0 && head[3] == 0 ? "UTF-32LE" : "UTF-16LE"};
  }
  if (head[0] == 0 && is_ascii(head[1])) return {"UTF-16BE"};
  if (head.starts_with("\0\0\0"sv) && is_ascii(head[3])) return {"UTF-32BE"};
  return {};
}

bool NamesForm(std::string_view encoding, std::string_view form) {
  const std::string name = Canonical(encoding);
  const std::string detected = Canonical(form);
  return !detected.empty() && (name == detected || name + "LE" == detected ||
                               name + "BE" == detected);
}

bool IsWideEncoding(std::string_view encoding) {
  const std::string name = Canonical(encoding);
  return name.starts_with("UTF16") || name.starts_with("UTF32") ||
         name.starts_with("UCS");
}

absl::StatusOr<std::unique_ptr<ByteSource>> Transcode(
    std::unique_ptr<PeekableSource> source, const std::string& encoding,
    std::function<void()> looks_like_utf8) {
  const std::string canonical = Canonical(encoding);
  if (canonical == "UTF8") return source;

  // To iconv, "" is the locale's encoding, and "//IGNORE" drops characters.
  const bool is_name =
      !encoding.empty() && encoding.find('/') == std::string::npos;
  iconv_t opened = is_name ? iconv_open("UTF-8", encoding.c_str()) : nullptr;
  if (!is_name || reinterpret_cast<intptr_t>(opened) == -1) {
    return BadData("unknown encoding ", Quoted(encoding),
                   "; name the right one with --encoding (see `iconv -l`)");
  }
  Converter converter(opened, iconv_close);
  if (IsOneByte(canonical)) {
    return std::make_unique<OneByteDecoder>(std::move(source), opened, encoding,
                                            std::move(looks_like_utf8));
  }
  return std::make_unique<IconvDecoder>(std::move(source), std::move(converter),
                                        encoding);
}

}  // namespace xylem
