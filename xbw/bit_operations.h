// Ours: operations on 64 bits, by the processor's own instructions where it has
// them. Those are written as assembly, so that they can be inlined into code
// that is compiled for every processor.

#ifndef XYLEM_XBW_BIT_OPERATIONS_H_
#define XYLEM_XBW_BIT_OPERATIONS_H_

#include <bit>
#include <cstdint>

namespace xylem::xbw {

namespace portable {

// The low bits of `bits`, put where `mask` has its ones.
inline uint64_t Deposit(uint64_t bits, uint64_t mask) {
  uint64_t result = 0;
  for (; mask != 0; mask &= mask - 1, bits >>= 1)
    result |= mask & -mask & -(bits & 1);
  return result;
}

}  // namespace portable

#if defined(__x86_64__)
// AMD's first two Zens have pdep, but slower than the loop.
inline const bool kHasPopcnt =
    (__builtin_cpu_init(), __builtin_cpu_supports("popcnt"));
inline const bool kHasPdep =
    (__builtin_cpu_init(),
     __builtin_cpu_supports("bmi2") && !__builtin_cpu_is("amdfam17h"));
#endif

inline uint64_t CountOnes(uint64_t word) {
#if defined(__x86_64__)
  if (kHasPopcnt) [[likely]] {
    asm volatile("popcnt %0, %0" : "+r"(word) : : "cc");
    return word;
  }
#endif
  return std::popcount(word);
}

inline uint64_t Deposit(uint64_t bits, uint64_t mask) {
#if defined(__x86_64__)
  if (kHasPdep) [[likely]] {
    asm volatile("pdep %1, %0, %0" : "+r"(bits) : "r"(mask));
    return bits;
  }
#endif
  return portable::Deposit(bits, mask);
}

// The lowest `count` bits, from none to all.
inline uint64_t LowBits(uint64_t count) {
  return count >= 64 ? ~uint64_t{0} : (uint64_t{1} << count) - 1;
}

// The position of the one that has `rank` others below it.
inline uint64_t SelectInWord(uint64_t word, uint64_t rank) {
  return std::countr_zero(Deposit(uint64_t{1} << rank, word));
}

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_BIT_OPERATIONS_H_
