// The choices of a cache. Policy says which of them are the paper's.

#ifndef XYLEM_SEMCACHE_OPTIONS_H_
#define XYLEM_SEMCACHE_OPTIONS_H_

#include <cstdint>
#include <string_view>

namespace xylem::semcache {

// What a full cache keeps. The first four are the systems of the paper's
// Table 1.
enum class Policy : uint8_t {
  kComplete,     // The most used results, each for its own query only.
  kContainment,  // The same, but a result also answers narrower queries.
  kSac,          // Those with the highest semantic access count.
  kSacReorg,     // The same, and it removes results that overlap.
  kLru,          // Those used last.
  kGdsf,         // Greedy-Dual-Size-Frequency.

  // Those that save most time for each byte, by recent use. It removes results
  // that overlap, and fetches a common parent in place of many siblings.
  kAdaptive,
};

struct Options {
  // For all that the cache holds: results, keys, indexes and statistics.
  uint64_t capacity = uint64_t{256} << 20;

  Policy policy = Policy::kAdaptive;

  // Also stores a result that was computed from another, if there is free room.
  bool allows_duplicates = false;
};

// How a query was answered.
enum class Match : uint8_t {
  kComplete,   // Its own result was stored.
  kContained,  // It ran on the stored result of another.
  kMiss,       // It ran on the source.
};

// "complete", "contained" or "miss".
constexpr std::string_view MatchName(Match match) {
  if (match == Match::kMiss) return "miss";
  return match == Match::kComplete ? "complete" : "contained";
}

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_OPTIONS_H_
