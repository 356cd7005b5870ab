#include "semcache/catalog/access_log.h"

#include <algorithm>
#include <utility>

namespace xylem::semcache {

double AccessLog::Get(uint64_t key) const {
  if (buckets_.empty()) return 0;
  const Bucket& bucket =
      buckets_[static_cast<uint32_t>(key) & (buckets_.size() - 1)];
  const size_t way =
      std::ranges::find(bucket.tags, static_cast<uint32_t>(key)) -
      bucket.tags.begin();
  return way < kWays ? bucket.counts[way] : 0;
}

void AccessLog::Set(uint64_t key, double count) {
  if (double* place = Place(key)) *place = count;
}

void AccessLog::Add(uint64_t key, double amount) {
  if (double* place = Place(key)) *place += amount;
}

void AccessLog::Scale(double factor) {
  for (Bucket& bucket : buckets_) {
    for (double& count : bucket.counts) count *= factor;
  }
}

double* AccessLog::Place(uint32_t tag) {
  if (most_buckets_ == 0) return nullptr;
  for (;; Grow()) {
    if (buckets_.empty()) continue;
    Bucket& bucket = buckets_[tag & (buckets_.size() - 1)];
    size_t way = std::ranges::find(bucket.tags, tag) - bucket.tags.begin();
    if (way < kWays) return &bucket.counts[way];

    way = std::ranges::min_element(bucket.counts) - bucket.counts.begin();
    if (bucket.counts[way] != 0 && buckets_.size() < most_buckets_) continue;
    bucket.tags[way] = tag;
    bucket.counts[way] = 0;
    return &bucket.counts[way];
  }
}

void AccessLog::Grow() {
  const size_t size = std::max<size_t>(1, 2 * buckets_.size());
  for (const Bucket& old : std::exchange(buckets_, std::vector<Bucket>(size))) {
    for (size_t way = 0; way < kWays; ++way) {
      if (old.counts[way] == 0) continue;
      Bucket& bucket = buckets_[old.tags[way] & (size - 1)];
      bucket.tags[way] = old.tags[way];
      bucket.counts[way] = old.counts[way];
    }
  }
}

void AccessLog::Write(std::string& bytes) const {
  for (const Bucket& bucket : buckets_) {
    for (size_t way = 0; way < kWays; ++way) {
      if (bucket.counts[way] == 0) continue;
      PutFixed(bytes, bucket.tags[way]);
      PutFixed(bytes, bucket.counts[way]);
    }
  }
}

void AccessLog::Read(ByteCursor& cursor) {
  while (!cursor.empty()) {
    const auto tag = cursor.Fixed<uint32_t>();
    Set(tag, ReadAmount(cursor));
  }
}

double ReadAmount(ByteCursor& cursor) {
  constexpr double kLargest = 1e60;  // Products of a few stay finite.
  const auto amount = cursor.Fixed<double>();
  return amount >= 0 && amount <= kLargest ? amount : cursor.Fail();
}

}  // namespace xylem::semcache
