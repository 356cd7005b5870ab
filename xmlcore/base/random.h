#ifndef XYLEM_XMLCORE_BASE_RANDOM_H_
#define XYLEM_XMLCORE_BASE_RANDOM_H_

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <string_view>

namespace xylem {

// SplitMix64 (Steele, Lea and Flood). Unlike the standard library's
// distributions, it gives the same numbers with every compiler. Draw in
// separate statements: the order in which arguments are evaluated is not the
// same.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) { state_ = Next(); }

  uint64_t Next() {
    uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
  }

  uint64_t Below(uint64_t bound) {
    return static_cast<uint64_t>(static_cast<__uint128_t>(Next()) * bound >>
                                 64);
  }

  uint64_t Between(uint64_t least, uint64_t most) {
    return least + Below(most - least + 1);
  }

  bool Percent(uint64_t chance) { return Below(100) < chance; }

  template <typename Container>
  const auto& Pick(const Container& choices) {
    return choices[Below(std::size(choices))];
  }

  std::string_view Pick(std::initializer_list<std::string_view> choices) {
    return choices.begin()[Below(choices.size())];
  }

  template <typename T>
  T OneOf(std::initializer_list<T> choices) {
    return choices.begin()[Below(choices.size())];
  }

 private:
  uint64_t state_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_RANDOM_H_
