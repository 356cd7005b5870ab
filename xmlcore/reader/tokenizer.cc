// Two passes over a chunk that fits the cache. The first, in vector code, lists
// each '<' and marks in bitmaps where names, values and plain text stop. The
// second goes from one '<' to the next, and finds each length by counting the
// zeros in a bitmap, so it never loops over the bytes of text, names or values.

#include "xmlcore/reader/tokenizer.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/dtd/syntax.h"

namespace xylem {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr std::string_view kCdataOpen = "<![CDATA[";

// The text is followed by '<', which stops every search in a bitmap.
size_t PaddedBlocks(size_t size) { return size / simd::kBlockSize + 2; }

// At least 57 bits, starting with the one for `at`.
uint64_t BitsFrom(const uint64_t* bitmap, size_t at) {
  uint64_t bits = 0;
  std::memcpy(&bits, reinterpret_cast<const char*>(bitmap) + at / 8, 8);
  return bits >> at % 8;
}

size_t NextBit(const uint64_t* bitmap, size_t at) {
  for (;; at += 56) {
    const uint64_t bits = BitsFrom(bitmap, at);
    if (bits != 0) return at + std::countr_zero(bits);
  }
}

// The second pass. Its functions return the offset after what they have taken,
// or kStop after an error or at something that ends in a later chunk.
class TokenPass {
 public:
  TokenPass(Chunk& chunk, const simd::Structure& structure, RawNames& names,
            RawNameCache& elements, RawNameCache& attributes)
      : chunk_(chunk),
        structure_(structure),
        names_(names),
        elements_(elements),
        attributes_(attributes),
        text_(chunk.data()),
        size_(chunk.size()),
        out_(chunk.token_room.Reserve(
            std::max(structure.open_count + kSpareTokens,
                     chunk.capacity() / kBytesForEachToken))) {}

  void Run(bool in_cdata) {
    size_t at = in_cdata ? Cdata(0) : 0;
    if (at != kStop) at = Markup(at);
    if (at != kStop) Text(at, size_);
    chunk_.token_count = out_ - chunk_.token_room.data();
  }

 private:
  static constexpr size_t kStop = static_cast<size_t>(-1);

  // There is always room for one token for each '<' to come, and these.
  static constexpr size_t kSpareTokens = 8;

  // Few documents are denser. Unused room costs nothing, but growing does.
  static constexpr size_t kBytesForEachToken = 8;

  // Takes everything up to the end of the last markup.
  size_t Markup(size_t at) {
    const char* const text = text_;
    const uint32_t* open = structure_.opens;
    const uint32_t* const opens_end = open + structure_.open_count;
    size_t text_stop = NextTextStop(at);
    Token* out = out_;

    for (; open < opens_end; ++open) {
      const size_t tag = *open;
      const uint32_t is_end = text[tag + 1] == '/' ? 1 : 0;
      const size_t name = tag + 1 + is_end;
      const size_t length = ShortNameLength(name);
      const uint32_t label = elements_.Probe(text + name, length);

      // The common case: plain text, then a known tag with plain attributes.
      if (label != 0 && at <= tag && text_stop > tag) [[likely]] {
        *out = {text + at, static_cast<uint32_t>(tag - at), label | is_end};
        if (text[name + length] == '>') {
          ++out;
          at = name + length + 1;
          continue;
        }

        Token* next = out + 1;
        const Token* const room_end = chunk_.token_room.data() +
                                      chunk_.token_room.capacity() -
                                      (opens_end - open) - kSpareTokens / 2;
        size_t end = PlainAttributes(name + length, next, room_end);
        end += text[end] == ' ' ? 1 : 0;
        const size_t is_empty = text[end] == '/' ? 1 : 0;
        if (text[end + is_empty] == '>' && is_end == 0 && next < room_end) {
          *next = {text + tag, 0, label | 1};
          out = next + is_empty;
          at = end + is_empty + 1;
          if (text_stop < at) text_stop = NextTextStop(at);
          continue;
        }
      }
      if (tag < at) continue;  // It was inside a comment or the like.

      out_ = out;
      opens_left_ = opens_end - open;
      if (text_stop < tag) at = Text(at, tag);
      if (at != kStop) at = TagOrOther(at, tag, label, name + length);
      if (at == kStop) return kStop;
      if (text_stop < at) text_stop = NextTextStop(at);
      out = out_;
    }
    out_ = out;
    opens_left_ = 0;
    return at;
  }

  size_t ShortNameLength(size_t name) const {
    return std::countr_zero(BitsFrom(structure_.name_ends, name) |
                            uint64_t{1} << RawNameCache::kKeySize);
  }

  // The next '&' or "]]>", or something greater than the size.
  size_t NextTextStop(size_t at) const {
    size_t block = at / simd::kBlockSize;
    uint64_t bits = structure_.text_stops[block] & ~uint64_t{0} << at % 64;
    while (bits == 0) {
      if (++block > size_ / simd::kBlockSize) return kStop;
      bits = structure_.text_stops[block];
    }
    return block * simd::kBlockSize + std::countr_zero(bits);
  }

  std::string_view Between(size_t begin, size_t end) const {
    return {text_ + begin, end - begin};
  }

  size_t SkipSpace(size_t at) const {
    while (IsSpace(text_[at])) ++at;
    return at;
  }

  void Emit(const Token& token) {
    const size_t count = out_ - chunk_.token_room.data();
    out_ =
        chunk_.token_room.Reserve(count + opens_left_ + kSpareTokens) + count;
    *out_++ = token;
  }

  void EmitText(EventKind kind, std::string_view text) {
    if (!text.empty()) Emit(Token::Of(kind, text));
  }

  [[gnu::cold]] size_t Fail(size_t at, absl::Status status) {
    chunk_.fault = {std::move(status), at};
    return kStop;
  }

  // The chunk ends inside what starts at `start`.
  [[gnu::cold]] size_t Unfinished(size_t start, std::string_view complaint) {
    chunk_.consumed = start;
    if (chunk_.last && chunk_.cut_by.ok()) Fail(start, BadData(complaint));
    return kStop;
  }

  size_t Refuse(size_t start, const Scanned& scanned) {
    return scanned.incomplete
               ? Unfinished(start, scanned.error)
               : Fail(start + scanned.length, BadData(scanned.error));
  }

  [[gnu::cold]] size_t BadTag(size_t at, std::string_view complaint) {
    if (at < size_) return Fail(at, BadData(complaint));
    return Unfinished(tag_, "the input ends inside this tag");
  }

  // Text that may have references in it.
  size_t Text(size_t at, size_t end) {
    if (end == size_ && !chunk_.last) {
      // The next chunk might complete a "]]>".
      while (end > at && size_ - end < 2 && text_[end - 1] == ']') --end;
      chunk_.consumed = end;
    }
    size_t stop = NextTextStop(at);
    EmitText(EventKind::kText, Between(at, std::min(stop, end)));
    if (stop >= end) return end;
    at = stop;

    char* run = chunk_.DecodedAt(at);
    char* out = run;
    for (;; stop = NextTextStop(at)) {
      out = std::copy(text_ + at, text_ + std::min(stop, end), out);
      const bool is_reference = stop < end && text_[stop] == '&';
      const Scanned reference =
          is_reference ? ScanReference(Between(stop, size_)) : Scanned();
      at = stop + reference.length;
      if (const char32_t character = CharacterOf(reference)) {
        out += EncodeUtf8(character, out);
        continue;
      }

      EmitText(kMarkedTextToken, {run, out});
      if (stop >= end) return end;
      if (!is_reference) {
        return Fail(stop,
                    BadData("']]>' is not allowed in text: write ]]&gt;"));
      }
      if (reference.error != nullptr) return Refuse(stop, reference);
      Emit(Token::Of(kEntityToken, reference.name));
      chunk_.has_entities = true;
      out = run = chunk_.DecodedAt(at);
    }
  }

  // Plain text from `at`, then the markup at `tag`. If `label` is not 0, it is
  // a tag whose name ends at `name_end`.
  size_t TagOrOther(size_t at, size_t tag, uint32_t label, size_t name_end) {
    const char second = text_[tag + 1];
    if (second == '!' || second == '?') [[unlikely]] {
      EmitText(EventKind::kText, Between(at, tag));
      return second == '?' ? ProcessingInstruction(tag) : Declaration(tag);
    }

    tag_ = tag;
    const size_t first = out_ - chunk_.token_room.data();
    const bool is_end = second == '/';
    if (label == 0) name_end = Name(tag + (is_end ? 2 : 1), elements_, label);
    size_t end = name_end;
    if (end != kStop) {
      *out_++ = {text_ + at, static_cast<uint32_t>(tag - at),
                 label | (is_end ? 1 : 0)};
      end = is_end ? EndTag(end) : StartTag(end, first);
    }
    if (end == kStop) [[unlikely]] {
      out_ = chunk_.token_room.data() + first;
      EmitText(EventKind::kText, Between(at, tag));
    }
    return end;
  }

  // A name that is long, new or wrong.
  size_t Name(size_t at, RawNameCache& cache, uint32_t& label) {
    std::string_view name = Between(at, NextBit(structure_.name_ends, at));
    label = cache.Find(name);
    if (label != 0) return at + name.size();
    if (at + name.size() >= size_) return BadTag(size_, "");

    name = name.substr(0, name.find('\r'));
    if (at == tag_ + 1 && NameLength(name) == 0) {
      return Fail(tag_, BadData("'<' must start a tag: write &lt; for the "
                                "character itself"));
    }
    const auto added = cache.Add(name);
    if (!added.ok()) return Fail(at, added.status());
    label = *added;
    return at + name.size();
  }

  size_t EndTag(size_t at) {
    at = SkipSpace(at);
    return text_[at] == '>' ? at + 1
                            : BadTag(at, "expected '>' to end the tag");
  }

  // What follows the name of the start tag whose token is at index `first`.
  size_t StartTag(size_t at, size_t first) {
    bool declares = false;
    for (;;) {
      const size_t previous_end = at;
      at = SkipSpace(at);
      if (text_[at] == '>' || text_[at] == '/') break;
      if (at == previous_end || text_[at] == '<') {
        return BadTag(at, text_[at] == '<'
                              ? "expected '>' to end the tag before this one"
                              : "expected white space, '>' or '/>'");
      }

      const size_t length = ShortNameLength(at);
      uint32_t label = attributes_.Probe(text_ + at, length);
      at = label != 0 ? at + length : Name(at, attributes_, label);
      if (at != kStop) at = AttributeValue(at, label);
      if (at == kStop) return kStop;
      declares |= Token{nullptr, 0, label}.kind() == EventKind::kNamespace;
    }

    const NameId name = chunk_.token_room[first].name();
    if (declares) {
      chunk_.token_room[first].label = Token::Label(kDeclaringStartToken, name);
    }
    if (text_[at] == '>') return at + 1;
    if (text_[at + 1] != '>') return BadTag(at + 1, "expected '>' after '/'");
    Emit(Token::Of(EventKind::kEnd, Between(tag_, tag_), name));
    return at + 2;
  }

  // Takes those with one space, a known name, '=', and a value with nothing to
  // decode, and stops before anything else. The quotes alone tell where each
  // is: a name that the cache knows has no other character that matters.
  [[gnu::always_inline]] size_t PlainAttributes(size_t at, Token*& out,
                                                const Token* room_end) const {
    constexpr uint64_t kLastQuote = uint64_t{1} << (RawNameCache::kKeySize + 2);
    const char* const text = text_;
    while (text[at] == ' ' && static_cast<uint8_t>(text[at + 1]) > '>' &&
           out < room_end) {
      uint64_t stops = BitsFrom(structure_.value_stops, at);
      const size_t opening = at + std::countr_zero(stops | kLastQuote);
      stops &= stops - 1;
      const size_t closing = stops != 0
                                 ? at + std::countr_zero(stops)
                                 : NextBit(structure_.value_stops, opening + 1);
      const char quote = text[opening];
      const uint32_t label = attributes_.Probe(text + at + 1, opening - at - 2);
      if (Token{nullptr, 0, label}.kind() != EventKind::kAttribute ||
          text[opening - 1] != '=' || (quote != '"' && quote != '\'') ||
          text[closing] != quote) [[unlikely]] {
        break;
      }
      *out++ = {text + opening + 1,
                static_cast<uint32_t>(closing - opening - 1), label};
      at = closing + 1;
    }
    return at;
  }

  size_t AttributeValue(size_t at, uint32_t label) {
    at = SkipSpace(at);
    if (text_[at] != '=') {
      return BadTag(at, "expected '=' and a value after the attribute's name");
    }
    at = SkipSpace(at + 1);
    const char quote = text_[at];
    if (quote != '"' && quote != '\'') {
      return BadTag(at, "an attribute's value must be in quotes");
    }
    const size_t begin = at + 1;
    const size_t stop = NextBit(structure_.value_stops, begin);
    if (text_[stop] != quote) return DecodedValue(begin, quote, label);
    Emit({text_ + begin, static_cast<uint32_t>(stop - begin), label});
    return stop + 1;
  }

  // A value with references, line ends, tabs or the other kind of quote.
  size_t DecodedValue(size_t begin, char quote, uint32_t label) {
    char* const decoded = chunk_.DecodedAt(begin);
    char* out = decoded;
    bool has_entity = false;
    size_t at = begin;
    for (;;) {
      const size_t stop = NextBit(structure_.value_stops, at);
      out = std::copy(text_ + at, text_ + stop, out);
      const char c = text_[stop];
      at = stop + 1;
      if (c == quote) break;
      if (c == '<') {
        return BadTag(stop,
                      "'<' is not allowed in an attribute's value: write "
                      "&lt;, or close the quotes");
      }
      if (c != '&') {
        *out++ = IsSpace(c) ? ' ' : c;
        continue;
      }

      const Scanned reference = ScanReference(Between(stop, size_));
      if (reference.error != nullptr) {
        return BadTag(reference.incomplete ? size_ : stop, reference.error);
      }
      const char32_t character = CharacterOf(reference);
      if (character != 0) out += EncodeUtf8(character, out);
      has_entity |= character == 0;
      at = stop + reference.length;
    }

    if (has_entity) {
      Emit(Token::Of(kRawAttributeToken, Between(begin, at - 1),
                     label >> Token::kKindBits));
      chunk_.has_entities = true;
    } else {
      Emit({decoded, static_cast<uint32_t>(out - decoded), label});
    }
    return at;
  }

  size_t ProcessingInstruction(size_t at) {
    const Scanned scanned = ScanProcessingInstruction(Between(at, size_));
    if (scanned.error != nullptr) return Refuse(at, scanned);
    const auto label =
        names_.Intern(scanned.name, EventKind::kProcessingInstruction);
    if (!label.ok()) return Fail(at, label.status());
    Emit({scanned.content.data(), static_cast<uint32_t>(scanned.content.size()),
          *label});
    return at + scanned.length;
  }

  // What starts with "<!".
  size_t Declaration(size_t at) {
    const std::string_view rest = Between(at, size_);
    if (rest.starts_with("<!--")) {
      const Scanned scanned = ScanComment(rest);
      if (scanned.error != nullptr) return Refuse(at, scanned);
      Emit(Token::Of(EventKind::kComment, scanned.content));
      return at + scanned.length;
    }
    if (rest.starts_with(kCdataOpen)) {
      Emit(Token::Of(kMarkedTextToken, Between(at, at)));
      chunk_.cdata_start = at;
      return Cdata(at + kCdataOpen.size());
    }

    constexpr std::string_view kComplaint =
        "'<!' here must start a comment or a CDATA section; a DOCTYPE can only "
        "stand once, before the root element";
    if (kCdataOpen.starts_with(rest) || rest == "<!-") {
      return Unfinished(at, kComplaint);
    }
    return Fail(at, BadData(kComplaint));
  }

  // A section may be of any length, so it is handed on in pieces.
  size_t Cdata(size_t at) {
    size_t end = NextTextStop(at);
    while (end < size_ && text_[end] == '&') end = NextTextStop(end + 1);
    if (end < size_) {
      EmitText(EventKind::kText, Between(at, end));
      return end + 3;
    }

    end = size_;
    while (end > at && size_ - end < 2 && text_[end - 1] == ']') --end;
    EmitText(EventKind::kText, Between(at, end));
    chunk_.consumed = end;
    chunk_.in_cdata = true;
    return kStop;
  }

  Chunk& chunk_;
  const simd::Structure structure_;
  RawNames& names_;
  RawNameCache& elements_;
  RawNameCache& attributes_;
  const char* const text_;
  const size_t size_;

  Token* out_;
  size_t opens_left_ = structure_.open_count;
  size_t tag_ = 0;  // The start of the tag being read.
};

}  // namespace

Tokenizer::Tokenizer(RawNames& names, const simd::Kernels& kernels)
    : names_(names),
      kernels_(kernels),
      elements_(names, EventKind::kStart),
      attributes_(names, EventKind::kAttribute) {}

simd::Structure Tokenizer::Classify(Chunk& chunk) {
  std::memset(chunk.data() - kMaxUtf8Length, ' ', kMaxUtf8Length);
  std::memset(chunk.data() + chunk.size(), '<', Chunk::kMargin);

  const size_t blocks = PaddedBlocks(chunk.size());
  uint64_t* const bitmaps = bitmaps_.Reserve(3 * blocks);
  simd::Structure structure = {
      .name_ends = bitmaps,
      .value_stops = bitmaps + blocks,
      .text_stops = bitmaps + 2 * blocks,
      .opens = opens_.Reserve((blocks + 1) * simd::kBlockSize)};
  kernels_.classify(chunk.data(), blocks, structure);
  structure.open_count -= blocks * simd::kBlockSize - chunk.size();
  return structure;
}

simd::Structure Tokenizer::Prepare(Chunk& chunk, Start start) {
  const auto normalize = [&] {
    if (start == Start::kEntity) return false;
    had_returns_ = chunk.text().find('\r') != std::string_view::npos;
    if (had_returns_)
      chunk.Resize(NormalizeLineEnds(chunk.data(), chunk.size()));
    return had_returns_;
  };

  // A plain chunk has no \r to look for, but most chunks are like the last.
  const bool expects_returns = had_returns_;
  if (expects_returns) normalize();
  simd::Structure structure = Classify(chunk);
  if (!structure.plain && !expects_returns && normalize())
    structure = Classify(chunk);
  if (structure.plain ||
      kernels_.is_xml_text(chunk.data(), PaddedBlocks(chunk.size()))) {
    return structure;
  }

  const size_t valid = XmlTextLength(chunk.text());
  chunk.cut_by = BadCharacter(chunk.text().substr(valid));
  chunk.last = true;
  chunk.Resize(valid);
  return Classify(chunk);
}

void Tokenizer::Tokenize(Chunk& chunk, Start start) {
  const simd::Structure structure = Prepare(chunk, start);
  chunk.fault = {};
  chunk.has_entities = chunk.in_cdata = false;
  chunk.consumed = chunk.cdata_start = chunk.size();
  TokenPass(chunk, structure, names_, elements_, attributes_)
      .Run(start == Start::kInCdata);
  if (chunk.fault.ok()) chunk.fault = {chunk.cut_by, chunk.size()};

  const std::string_view consumed = chunk.text().substr(0, chunk.consumed);
  const std::string_view last_line = Extent::LastLine(consumed);
  chunk.consumed_extent = {
      structure.line_feeds -
          std::ranges::count(chunk.text().substr(chunk.consumed), '\n'),
      structure.plain ? last_line.size() : CountCharacters(last_line)};
}

}  // namespace xylem
