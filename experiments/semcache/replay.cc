#include "experiments/semcache/replay.h"

#include <algorithm>
#include <span>
#include <utility>

#include "experiments/harness/experiment.h"
#include "experiments/harness/source_case.h"
#include "semcache/answerability/normal_form.h"
#include "semcache/cache.h"
#include "semcache/catalog/entry.h"
#include "semcache/view/recorder.h"
#include "semcache/view/view.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using semcache::Match;
using semcache::Pattern;
using semcache::Policy;

// Nominal, so that hit rates are the same on every machine.
constexpr double kScanSecondsForEachByte = 1e-9;

}  // namespace

Replayer::Replayer(std::shared_ptr<const Document> document,
                   uint64_t file_bytes)
    : document_(std::move(document)),
      miss_cost_(kScanSecondsForEachByte * file_bytes) {}

absl::StatusOr<std::string> Replayer::PrefixView(const Pattern& pattern,
                                                 size_t depth) const {
  XYLEM_ASSIGN_OR_RETURN(const Query prefix,
                         semcache::PrefixQuery(pattern, depth));
  semcache::Recorder recorder(kNoLimit, true, nullptr);
  XYLEM_RETURN_IF_ERROR(RunOnTree(prefix, *document_, recorder));
  return *std::move(recorder).Finish();
}

uint64_t Replayer::PrefixBytes(const Pattern& pattern, size_t depth) const {
  const std::lock_guard lock(mutex_);
  uint64_t& bytes = prefix_bytes_[pattern.level(depth).prefix_hash];
  if (bytes == 0) {
    const absl::StatusOr<std::string> view = PrefixView(pattern, depth);
    bytes = view.ok() ? view->size() : kNoLimit / 2;
  }
  return bytes;
}

void Replayer::Ask(const TracedQuery& query, const ReplayOptions& options,
                   semcache::Catalog& catalog, Replayed& total) const {
  const Pattern& pattern = query.request.pattern;
  const semcache::Lookup lookup = catalog.Find(pattern);
  const size_t parent =
      lookup.match == Match::kMiss && options.may_merge &&
              catalog.MayMerge(pattern)
          ? catalog.ChooseParent(pattern, query.prefix_bytes, miss_cost_)
          : 0;
  catalog.Count(query.request, lookup);

  ++total.queries;
  total.cache_seconds += query.times.normalize;
  if (lookup.match == Match::kComplete) {
    ++total.complete;
    total.cache_seconds += query.times.deliver;
    return;
  }
  if (lookup.match == Match::kContained) {
    ++total.contained;
    total.walked_bytes += lookup.entry->view_bytes;
    total.cache_seconds += query.times.print;
    if (!options.cache.allows_duplicates) return;
  } else {
    total.evaluation_seconds += query.times.evaluate + query.times.print;
  }

  total.cache_seconds += query.times.record;
  if (parent == 0) {
    catalog.Store(query.request, {query.request.view_bytes, miss_cost_});
    return;
  }
  const uint64_t bytes = PrefixBytes(pattern, parent);
  total.walked_bytes += bytes;
  catalog.Merge(pattern, parent, {bytes, miss_cost_});
}

Replayed Replayer::Replay(const Trace& trace,
                          const ReplayOptions& options) const {
  const bool is_scheduled = options.cache.policy == Policy::kSacReorg;
  semcache::Catalog catalog(options.cache, is_scheduled);
  Replayed total = {.capacity = static_cast<double>(options.cache.capacity)};
  const size_t count = std::min(options.queries, trace.order.size());
  for (size_t i = 0; i < count; ++i) {
    if (is_scheduled && i == count / 2) {
      total.reorganize_seconds = SecondsOf([&] { catalog.Reorganize(); });
      total.free_bytes = catalog.free_room();
    }
    Ask(trace.queries[trace.order[i]], options, catalog, total);
  }
  if (!is_scheduled) total.free_bytes = catalog.free_room();
  total.log_bytes = catalog.ranking().log.bytes();
  return total;
}

absl::Status Replayer::Check(const Trace& trace, uint64_t capacity) const {
  const semcache::Options options = {capacity, Policy::kLru};
  semcache::Cache cache(options);
  TreeSource plain(document_);
  const auto source =
      cache.NewSource({"document", "1", [&] {
                         return std::make_unique<TreeSource>(document_);
                       }});

  const size_t count = std::min<size_t>(trace.order.size(), 1000);
  double hits = 0;
  for (const uint32_t index : std::span(trace.order).first(count)) {
    const Query& query = trace.queries[index].query;
    XYLEM_ASSIGN_OR_RETURN(const std::string actual,
                           PrintedFingerprint(*source, query));
    if (source->last_match() == Match::kMiss) continue;
    ++hits;
    XYLEM_ASSIGN_OR_RETURN(const std::string expected,
                           PrintedFingerprint(plain, query));
    if (actual != expected)
      return absl::InternalError(
          Cat("the cache gives another answer to ", query.text()));
  }
  const Replayed replayed = Replay(trace, {.cache = options, .queries = count});
  if (replayed.complete + replayed.contained == hits) return absl::OkStatus();
  return absl::InternalError(Cat("the cache has ", hits,
                                 " hits, but its replay ",
                                 replayed.complete + replayed.contained));
}

absl::StatusOr<double> Replayer::WalkSecondsForEachByte(
    const Trace& trace, uint64_t most_bytes) const {
  constexpr size_t kSamples = 50;
  double seconds = 0;
  double bytes = 0;
  size_t samples = 0;
  for (const TracedQuery& query : trace.queries) {
    const Pattern& pattern = query.request.pattern;
    const size_t depth = pattern.plain_depth();
    if (depth == 0 || query.prefix_bytes.back() > most_bytes) continue;
    XYLEM_ASSIGN_OR_RETURN(const std::string view, PrefixView(pattern, depth));
    absl::Status status;
    seconds += SecondsOf([&] {
      status =
          semcache::Compose(query.query, depth, semcache::View(view)).status();
    });
    XYLEM_RETURN_IF_ERROR(status);
    bytes += view.size();
    if (++samples == kSamples) break;
  }
  return samples == 0 ? 0 : seconds / bytes;
}

}  // namespace xylem::experiments
