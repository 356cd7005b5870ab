// The kernels in Highway's portable vector operations. Highway compiles this
// file once for each instruction set; the end of it chooses at run time.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "xmlcore/simd/kernels.h"

#define HWY_IS_DEBUG_BUILD 0  // Its assertions would need libhwy.
#if defined(__x86_64__) || defined(__i386__)
// Only those that SupportedKernels chooses from. Highway leaves out all below
// the best one that -march allows, and that could be one we do not know.
#define HWY_DISABLED_TARGETS \
  (~(HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_EMU128 | HWY_SCALAR))
#elif defined(__ARM_NEON)
// Every such processor has NEON, so there is nothing to choose. The kernels
// need vectors of a fixed size, which those of SVE are not.
#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#else
#define HWY_COMPILE_ONLY_SCALAR
#pragma message("No vector kernels for this processor; see docs/porting.md")
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "xmlcore/simd/vector_kernels.cc"
#include "hwy/foreach_target.h"  // Must precede highway.h.
#include "hwy/highway.h"

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
HWY_BEFORE_NAMESPACE();
namespace xylem::simd::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<uint8_t, kBlockSize>;
using Bytes = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr size_t kLanes = hn::MaxLanes(Tag());

HWY_INLINE Bytes Load(const char* at) {
  return hn::LoadU(Tag(), reinterpret_cast<const uint8_t*>(at));
}

HWY_INLINE Bytes All(uint8_t byte) { return hn::Set(Tag(), byte); }

HWY_INLINE Mask Is(Bytes bytes, char c) {
  return hn::Eq(bytes, All(static_cast<uint8_t>(c)));
}

HWY_INLINE uint64_t Bits(Mask mask) {
  uint8_t bytes[8] = {};
  hn::StoreMaskBits(Tag(), mask, bytes);
  uint64_t bits = 0;
  std::memcpy(&bits, bytes, sizeof(bits));
  return bits;
}

HWY_INLINE Mask NonAscii(Bytes bytes) { return hn::TestBit(bytes, All(0x80)); }

// Control characters and bytes above 0x7F.
HWY_INLINE Mask Unprintable(Bytes bytes) {
  const hn::RebindToSigned<Tag> tag;
  return hn::RebindMask(Tag(),
                        hn::Lt(hn::BitCast(tag, bytes), hn::Set(tag, ' ')));
}

struct alignas(16) NibbleTable {
  uint8_t entries[16];
};

HWY_INLINE Bytes ByLowNibble(const NibbleTable& table, Bytes bytes) {
  return hn::TableLookupBytes(hn::LoadDup128(Tag(), table.entries),
                              hn::And(bytes, All(0x0F)));
}

HWY_INLINE Bytes ByHighNibble(const NibbleTable& table, Bytes bytes) {
  return hn::TableLookupBytes(hn::LoadDup128(Tag(), table.entries),
                              hn::ShiftRight<4>(bytes));
}

// A set of bytes whose low nibbles differ: a byte is a member if it equals the
// entry for its low nibble.
constexpr NibbleTable SetOf(std::string_view members) {
  NibbleTable table = {{1}};
  for (const char c : members) table.entries[c & 0x0F] = c;
  return table;
}

HWY_INLINE Mask In(const NibbleTable& set, Bytes bytes) {
  return hn::Eq(ByLowNibble(set, bytes), bytes);
}

// Writes four offsets at a time, needed or not: a loop that stopped at the
// last one would be mispredicted in nearly every block.
HWY_INLINE uint32_t* AppendOffsets(uint64_t bits, uint32_t base,
                                   uint32_t* out) {
  uint32_t* const end = out + hwy::PopCount(bits);
  do {
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) {
      out[i] = base + std::countr_zero(bits);
      bits &= bits - 1;
    }
    out += 4;
  } while (bits != 0);
  return end;
}

uint64_t TextStops(const char* block) {
  uint64_t stops = 0;
  for (size_t i = 0; i < kBlockSize; i += kLanes) {
    const char* at = block + i;
    stops |= (Bits(Is(Load(at), '&')) |
              (Bits(Is(Load(at), ']')) & Bits(Is(Load(at + 1), ']')) &
               Bits(Is(Load(at + 2), '>'))))
             << i;
  }
  return stops;
}

void Classify(const char* text, size_t blocks, Structure& out) {
  static constexpr NibbleTable kNameEnds = SetOf(" \t\n/=><");
  static constexpr NibbleTable kValueStops = SetOf("\"'&<\t\n\r");
  static constexpr NibbleTable kMayStopText = SetOf("&]");

  const Structure maps = out;  // A copy that the stores below cannot alias.
  uint32_t* next_open = maps.opens;
  size_t line_feeds = 0;
  uint64_t unusual = 0;
  for (size_t block = 0; block < blocks; ++block, text += kBlockSize) {
    uint64_t name_ends = 0;
    uint64_t value_stops = 0;
    uint64_t may_stop_text = 0;
    uint64_t opens = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < kBlockSize; i += kLanes) {
      const Bytes bytes = Load(text + i);
      const uint64_t ends = Bits(In(kNameEnds, bytes));
      name_ends |= ends << i;
      value_stops |= Bits(In(kValueStops, bytes)) << i;
      may_stop_text |= Bits(In(kMayStopText, bytes));
      opens |= Bits(Is(bytes, '<')) << i;
      line_feeds += hn::CountTrue(Tag(), Is(bytes, '\n'));
      unusual |= Bits(Unprintable(bytes)) & ~ends;
    }
    maps.name_ends[block] = name_ends;
    maps.value_stops[block] = value_stops;
    maps.text_stops[block] = may_stop_text == 0 ? 0 : TextStops(text);
    next_open = AppendOffsets(opens, block * kBlockSize, next_open);
  }
  out.open_count = next_open - maps.opens;
  out.line_feeds = line_feeds;
  out.plain = unusual == 0;
}

// UTF-8 validation after Keiser and Lemire, "Validating UTF-8 In Less Than One
// Instruction Per Byte". Every way in which a pair of bytes can be wrong is a
// product of three sets of nibbles. Each rule gets one bit in three tables, and
// a pair breaks the rule if the bit survives their conjunction.
struct PairRule {
  uint16_t first_high, first_low, second_high;  // Sets of nibbles.
};

constexpr uint16_t Nibbles(int first, int last) {
  return (2 << last) - (1 << first);
}

constexpr uint16_t kAny = Nibbles(0, 0xF);
constexpr uint16_t kAscii = Nibbles(0, 7);
constexpr uint16_t kContinuation = Nibbles(8, 0xB);
constexpr uint16_t kLead = Nibbles(0xC, 0xF);
constexpr PairRule kPairRules[8] = {
    {kLead, kAny, kAscii | kLead},                        // Cut short.
    {kAscii, kAny, kContinuation},                        // No lead.
    {1 << 0xC, Nibbles(0, 1), kContinuation},             // Overlong, 2 bytes.
    {1 << 0xE, 1 << 0, Nibbles(8, 9)},                    // Overlong, 3 bytes.
    {1 << 0xE, 1 << 0xD, Nibbles(0xA, 0xB)},              // Surrogate.
    {1 << 0xF, Nibbles(4, 0xF), Nibbles(9, 0xB)},         // Too large.
    {1 << 0xF, Nibbles(0, 0) | Nibbles(5, 0xF), 1 << 8},  // Either, 4 bytes.
    {kContinuation, kAny, kContinuation},  // Right only in bytes 3 and 4.
};

constexpr NibbleTable RuleTable(uint16_t PairRule::*part) {
  NibbleTable table = {};
  for (int rule = 0; rule < 8; ++rule) {
    for (int nibble = 0; nibble < 16; ++nibble) {
      table.entries[nibble] |= (kPairRules[rule].*part >> nibble & 1) << rule;
    }
  }
  return table;
}

bool IsXmlText(const char* text, size_t blocks) {
  static constexpr NibbleTable kFirstHigh = RuleTable(&PairRule::first_high);
  static constexpr NibbleTable kFirstLow = RuleTable(&PairRule::first_low);
  static constexpr NibbleTable kSecondHigh = RuleTable(&PairRule::second_high);
  static constexpr NibbleTable kAllowedControls = SetOf("\t\n\r");

  Bytes wrong = All(0);
  uint64_t forbidden = 0;
  for (size_t at = 0; at < blocks * kBlockSize; at += kLanes) {
    const Bytes bytes = Load(text + at);
    const Bytes back1 = Load(text + at - 1);
    const Bytes back2 = Load(text + at - 2);
    const Bytes back3 = Load(text + at - 3);

    const Bytes broken = hn::And(
        hn::And(ByHighNibble(kFirstHigh, back1), ByLowNibble(kFirstLow, back1)),
        ByHighNibble(kSecondHigh, bytes));
    const Bytes is_third_or_fourth =
        hn::And(hn::Or(hn::SaturatedSub(back2, All(0xE0 - 0x80)),
                       hn::SaturatedSub(back3, All(0xF0 - 0x80))),
                All(0x80));
    wrong = hn::Or(wrong, hn::Xor(broken, is_third_or_fourth));

    // Control characters, U+FFFE and U+FFFF.
    forbidden |= Bits(Is(hn::And(bytes, All(0xE0)), 0)) &
                 ~Bits(In(kAllowedControls, bytes));
    const Bytes from_ffff =
        hn::Or(hn::Or(hn::Xor(back2, All(0xEF)), hn::Xor(back1, All(0xBF))),
               hn::Xor(hn::Or(bytes, All(1)), All(0xBF)));
    forbidden |= Bits(Is(from_ffff, 0));
  }
  return forbidden == 0 && hn::AllTrue(Tag(), Is(wrong, 0));
}

size_t FindWithMemmem(std::string_view text, std::string_view needle) {
  const auto* found = static_cast<const char*>(
      memmem(text.data(), text.size(), needle.data(), needle.size()));
  return found == nullptr ? std::string_view::npos : found - text.data();
}

// Compares the whole needle only where its first, middle and last bytes match.
size_t Find(std::string_view text, std::string_view needle) {
  if (needle.size() < 2 || text.size() < needle.size() + kLanes) {
    return text.find(needle);
  }
  const size_t last = needle.size() - 1;
  const size_t middle = needle.size() / 2;
  const size_t final_start = text.size() - last - kLanes;
  size_t compared = 0;
  for (size_t start = 0;; start = std::min(start + kLanes, final_start)) {
    const char* at = text.data() + start;
    uint64_t candidates = Bits(Is(Load(at), needle[0])) &
                          Bits(Is(Load(at + middle), needle[middle])) &
                          Bits(Is(Load(at + last), needle[last]));
    for (; candidates != 0; candidates &= candidates - 1) {
      const size_t i = std::countr_zero(candidates);
      if (std::memcmp(at + i, needle.data(), last) == 0) return start + i;

      // Repetitive text defeats the filter; memmem is linear on anything.
      compared += last;
      if (compared > 8 * text.size()) return FindWithMemmem(text, needle);
    }
    if (start == final_start) return std::string_view::npos;
  }
}

size_t FindTextEscape(std::string_view text) {
  static constexpr NibbleTable kEscaped = SetOf("&<>\r");
  if (text.size() < kLanes) return PortableKernels().find_text_escape(text);

  const size_t final_start = text.size() - kLanes;
  for (size_t start = 0;; start = std::min(start + kLanes, final_start)) {
    const uint64_t found = Bits(In(kEscaped, Load(text.data() + start)));
    if (found != 0) return start + std::countr_zero(found);
    if (start == final_start) return text.size();
  }
}

size_t FindNonAscii(std::string_view text) {
  size_t start = 0;
  for (; start + kLanes <= text.size(); start += kLanes) {
    const uint64_t found = Bits(NonAscii(Load(text.data() + start)));
    if (found != 0) return start + std::countr_zero(found);
  }
  return start + PortableKernels().find_non_ascii(text.substr(start));
}

void FindPairs(std::string_view text, char first, char second,
               std::vector<size_t>& offsets) {
  size_t start = 0;
  for (; start + kLanes < text.size(); start += kLanes) {
    const char* at = text.data() + start;
    for (uint64_t found =
             Bits(Is(Load(at), first)) & Bits(Is(Load(at + 1), second));
         found != 0; found &= found - 1) {
      offsets.push_back(start + std::countr_zero(found));
    }
  }

  const size_t whole = offsets.size();
  PortableKernels().find_pairs(text.substr(start), first, second, offsets);
  for (size_t i = whole; i < offsets.size(); ++i) offsets[i] += start;
}

// One bit for each byte of a block: whether `test` holds for it.
template <typename Test>
HWY_INLINE uint64_t BitsOfBlock(const uint8_t* block, const Test& test) {
  uint64_t bits = 0;
  for (size_t i = 0; i < kBlockSize; i += kLanes)
    bits |= Bits(test(hn::LoadU(Tag(), block + i))) << i;
  return bits;
}

// Lambdas would not be compiled for the instruction set.
struct IsBelow {
  HWY_INLINE Mask operator()(Bytes bytes) const {
    return hn::Not(hn::Eq(hn::SaturatedSub(All(bound), bytes), All(0)));
  }
  uint8_t bound;
};

struct IsEqual {
  HWY_INLINE Mask operator()(Bytes bytes) const {
    return hn::Eq(bytes, All(byte));
  }
  uint8_t byte;
};

struct IsMember {
  HWY_INLINE Mask operator()(Bytes bytes) const {
    static constexpr NibbleTable kBit = {
        {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128}};
    const Bytes low = hn::And(bytes, All(0x0F));
    const Bytes row = hn::IfThenElse(
        NonAscii(bytes),
        hn::TableLookupBytes(hn::LoadDup128(Tag(), set.rows[1]), low),
        hn::TableLookupBytes(hn::LoadDup128(Tag(), set.rows[0]), low));
    return hn::TestBit(row, ByHighNibble(kBit, bytes));
  }
  ByteSet set;
};

void MarkBelow(const uint8_t* bytes, size_t blocks, uint8_t bound,
               uint64_t* marks) {
  for (size_t i = 0; i < blocks; ++i)
    marks[i] = BitsOfBlock(bytes + i * kBlockSize, IsBelow{bound});
}

void MarkMembers(const uint8_t* bytes, size_t blocks, const ByteSet& set,
                 uint64_t* marks) {
  const IsMember test = {set};
  for (size_t i = 0; i < blocks; ++i)
    marks[i] = BitsOfBlock(bytes + i * kBlockSize, test);
}

uint32_t* ListMarks(const uint64_t* marks, size_t blocks, uint32_t* offsets) {
  for (size_t i = 0; i < blocks; ++i)
    offsets = AppendOffsets(marks[i], i * kBlockSize, offsets);
  return offsets;
}

HWY_INLINE uint64_t BitsFrom(size_t offset) {
  return ~uint64_t{0} << offset % kBlockSize;
}

// Of the block that has the byte before `end`.
HWY_INLINE uint64_t BitsBefore(size_t end) {
  return ~uint64_t{0} >> -end % kBlockSize;
}

size_t FirstBelow(const uint8_t* bytes, size_t begin, size_t end,
                  uint8_t bound) {
  uint64_t mask = BitsFrom(begin);
  for (size_t at = begin - begin % kBlockSize; at < end; at += kBlockSize) {
    const uint64_t found = BitsOfBlock(bytes + at, IsBelow{bound}) & mask;
    if (found != 0) return std::min(at + std::countr_zero(found), end);
    mask = ~uint64_t{0};
  }
  return end;
}

size_t LastBelow(const uint8_t* bytes, size_t begin, size_t end,
                 uint8_t bound) {
  uint64_t mask = BitsBefore(end);
  for (size_t at = end + -end % kBlockSize; at > begin; at -= kBlockSize) {
    const uint64_t found =
        BitsOfBlock(bytes + at - kBlockSize, IsBelow{bound}) & mask;
    if (found != 0) {
      const size_t last = at - 1 - std::countl_zero(found);
      return last >= begin ? last : end;
    }
    mask = ~uint64_t{0};
  }
  return end;
}

size_t Count(const uint8_t* bytes, size_t begin, size_t end, uint8_t byte) {
  if (begin >= end) return 0;
  size_t count = 0;
  size_t at = begin - begin % kBlockSize;
  uint64_t found = BitsOfBlock(bytes + at, IsEqual{byte}) & BitsFrom(begin);
  while ((at += kBlockSize) < end) {
    count += hwy::PopCount(found);
    found = BitsOfBlock(bytes + at, IsEqual{byte});
  }
  return count + hwy::PopCount(found & BitsBefore(end));
}

constexpr Kernels Named(const char* name) {
  return {name,         Classify,  IsXmlText, Find,        FindTextEscape,
          FindNonAscii, FindPairs, MarkBelow, MarkMembers, ListMarks,
          FirstBelow,   LastBelow, Count};
}

}  // namespace
}  // namespace xylem::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif  // A target with vectors.

#if HWY_ONCE
namespace xylem::simd {

std::vector<const Kernels*> SupportedKernels() {
  std::vector<const Kernels*> supported;
#if defined(__x86_64__) || defined(__i386__)
#if !(HWY_TARGETS & (HWY_AVX3 | HWY_AVX2 | HWY_SSE4))
#error "Highway has compiled no vector kernels; see docs/porting.md"
#endif
  [[maybe_unused]] const bool sse4 = __builtin_cpu_supports("sse4.2") &&
                                     __builtin_cpu_supports("pclmul") &&
                                     __builtin_cpu_supports("aes");
  [[maybe_unused]] const bool avx2 = sse4 && __builtin_cpu_supports("avx2") &&
                                     __builtin_cpu_supports("bmi2") &&
                                     __builtin_cpu_supports("fma");
#endif
#if HWY_TARGETS & HWY_AVX3
  static constexpr Kernels kAvx512 = N_AVX3::Named("AVX-512");
  if (avx2 && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl")) {
    supported.push_back(&kAvx512);
  }
#endif
#if HWY_TARGETS & HWY_AVX2
  static constexpr Kernels kAvx2 = N_AVX2::Named("AVX2");
  if (avx2) supported.push_back(&kAvx2);
#endif
#if HWY_TARGETS & HWY_SSE4
  static constexpr Kernels kSse4 = N_SSE4::Named("SSE4");
  if (sse4) supported.push_back(&kSse4);
#endif
#if defined(__ARM_NEON)
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
#error "Highway has not compiled the NEON kernels; see docs/porting.md"
#endif
  // Highway has several kinds of NEON, and which is the plain one depends on
  // its version. So the namespace is not named here.
  static constexpr Kernels kNeon = HWY_NAMESPACE::Named("NEON");
  supported.push_back(&kNeon);
#endif
  supported.push_back(&PortableKernels());
  return supported;
}

const Kernels& BestKernels() {
  static const Kernels* const best = SupportedKernels().front();
  return *best;
}

}  // namespace xylem::simd
#endif  // HWY_ONCE
