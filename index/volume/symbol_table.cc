// The symbols are found in a few rounds. Each codes the sample with the table
// so far, and keeps those symbols, and pairs of neighbouring symbols, that
// would have covered the most bytes.

#include "index/volume/symbol_table.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/base/bytes.h"

namespace xylem::index {
namespace {

constexpr int kRounds = 5;

// The room that decoding needs is taken for so many codes at a time.
constexpr size_t kCodesAtOnce = 4096;

uint64_t WordAt(const char* text) {
  return FixedAt({text, sizeof(uint64_t)}, 0);
}

// `length` is from 1 to 8.
uint64_t FirstBytes(uint64_t word, size_t length) {
  return word & ~uint64_t{0} >> (64 - 8 * length) % 64;
}

size_t SlotOf(uint64_t word, size_t length) {
  return FirstBytes(word, length) * 0x9E3779B97F4A7C15 >> 53;
}

}  // namespace

SymbolEncoder::SymbolEncoder(std::span<const std::string_view> sample) {
  Clear();
  for (int round = 1; round <= kRounds; ++round) {
    const std::vector<Symbol> candidates = Candidates(sample, round < kRounds);
    Clear();
    for (const Symbol& symbol : candidates) {
      if (symbols_.size() < kEscapeCode) Add(symbol);
    }
  }
}

void SymbolEncoder::Clear() {
  symbols_.clear();
  long_.fill({});
  pairs_.fill({});
  singles_.fill(kEscapeCode);
}

void SymbolEncoder::Add(Symbol symbol) {
  symbol.code = symbols_.size();
  if (symbol.length == 1) {
    singles_[symbol.bytes] = symbol.code;
  } else {
    Symbol& slot = symbol.length == 2 ? pairs_[SlotOf(symbol.bytes, 2)]
                                      : long_[SlotOf(symbol.bytes, 3)];
    if (slot.length != 0) return;
    slot = symbol;
  }
  symbols_.push_back(symbol);
}

// Which one matches is a matter of chance, so this has no branches.
inline SymbolEncoder::Symbol SymbolEncoder::Longest(const char* text,
                                                    size_t size) const {
  const uint64_t word = WordAt(text);
  uint32_t best = 1 << 8 | singles_[word & 0xFF];
  for (const Symbol* symbol :
       {&pairs_[SlotOf(word, 2)], &long_[SlotOf(word, 3)]}) {
    const uint32_t fits =
        static_cast<uint32_t>(FirstBytes(word, symbol->length) ==
                              symbol->bytes) &
        static_cast<uint32_t>(symbol->length <= size);
    best = std::max(best, (symbol->length << 8 | symbol->code) & -fits);
  }
  return {FirstBytes(word, best >> 8), static_cast<uint8_t>(best >> 8),
          static_cast<uint8_t>(best)};
}

// The best first.
std::vector<SymbolEncoder::Symbol> SymbolEncoder::Candidates(
    std::span<const std::string_view> sample, bool joins) const {
  // XML has no zero byte, so a symbol's bytes tell its length.
  absl::flat_hash_map<uint64_t, uint32_t> uses;
  std::array<uint32_t, 256> uses_of_bytes = {};
  for (std::string_view text : sample) {
    for (Symbol last; !text.empty(); text.remove_prefix(last.length)) {
      const Symbol next = Longest(text.data(), text.size());
      ++(next.length == 1 ? uses_of_bytes[next.bytes] : uses[next.bytes]);
      if (joins && next.length > 1) ++uses_of_bytes[next.bytes & 0xFF];
      if (joins && last.length > 0 && last.length < kSymbolBytes)
        ++uses[last.bytes | next.bytes << 8 * last.length];
      last = next;
    }
  }

  std::vector<std::pair<uint64_t, uint64_t>> gains;
  const auto length_of = [](uint64_t bytes) {
    return (std::bit_width(bytes) + 7) / 8;
  };
  for (const auto& [bytes, count] : uses) {
    if (count > 1 && bytes > 0xFF)
      gains.emplace_back(uint64_t{count} * length_of(bytes), bytes);
  }
  // A byte without a symbol takes two, and a mispredicted branch.
  for (size_t byte = 1; byte < uses_of_bytes.size(); ++byte) {
    if (uses_of_bytes[byte] > 0)
      gains.emplace_back(uint64_t{8} * uses_of_bytes[byte], byte);
  }
  std::ranges::sort(gains, std::greater());

  std::vector<Symbol> symbols;
  symbols.reserve(gains.size());
  for (const auto& [gain, bytes] : gains)
    symbols.push_back({bytes, static_cast<uint8_t>(length_of(bytes))});
  return symbols;
}

std::string SymbolEncoder::Table() const {
  std::string table(kSymbolTableBytes, '\0');
  for (const Symbol& symbol : symbols_) {
    std::memcpy(&table[symbol.code * kSymbolBytes], &symbol.bytes,
                kSymbolBytes);
    table[256 * kSymbolBytes + symbol.code] = static_cast<char>(symbol.length);
  }
  return table;
}

void SymbolEncoder::Encode(std::string_view text, std::string& codes) const {
  const size_t before = codes.size();
  codes.resize(before + 2 * text.size());
  char* out = codes.data() + before;
  while (!text.empty()) {
    const Symbol symbol = Longest(text.data(), text.size());
    out[0] = static_cast<char>(symbol.code);
    out[1] = text[0];
    out += symbol.code == kEscapeCode ? 2 : 1;
    text.remove_prefix(symbol.length);
  }
  codes.resize(out - codes.data());
}

bool IsSymbolTable(std::string_view block) {
  if (block.size() != kSymbolTableBytes) return false;
  uint8_t longest = 0;
  for (size_t code = 0; code < 256; ++code)
    longest = std::max<uint8_t>(longest, block[256 * kSymbolBytes + code]);
  return longest <= kSymbolBytes;
}

void TextBuffer::Decode(std::string_view codes, const char* table) {
  const auto* in = reinterpret_cast<const uint8_t*>(codes.data());
  const uint8_t* const end = in + codes.size();
  const auto* const lengths =
      reinterpret_cast<const uint8_t*>(table) + 256 * kSymbolBytes;
  while (in < end) {
    const uint8_t* const stop = in + std::min<size_t>(end - in, kCodesAtOnce);
    char* const start = bytes_.Reserve(size_ + (stop - in + 1) * kSymbolBytes);
    char* out = start + size_;
    const auto put = [&](uint8_t code) {
      std::memcpy(out, table + code * kSymbolBytes, kSymbolBytes);
      out += lengths[code];
    };
    while (in < stop) {
      constexpr uint64_t kOnes = 0x0101010101010101;
      const uint64_t word = WordAt(reinterpret_cast<const char*>(in));
      const bool has_escape = ((~word - kOnes) & word & kOnes << 7) != 0;
      if (!has_escape && stop - in >= 8) {
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) put(word >> 8 * i);
        in += 8;
        continue;
      }
      for (; in < stop && *in != kEscapeCode; ++in) put(*in);
      if (in >= stop) break;
      *out++ = static_cast<char>(in[1]);
      in += 2;
    }
    size_ = out - start;
  }
}

}  // namespace xylem::index
