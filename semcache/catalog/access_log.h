// Section 3.1 of the paper: the counts of its ACCESSLOG table (Figure 2). That
// they take bounded memory is ours.

#ifndef XYLEM_SEMCACHE_CATALOG_ACCESS_LOG_H_
#define XYLEM_SEMCACHE_CATALOG_ACCESS_LOG_H_

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "xmlcore/base/bytes.h"

namespace xylem::semcache {

// Counts by hash, in bounded memory, for paths and for queries. It grows with
// the keys that are touched, and at its limit a new key takes the place of the
// least of a few others. A lost or shared count can cost a hit, never an
// answer.
class AccessLog {
 public:
  explicit AccessLog(uint64_t byte_limit)
      : most_buckets_(std::bit_floor(byte_limit / sizeof(Bucket))) {}

  double Get(uint64_t key) const;
  void Set(uint64_t key, double count);
  void Add(uint64_t key, double amount);
  void Scale(double factor);

  uint64_t bytes() const { return buckets_.size() * sizeof(Bucket); }

  void Write(std::string& bytes) const;
  void Read(ByteCursor& cursor);

 private:
  static constexpr size_t kWays = 8;

  // A count of 0 marks a free place.
  struct Bucket {
    std::array<uint32_t, kWays> tags = {};
    std::array<double, kWays> counts = {};
  };

  // Null if there is no memory at all.
  double* Place(uint32_t tag);
  void Grow();

  size_t most_buckets_;
  std::vector<Bucket> buckets_;
};

// A number that must be finite and not negative, from bytes that may be
// anything.
double ReadAmount(ByteCursor& cursor);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CATALOG_ACCESS_LOG_H_
