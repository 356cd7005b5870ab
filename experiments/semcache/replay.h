// Drives the cache's own catalog with the sizes of a trace. The hits and the
// evictions are the cache's, without the work of the misses.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_REPLAY_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_REPLAY_H_

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/semcache/trace.h"
#include "semcache/answerability/pattern.h"
#include "semcache/catalog/catalog.h"
#include "semcache/options.h"
#include "xmlcore/document/document.h"
#include "xmlcore/tree/node.h"

namespace xylem::experiments {

struct Replayed {
  // Sums over the queries.
  double queries = 0;
  double complete = 0;
  double contained = 0;
  // Of misses on the loaded document, with printing.
  double evaluation_seconds = 0;
  double walked_bytes = 0;   // Of the views that were searched.
  double cache_seconds = 0;  // All else.

  double capacity = 0;
  double free_bytes = 0;  // After reorganising, or else at the end.
  double reorganize_seconds = 0;
  double log_bytes = 0;

  double hit_percent() const { return 100 * (complete + contained) / queries; }
  double miss_share() const { return 1 - hit_percent() / 100; }
};

struct ReplayOptions {
  semcache::Options cache;
  bool may_merge = true;
  size_t queries = kNoLimit;  // From the start of the trace.
};

// Any threads can share it.
class Replayer {
 public:
  // The policies are told that each miss costs a scan of `file_bytes`.
  Replayer(std::shared_ptr<const Document> document, uint64_t file_bytes);

  // kSacReorg reorganises once, halfway, as in the paper.
  Replayed Replay(const Trace& trace, const ReplayOptions& options) const;

  // Sends the start of the trace through a real cache. The answers must be the
  // plain document's, and the hits those of a replay.
  absl::Status Check(const Trace& trace, uint64_t capacity) const;

  // The time of a contained hit for each byte of its view: the mean over some
  // of the trace's queries, each on the view of its deepest plain prefix.
  absl::StatusOr<double> WalkSecondsForEachByte(const Trace& trace,
                                                uint64_t most_bytes) const;

 private:
  absl::StatusOr<std::string> PrefixView(const semcache::Pattern& pattern,
                                         size_t depth) const;
  uint64_t PrefixBytes(const semcache::Pattern& pattern, size_t depth) const;
  void Ask(const TracedQuery& query, const ReplayOptions& options,
           semcache::Catalog& catalog, Replayed& total) const;

  const std::shared_ptr<const Document> document_;
  const double miss_cost_;

  mutable std::mutex mutex_;
  mutable absl::flat_hash_map<uint64_t, uint64_t> prefix_bytes_;
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_REPLAY_H_
