#ifndef XYLEM_XMLCORE_TESTING_SEEDS_H_
#define XYLEM_XMLCORE_TESTING_SEEDS_H_

#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <vector>

namespace xylem {

// The seeds of a property test: the first `count`, or for a longer search
// XYLEM_TEST_ROUNDS times as many.
inline std::vector<uint64_t> Seeds(uint64_t count) {
  const char* rounds = std::getenv("XYLEM_TEST_ROUNDS");
  const uint64_t factor =
      rounds == nullptr ? 1 : std::strtoull(rounds, nullptr, 10);
  std::vector<uint64_t> seeds(count * (factor == 0 ? 1 : factor));
  std::iota(seeds.begin(), seeds.end(), 1);
  return seeds;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_SEEDS_H_
