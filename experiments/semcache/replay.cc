#include "experiments/semcache/replay.h"

#include <utility>
#include <vector>

#include "semcache/answerability/normal_form.h"
#include "semcache/catalog/entry.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using semcache::Catalog;
using semcache::Match;

// Nominal, so that hit rates are the same on every machine.
constexpr double kScanSecondsForEachByte = 1e-9;

}  // namespace

Replayer::Replayer(const Tracer& tracer)
    : tracer_(tracer),
      miss_cost_(kScanSecondsForEachByte * tracer.file_bytes()) {}

Catalog::Offer Replayer::PrefixOffer(const semcache::Pattern& pattern,
                                     size_t depth) const {
  const std::lock_guard lock(mutex_);
  const auto [known, is_new] =
      prefixes_.try_emplace(pattern.level(depth).prefix_hash);
  if (!is_new) return known->second;

  const absl::StatusOr<Query> prefix = semcache::PrefixQuery(pattern, depth);
  const absl::StatusOr<Result> result =
      prefix.ok() ? prefix->Evaluate(*tracer_.document()) : prefix.status();
  known->second = result.ok() ? tracer_.Estimate(result->nodes())
                              : Catalog::Offer{kNoLimit / 2};
  known->second.cost = miss_cost_;
  return known->second;
}

void Replayer::Note(const TracedQuery& query, const CacheSystem& system,
                    const semcache::Lookup& lookup, Catalog& catalog) const {
  const semcache::Request& request =
      system.counts_matching_branches ? query.matching_request : query.request;
  const semcache::Pattern& pattern = request.pattern;
  const bool is_miss = lookup.match == Match::kMiss;
  const size_t parent =
      is_miss && catalog.MayMerge(pattern)
          ? catalog.ChooseParent(pattern, query.prefix_bytes, miss_cost_)
          : 0;
  catalog.Count(request, lookup);
  if (parent > 0) {
    catalog.Merge(pattern, parent, PrefixOffer(pattern, parent));
  } else if (is_miss ||
             (lookup.match == Match::kContained && system.allows_duplicates)) {
    catalog.Store(request, {request.view_bytes, miss_cost_, nullptr,
                            query.xml_bytes, !is_miss});
  }
}

Replayed Replayer::Replay(
    const Trace& trace, const CacheSystem& system, uint64_t capacity,
    const std::function<void(const Catalog&)>& inspect) const {
  Catalog catalog(system.OptionsFor(capacity), system.terms);
  const auto free_room = [&] { return 100.0 * catalog.free_room() / capacity; };
  const double one_query = 100.0 / trace.order.size();

  // The last lookup of each query, and the generation that it holds for.
  std::vector<std::pair<semcache::Lookup, uint64_t>> known(
      trace.queries.size());
  Replayed total;
  for (size_t i = 0; i < trace.order.size(); ++i) {
    if (i == trace.order.size() / 2) {
      if (inspect) inspect(catalog);
      if (system.reorganizes_halfway()) catalog.Reorganize();
      total.free_halfway = free_room();
    }

    const TracedQuery& query = *trace.queries[trace.order[i]];
    auto& [lookup, generation] = known[trace.order[i]];
    if (std::exchange(generation, catalog.generation()) != catalog.generation())
      lookup = catalog.Find(query.request.pattern);
    total.hits += lookup.match != Match::kMiss ? one_query : 0;
    Note(query, system, lookup, catalog);
  }
  total.free_at_end = free_room();
  total.entries = catalog.size();
  return total;
}

}  // namespace xylem::experiments
