#include "xmlcore/io/transcode.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/charset.h"
#include "xmlcore/io/decoder.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {
namespace {

using namespace std::string_view_literals;

constexpr size_t kBlockSize = size_t{1} << 16;

// "UTF-8", "UTF-16LE" or the like for each label of those; otherwise empty.
std::string_view UnicodeName(std::string_view encoding) {
  const Charset* charset = FindCharset(encoding);
  return charset != nullptr && charset->converters[0].starts_with("UTF-")
             ? charset->converters[0]
             : "";
}

std::string Byte(uint8_t byte) {
  return Cat("byte 0x", AsciiUpper(Cat(absl::Hex(byte, absl::kZeroPad2))));
}

std::string HowToName(std::string_view encoding, NamedBy named_by) {
  return named_by == NamedBy::kExternalEntity
             ? Cat("declare encoding=\"", encoding, "\" in it")
             : Cat("use --encoding ", encoding);
}

std::string_view HowToNameAnother(NamedBy named_by) {
  return named_by == NamedBy::kExternalEntity
             ? "; if the file has another encoding, declare that in it"
             : "; if the file has another encoding, name it with --encoding";
}

// EBCDIC has two line ends, LF and NL. iconv reads NL as U+0085, which is no
// white space in XML 1.0; but Java and z/OS write it for '\n'. A text that has
// it right after the declaration can only mean that.
class EbcdicLines final : public ByteSource {
 public:
  static bool AreNeededFor(std::string_view head) {
    const size_t close = head.find("\x6F\x6E");  // ?>
    const size_t next = head.find_first_not_of("\x6F\x6E\x40\x0D", close);
    return next != std::string_view::npos && head[next] == kNewLine;
  }

  explicit EbcdicLines(std::unique_ptr<ByteSource> source)
      : source_(std::move(source)) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    XYLEM_ASSIGN_OR_RETURN(const size_t size, source_->Read(buffer));
    std::ranges::replace(buffer.first(size), kNewLine, kLineFeed);
    return size;
  }

  bool IsReady(std::chrono::milliseconds patience) override {
    return source_->IsReady(patience);
  }

 private:
  static constexpr char kNewLine = 0x15;
  static constexpr char kLineFeed = 0x25;

  std::unique_ptr<ByteSource> source_;
};

// Converts a block at a time, and hands it out in any sizes.
class Transcoder final : public ByteSource {
 public:
  Transcoder(std::unique_ptr<PeekableSource> source,
             std::unique_ptr<Decoder> decoder, std::string encoding,
             NamedBy named_by, WarningSink warn)
      : source_(std::move(source)),
        decoder_(std::move(decoder)),
        encoding_(std::move(encoding)),
        charset_(FindCharset(encoding_)),
        named_by_(named_by),
        warn_(std::move(warn)),
        may_be_utf8_(named_by != NamedBy::kOption && ExtendsAscii()) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    while (ready_.empty()) {
      XYLEM_RETURN_IF_ERROR(status_);
      if (ended_) return 0;
      char* out = decoded_.get();
      status_ = DecodeBlock(out);
      ready_ = std::string_view(decoded_.get(), out);
    }
    const size_t size = ready_.copy(buffer.data(), buffer.size());
    ready_.remove_prefix(size);
    return size;
  }

  bool IsReady(std::chrono::milliseconds patience) override {
    return !ready_.empty() || ended_ || source_->IsReady(patience);
  }

  void UseThreads(int threads) override { source_->UseThreads(threads); }

 private:
  // Takes some input, or ends, or fails: Read cannot loop for ever.
  absl::Status DecodeBlock(char*& out) {
    const std::string_view input =
        source_->PeekSoon(kBlockSize, undecoded_ + 1).substr(0, kBlockSize);
    const bool is_short = input.size() < kBlockSize;
    const bool last = is_short && source_->ended();
    if (may_be_utf8_) JudgeFirstNonAscii(input, last);

    std::string_view rest = input;
    const bool valid = decoder_->Decode(rest, out);
    source_->Skip(input.size() - rest.size());
    if (decoder_->first_control() != 0) WarnOfControl();
    undecoded_ = rest.size();
    if (valid && (rest.size() < input.size() || (is_short && !last)))
      return absl::OkStatus();

    ended_ = true;
    decoder_->Finish(out);
    if (!valid || !last) {
      // A few converters report bad bytes only after they have passed them.
      return BadData(rest.empty() ? "a byte" : Byte(rest[0]),
                     " does not start a character of ", encoding_,
                     HowToNameAnother(named_by_));
    }
    XYLEM_RETURN_IF_ERROR(source_->status());
    if (rest.empty()) return absl::OkStatus();
    return BadData("the input ends inside a character of ", encoding_);
  }

  bool ExtendsAscii() const {
    return charset_ != nullptr && (charset_->form == Charset::Form::kOneByte ||
                                   charset_->form == Charset::Form::kMultiByte);
  }

  void JudgeFirstNonAscii(std::string_view text, bool last) {
    if (!last) text = text.substr(0, WholeCharactersLength(text));
    text.remove_prefix(simd::BestKernels().find_non_ascii(text));
    if (text.empty()) return;
    may_be_utf8_ = false;
    if (Utf8PrefixLength(text) < text.size()) return;

    // Many two-byte codes are UTF-8 by chance. Longer runs seldom are.
    const auto starts_long_run = [](uint8_t byte) { return byte >= 0xE0; };
    if (charset_->form == Charset::Form::kOneByte ||
        std::ranges::any_of(text, starts_long_run)) {
      Warn(Cat("the declared encoding is ", encoding_,
               ", but the text looks like UTF-8; if it is, ",
               HowToName("UTF-8", named_by_)));
    }
  }

  void WarnOfControl() {
    if (!warn_) return;
    const std::string_view sibling = charset_->windows_sibling;
    Warn(Cat(Byte(decoder_->first_control()), " is a control character in ",
             encoding_,
             sibling.empty() ? std::string(HowToNameAnother(named_by_))
                             : Cat("; if the text is ", sibling, ", ",
                                   HowToName(sibling, named_by_))));
  }

  void Warn(std::string warning) {
    if (warn_) std::exchange(warn_, nullptr)(std::move(warning));
  }

  const std::unique_ptr<PeekableSource> source_;
  const std::unique_ptr<Decoder> decoder_;
  const std::string encoding_;
  const Charset* const charset_;  // Null if the encoding is left to iconv.
  const NamedBy named_by_;
  WarningSink warn_;
  bool may_be_utf8_;

  // Not initialised: a small text touches little of it.
  const std::unique_ptr<char[]> decoded_ =
      std::make_unique_for_overwrite<char[]>(Decoder::kGrowth *
                                             (kBlockSize + 1));
  std::string_view ready_;
  size_t undecoded_ = 0;  // The start of a character that has been seen.
  bool ended_ = false;
  absl::Status status_;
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
  const std::string_view name = UnicodeName(encoding);
  return !name.empty() && form.starts_with(name);
}

bool IsWideEncoding(std::string_view encoding) {
  const std::string_view name = UnicodeName(encoding);
  return !name.empty() && name != "UTF-8";
}

bool IsEbcdicDeclaration(std::string_view head) {
  return head.starts_with("\x4C\x6F\xA7\x94");  // <?xm
}

absl::StatusOr<std::unique_ptr<ByteSource>> Transcode(
    std::unique_ptr<PeekableSource> source, const std::string& encoding,
    NamedBy named_by, WarningSink warn) {
  if (encoding == "UTF-8" || UnicodeName(encoding) == "UTF-8") return source;

  std::unique_ptr<Decoder> decoder = Decoder::For(encoding);
  if (decoder == nullptr) {
    return BadData("unknown encoding ", Quoted(encoding),
                   HowToNameAnother(named_by), " (see `iconv -l`)");
  }
  if (IsEbcdicDeclaration(source->PeekHead(4)) &&
      EbcdicLines::AreNeededFor(source->Peek(kBlockSize))) {
    source = std::make_unique<PeekableSource>(
        std::make_unique<EbcdicLines>(std::move(source)));
  }
  return std::make_unique<Transcoder>(std::move(source), std::move(decoder),
                                      encoding, named_by, std::move(warn));
}

}  // namespace xylem
