#include "xbw/archive/word_code.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>
#include <memory>
#include <numeric>
#include <string>

namespace xylem::xbw {
namespace {

constexpr size_t kMostTokenBytes = sizeof(Token) - 1;
constexpr size_t kMostTokens = size_t{1} << 16;

// What zstd leaves of a byte of the vocabulary.
constexpr float kCostOfSpelling = 0.55;

constexpr std::array<bool, 256> kIsInWord = [] {
  std::array<bool, 256> is_in_word = {};
  for (int c = 0; c < 256; ++c)
    is_in_word[c] = c >= 0x80 || (c >= '0' && c <= '9') ||
                    ((c | 32) >= 'a' && (c | 32) <= 'z');
  return is_in_word;
}();

size_t FirstTokenSize(std::string_view text) {
  const size_t most = std::min(text.size(), kMostTokenBytes);
  const bool is_word = kIsInWord[static_cast<uint8_t>(text[0])];
  size_t size = 1;
  while (size < most && kIsInWord[static_cast<uint8_t>(text[size])] == is_word)
    ++size;
  return size + (size < most && text[size] == ' ' ? 1 : 0);
}

std::string_view TextOf(const Token& token) {
  return {reinterpret_cast<const char*>(token.data()), token.back()};
}

Token TokenOf(std::string_view text) {
  Token token = {};
  std::ranges::copy(text, token.begin());
  token.back() = text.size();
  return token;
}

}  // namespace

// A token that is not empty has padding.
inline uint32_t WordEncoder::NumberOf(std::string_view token) {
  const auto word = [&](size_t at) {
    const size_t size =
        std::min<size_t>(token.size() - std::min(at, token.size()), 8);
    return size == 0 ? 0 : FixedAt(token, at) & ~uint64_t{0} >> (64 - 8 * size);
  };
  const auto [entry, is_new] =
      numbers_.try_emplace({word(0), word(8)}, tokens_.size());
  if (is_new) {
    tokens_.push_back(TokenOf(token));
    counts_.push_back(0);
  }
  return entry->second;
}

WordEncoder::Text WordEncoder::Split(std::span<const std::string_view> values) {
  Text text;
  for (std::string_view value : values) {
    text.bytes += value.size();
    for (size_t size = 0; !value.empty(); value.remove_prefix(size)) {
      size = FirstTokenSize(value);
      text.tokens.push_back(NumberOf(value.substr(0, size)));
    }
    text.tokens.push_back(0);
  }
  for (const uint32_t token : text.tokens) ++counts_[token];
  return text;
}

double WordEncoder::BytesOf(const Text& text) {
  if (costs_.empty()) {
    const auto all = static_cast<float>(
        std::reduce(counts_.begin(), counts_.end(), uint64_t{0}));
    for (size_t i = 0; i < tokens_.size(); ++i) {
      const auto count = static_cast<float>(std::max<uint32_t>(counts_[i], 1));
      costs_.push_back(std::log2(all / count) / 8 +
                       kCostOfSpelling *
                           static_cast<float>(tokens_[i].back() + 1) / count);
    }
  }
  double bytes = 0;
  for (const uint32_t token : text.tokens) bytes += costs_[token];
  return bytes;
}

Stream WordEncoder::Vocabulary(std::span<const Text* const> texts) {
  std::ranges::fill(counts_, 0);
  for (const Text* text : texts) {
    for (const uint32_t token : text->tokens) ++counts_[token];
  }

  // Where numbers run out, the rarest tokens are spelled with those of one
  // byte.
  const bool spells =
      tokens_.size() - std::ranges::count(counts_, 0) > kMostTokens;
  for (size_t byte = 1; spells && byte < 256; ++byte) {
    const Token single = TokenOf(std::string(1, static_cast<char>(byte)));
    const uint32_t number = NumberOf(TextOf(single));
    counts_[number] += kMostTokens;
  }
  counts_[0] = ~uint32_t{0};

  std::vector<uint32_t> order(tokens_.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](uint32_t token) { return counts_[token] == 0; });
  std::ranges::stable_sort(order, std::greater(),
                           [&](uint32_t token) { return counts_[token]; });
  order.resize(std::min(order.size(), kMostTokens));

  ranks_.assign(tokens_.size(), kMostTokens);
  std::string sizes;
  std::string spellings;
  for (const uint32_t token : order) {
    ranks_[token] = sizes.size();
    sizes += static_cast<char>(tokens_[token].back());
    spellings += TextOf(tokens_[token]);
  }
  Stream stream;
  stream.AddPart(sizes);
  stream.AddPart(spellings);
  return stream;
}

void WordEncoder::Append(const Text& text, Stream& stream) const {
  std::string low;
  std::string high;
  const auto put = [&](uint32_t rank) {
    low += static_cast<char>(rank);
    high += static_cast<char>(rank >> 8);
  };
  for (const uint32_t token : text.tokens) {
    if (ranks_[token] < kMostTokens) {
      put(ranks_[token]);
      continue;
    }
    for (const uint8_t byte : TextOf(tokens_[token]))
      put(ranks_[numbers_.at({byte, 0})]);
  }
  PutVarint(stream.bytes, text.bytes);
  stream.AddPart(low);
  stream.AddPart(high);
}

std::vector<Token> TakeVocabulary(ByteCursor& cursor) {
  const std::string_view sizes = cursor.String();
  ByteCursor spellings(cursor.String());
  std::vector<Token> tokens(sizes.size());
  for (size_t i = 0; i < tokens.size() && spellings.ok(); ++i) {
    const size_t size =
        std::min<size_t>(static_cast<uint8_t>(sizes[i]), kMostTokenBytes);
    // What follows a token's bytes does not matter here.
    if (!spellings.empty())
      std::memcpy(tokens[i].data(), spellings.rest().data(), sizeof(Token));
    tokens[i].back() = spellings.Bytes(size).size();
  }
  if (!spellings.ok()) cursor.Fail();
  return tokens;
}

Values TakeWords(ByteCursor& cursor, size_t count,
                 std::span<const Token> vocabulary) {
  // The room that is left is checked after so many tokens.
  constexpr size_t kTokensAtOnce = 256;
  const uint64_t bytes = cursor.Varint();
  const std::string_view low = cursor.String();
  const std::string_view high = cursor.String();
  if (vocabulary.empty() || low.size() != high.size() ||
      bytes > low.size() * kMostTokenBytes || count > low.size())
    cursor.Fail();
  if (!cursor.ok()) return {};

  Values values = {{},
                   std::make_unique_for_overwrite<char[]>(
                       bytes + kTokensAtOnce * sizeof(Token) + kPadding)};
  values.views.reserve(count);
  char* out = values.text.get();
  const char* start = out;
  for (size_t done = 0;
       done < low.size() && out <= values.text.get() + bytes;) {
    std::array<const char*, kTokensAtOnce> ends;
    size_t ended = 0;
    for (const size_t stop = std::min(done + kTokensAtOnce, low.size());
         done < stop; ++done) {
      const size_t rank = static_cast<uint8_t>(high[done]) << 8 |
                          static_cast<uint8_t>(low[done]);
      const Token& token = vocabulary[std::min(rank, vocabulary.size() - 1)];
      ends[ended] = out;
      ended += rank == 0 ? 1 : 0;
      const size_t size = token.back();
      std::memcpy(out, token.data(), sizeof(Token));
      out += size;
    }
    for (const char* const end : std::span(ends).first(ended))
      values.views.emplace_back(std::exchange(start, end), end);
  }
  if (values.views.size() != count || out != values.text.get() + bytes)
    cursor.Fail();
  return values;
}

}  // namespace xylem::xbw
