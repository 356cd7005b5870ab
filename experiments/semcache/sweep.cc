#include "experiments/semcache/sweep.h"

#include <span>

#include "absl/status/status.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/status.h"

namespace xylem::experiments {
namespace {

constexpr double kPaperDocumentMegabytes = 700;
constexpr double kLargestResultMegabytes = 10;

absl::StatusOr<double> ScanSeconds(const Dataset& dataset, const Trace& trace) {
  constexpr size_t kSamples = 5;
  double seconds = 0;
  for (const uint32_t index : std::span(trace.order).first(kSamples)) {
    XYLEM_ASSIGN_OR_RETURN(const Sample sample,
                           SourceCase({}, OnPlainFile(dataset.path),
                                      trace.queries[index].query, "")
                               .run());
    seconds += sample.seconds / kSamples;
  }
  return seconds;
}

}  // namespace

std::vector<double> Sweep::Leads(size_t system, size_t other, double from,
                                 double to) const {
  std::vector<double> leads;
  for (size_t i = 0; i < plan.sizes.size(); ++i) {
    if (plan.sizes[i] >= from && plan.sizes[i] <= to)
      leads.push_back(At(i, system).hit_percent() - At(i, other).hit_percent());
  }
  return leads;
}

absl::StatusOr<Sweep> RunSweep(const SweepPlan& plan, const Dataset& dataset,
                               const Tracer& tracer) {
  const auto scaled = [&](double megabytes) {
    return static_cast<uint64_t>(megabytes / kPaperDocumentMegabytes *
                                 dataset.bytes);
  };
  const uint64_t most_bytes = scaled(kLargestResultMegabytes);
  XYLEM_ASSIGN_OR_RETURN(
      const Trace trace,
      tracer.Make({plan.type, plan.parts, most_bytes,
                   scaled(plan.result_megabytes), plan.seed}));
  const Replayer replayer(tracer.document(), dataset.bytes);
  XYLEM_RETURN_IF_ERROR(replayer.Check(trace, scaled(plan.sizes.back())));

  Sweep sweep = {plan, trace.queries.size()};
  for (const TracedQuery& query : trace.queries)
    sweep.result_bytes += query.xml_bytes;
  for (const uint32_t index : trace.order) {
    const QueryTimes& times = trace.queries[index].times;
    sweep.loaded += (times.evaluate + times.print) / trace.order.size();
  }
  XYLEM_ASSIGN_OR_RETURN(sweep.scan, ScanSeconds(dataset, trace));
  XYLEM_ASSIGN_OR_RETURN(sweep.walk,
                         replayer.WalkSecondsForEachByte(trace, most_bytes));
  XYLEM_ASSIGN_OR_RETURN(sweep.logs, CompareLogs(*tracer.document(), trace));

  const auto replay = [&](size_t size, const CacheSystem& system) {
    const semcache::Options cache = {scaled(plan.sizes[size]), system.policy,
                                     system.allows_duplicates};
    return replayer.Replay(trace, {cache, system.may_merge});
  };
  sweep.runs.resize(plan.sizes.size() * kSystemCount);
  sweep.reorganize_ms.resize(plan.sizes.size());
  XYLEM_RETURN_IF_ERROR(InParallel(sweep.runs.size(), [&](size_t i) {
    const size_t size = i / kSystemCount;
    sweep.runs[i] = replay(size, kSystems[i % kSystemCount]);
    if (i % kSystemCount == kSacReorg) {
      sweep.reorganize_ms[size] = {
          1e3 * sweep.runs[i].reorganize_seconds,
          1e3 * replay(size, kSystems[kSacReorg]).reorganize_seconds,
          1e3 * replay(size, kSystems[kSacReorg]).reorganize_seconds};
    }
    return absl::OkStatus();
  }));
  return sweep;
}

}  // namespace xylem::experiments
