// Figure 20: the mean time of a query, on real caches.
//
// The paper's 3,200,000 queries on 700 MB would take weeks, so this has fewer
// on a small document. Each cache first goes through all ten rounds with the
// loaded document behind it, which checks its answers and the replay of
// hit_rate.cc. Then misses scan the file, and the rounds start again, timed.

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/semcache/generator.h"
#include "experiments/semcache/replay.h"
#include "experiments/semcache/trace.h"
#include "semcache/cached_source.h"
#include "semcache/query_processor.h"
#include "semcache/storage/contents.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/xml_source.h"

namespace xylem::experiments {
namespace {

using Finding = PaperClaim::Finding;

constexpr double kSizes[] = {10, 40, 70};
constexpr SystemId kTimed[] = {kComplete, kContainment, kSac, kSacReorg,
                               kAdaptive};

// A trace with the plain document's answer to each of its queries.
struct Answered {
  Trace trace;
  std::vector<std::string> fingerprints = {};
};

class RealCache {
 public:
  RealCache(const Tracer& tracer, const Answered& answered, SystemId system,
            double size)
      : tracer_(tracer),
        answered_(answered),
        system_(kSystems[system]),
        contents_(system_.OptionsFor(tracer.Scaled(size)), system_.terms) {}

  absl::Status WarmUp() {
    const Trace& trace = answered_.trace;
    const auto source = semcache::MakeCachedSource(
        contents_, {"document", "1", [&] {
                      return std::make_unique<TreeSource>(tracer_.document());
                    }});
    double hits = 0;
    for (size_t i = 0; i < trace.order.size(); ++i) {
      if (i == trace.order.size() / 2 && system_.reorganizes_halfway())
        contents_.catalog.Reorganize();
      XYLEM_RETURN_IF_ERROR(Ask(*source, i, hits));
    }
    if (system_.policy == semcache::Policy::kAdaptive)
      return absl::OkStatus();  // It goes by measured times.

    const double replayed =
        Replayer(tracer_)
            .Replay(trace, system_, contents_.options.capacity)
            .hits;
    hits *= 100.0 / trace.order.size();
    if (std::abs(replayed - hits) < 1e-6) return absl::OkStatus();
    return absl::InternalError(Cat(system_.name, " hits ", hits,
                                   " % of the queries, but its replay ",
                                   replayed));
  }

  // The next `count` queries. The counters are for each of them.
  absl::StatusOr<Sample> Time(const std::string& path, size_t count) {
    const semcache::Backend backend = {
        "document", "1", [&]() -> absl::StatusOr<std::unique_ptr<Source>> {
          XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
          return XmlSource::Open(std::move(input));
        }};
    double hits = 0;
    absl::Status status;
    const double seconds = SecondsOf([&] {
      for (size_t i = 0; i < count; ++i)
        status.Update(Ask(*semcache::MakeCachedSource(contents_, backend),
                          next_++ % answered_.trace.order.size(), hits));
    });
    XYLEM_RETURN_IF_ERROR(status);
    return Sample{.seconds = seconds,
                  .counters = {{"ms", 1e3 * seconds / count},
                               {"hits", 100 * hits / count}}};
  }

 private:
  absl::Status Ask(semcache::CachedSource& source, size_t turn, double& hits) {
    const size_t index = answered_.trace.order[turn];
    const Query& query = answered_.trace.queries[index]->query;
    XYLEM_ASSIGN_OR_RETURN(const std::string answer,
                           PrintedFingerprint(source, query));
    hits += source.last_match() == semcache::Match::kMiss ? 0 : 1;
    if (answer == answered_.fingerprints[index]) return absl::OkStatus();
    return absl::InternalError(
        Cat(system_.name, " gives another answer to ", query.text()));
  }

  const Tracer& tracer_;
  const Answered& answered_;
  const CacheSystem system_;
  semcache::Contents contents_;
  size_t next_ = 0;
};

Key KeyOf(int type, SystemId system, double size) {
  return {Cat("type ", type), kSystems[system].name, Cat(size)};
}

absl::Status AddType(Experiment& experiment, const Dataset& dataset,
                     const Tracer& tracer, int type) {
  const QueryGenerator generator(*tracer.document());
  const auto unit = experiment.ByScale<size_t>(4, 60, 200);
  constexpr double kShare[] = {0.1};
  XYLEM_ASSIGN_OR_RETURN(
      std::vector<Trace> traces,
      tracer.Make({.type = type,
                   .origins = {{&generator, {{unit, 4}, {4 * unit, 1}}}},
                   .seed = experiment.settings().seed,
                   .records_views = true},
                  kShare));
  auto& answered = experiment.Keep<Answered>(std::move(traces[0]));
  TreeSource plain(tracer.document());
  for (const auto& traced : answered.trace.queries) {
    XYLEM_ASSIGN_OR_RETURN(answered.fingerprints.emplace_back(),
                           PrintedFingerprint(plain, traced->query));
  }

  std::vector<RealCache*> caches;
  for (const SystemId system : kTimed) {
    for (const double size : kSizes) {
      auto* cache = &experiment.Keep<RealCache>(tracer, answered, system, size);
      caches.push_back(cache);
      experiment.Add(
          Case{.key = KeyOf(type, system, size),
               .run = [=] { return cache->Time(dataset.path, 2 * unit); },
               .expected = "",
               .check = [=] { return cache->Time(dataset.path, 1); },
               .repetitions = 5});
    }
  }
  experiment.Add(
      {Cat("20-type-", type), Figure::Kind::kCurves,
       Cat("Figure 20: mean query time, type ", type, ", on ", dataset.Title()),
       Cat("Lower is better. Timed whole, on a real cache that has been "
           "through ten rounds of ",
           5 * unit, " distinct queries; a miss scans the file."),
       "ms for each query", "cache size, in MB for each 700 MB of document"},
      Cat("type ", type), Counter("ms"));
  return InParallel(caches.size(),
                    [&](size_t i) { return caches[i]->WarmUp(); });
}

// Of one system's time over the three types together.
Spread MeanTime(const Experiment& experiment, SystemId system, double size) {
  Spread sum;
  for (const int type : kQueryTypes)
    sum = sum + experiment.Timed(KeyOf(type, system, size), Counter("ms"));
  return sum;
}

Finding TimeFalls(const Experiment& experiment) {
  Finding finding;
  std::vector<double> ratios;
  for (const SystemId system : kPapersSystems) {
    const Spread ratio = MeanTime(experiment, system, kSizes[2]) /
                         MeanTime(experiment, system, kSizes[0]);
    ratios.push_back(ratio.median);
    finding.evidence.Add(kSystems[system].name, Below(ratio, 1));
  }
  finding.measured = Cat(ShowRange(ratios), " of the time");
  return finding;
}

Finding TimeFollowsHits(const Experiment& experiment) {
  Finding finding;
  for (const int type : kQueryTypes) {
    std::vector<Key> keys;
    for (const SystemId system : kPapersSystems) {
      for (const double size : kSizes)
        keys.push_back(KeyOf(type, system, size));
    }
    const auto hits = [&](const Key& key) {
      return experiment.Measured(key, Counter("hits"));
    };
    const Key best = std::ranges::max(keys, {}, hits);
    const Key worst = std::ranges::min(keys, {}, hits);
    const Spread ratio = experiment.Timed(best, Counter("ms")) /
                         experiment.Timed(worst, Counter("ms"));
    finding.measured +=
        Cat(type == 1 ? "" : "; ", Rounded(hits(best) - hits(worst)),
            " points more, ", Rounded(ratio.median), " of the time");
    finding.evidence.Add(best.group, Below(ratio, 1));
  }
  return finding;
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Park and Toyama, section 5.2.3: mean query time");
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> datasets,
      experiment.XMarks({experiment.ByScale(0.005, 0.02, 0.1)}));
  XYLEM_ASSIGN_OR_RETURN(Tracer loaded, Tracer::Load(datasets[0]));
  const auto& tracer = experiment.Keep<Tracer>(std::move(loaded));
  for (const int type : kQueryTypes)
    XYLEM_RETURN_IF_ERROR(AddType(experiment, datasets[0], tracer, type));

  experiment.Add(PaperClaim{
      "Figure 20: queries get faster as the cache grows", "for every system",
      "A point for each of the paper's systems: over the three types, it is "
      "faster at 70 MB than at 10.",
      "20-type-3", [&experiment] { return TimeFalls(experiment); }});
  experiment.Add(PaperClaim{
      "Figure 20: the time follows the hit rate", "the order of Figure 19",
      "A point for each type: of the paper's systems at all sizes, the one "
      "that hits most is faster than the one that hits least.",
      "20-type-3", [&experiment] { return TimeFollowsHits(experiment); }});
  return absl::OkStatus();
}

}  // namespace xylem::experiments
