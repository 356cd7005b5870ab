#include "experiments/semcache/trace.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <numeric>
#include <optional>
#include <span>
#include <string_view>
#include <thread>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "experiments/harness/experiment.h"
#include "semcache/answerability/normal_form.h"
#include "semcache/answerability/pattern.h"
#include "semcache/view/recorder.h"
#include "semcache/view/view.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"

namespace xylem::experiments {
namespace {

// The bytes that `give` prints.
template <typename Give>
uint64_t Printed(Give give) {
  uint64_t size = 0;
  Output output([&](std::string_view bytes) {
    size += bytes.size();
    return absl::OkStatus();
  });
  ResultPrinter printer(output, ResultPrinter::Format::kXml);
  give(printer).IgnoreError();  // This output cannot fail.
  output.Flush().IgnoreError();
  return size;
}

std::vector<uint64_t> XmlBefore(const Document& document) {
  std::vector<uint64_t> before(document.size() + 1);
  for (NodeId node = 1; node < document.size(); ++node) {
    const size_t name =
        document.names()[document.NameOf(node)].qualified.size();
    const size_t markup = name == 0 ? 0 : name + 4;
    before[node + 1] = before[node] + markup +
                       (document.Kind(node) == NodeKind::kElement
                            ? name + 1
                            : document.StringValue(node).size());
  }
  return before;
}

// Draws queries, none of them twice.
class Drawer {
 public:
  Drawer(const Document& document, int type, Random& random)
      : document_(document), type_(type), random_(random) {}

  absl::StatusOr<std::vector<TracedQuery>> Batch(
      const QueryGenerator& generator) {
    constexpr size_t kBatchSize = 128;
    if (!generator.has_paths())
      return BadArgument("the document has no paths that are four deep");
    std::vector<TracedQuery> batch;
    for (size_t tries = 0;
         batch.size() < kBatchSize && tries < 100 * kBatchSize; ++tries) {
      GeneratedQuery generated = generator.Next(type_, random_);
      XYLEM_ASSIGN_OR_RETURN(const Query unbound,
                             Query::Compile(generated.xpath));
      XYLEM_ASSIGN_OR_RETURN(const Query query, unbound.ForRoot(document_));
      std::optional<semcache::Pattern> pattern;
      const double seconds =
          SecondsOf([&] { pattern = semcache::Normalize(query, {}); });
      if (!seen_.insert(pattern->hash()).second) continue;
      batch.push_back(
          {query, std::move(generated.branches), {*std::move(pattern)}});
      batch.back().times.normalize = seconds;
    }
    if (batch.empty())
      return BadArgument("the document gives too few distinct queries of type ",
                         type_);
    return batch;
  }

 private:
  const Document& document_;
  const int type_;
  Random& random_;
  absl::flat_hash_set<uint64_t> seen_;
};

void Shuffle(std::span<uint32_t> items, Random& random) {
  for (size_t i = items.size(); i > 1; --i)
    std::swap(items[i - 1], items[random.Below(i)]);
}

// The first queries to be drawn are the likelier ones, so parts in a row with
// one generator share out their queries at random.
std::vector<uint32_t> OrderOf(const std::vector<TracePlan::Part>& parts,
                              size_t queries, Random& random) {
  std::vector<uint32_t> indexes(queries);
  std::iota(indexes.begin(), indexes.end(), 0);
  std::span<uint32_t> rest = indexes;
  std::vector<uint32_t> order;
  for (size_t i = 0; i < parts.size();
       rest = rest.subspan(parts[i++].queries)) {
    size_t pool = 0;
    for (size_t j = i;
         j < parts.size() && parts[j].generator == parts[i].generator; ++j)
      pool += parts[j].queries;
    Shuffle(rest.first(pool), random);
    for (const uint32_t index : rest.first(parts[i].queries))
      order.insert(order.end(), parts[i].repeats, index);
  }
  Shuffle(order, random);
  return order;
}

}  // namespace

absl::Status InParallel(size_t count,
                        const std::function<absl::Status(size_t)>& work) {
  std::atomic<size_t> next = 0;
  std::vector<std::future<absl::Status>> threads(
      std::max(1U, std::thread::hardware_concurrency()));
  for (auto& thread : threads) {
    thread = std::async(std::launch::async, [&] {
      for (size_t i = next++; i < count; i = next++)
        XYLEM_RETURN_IF_ERROR(work(i));
      return absl::OkStatus();
    });
  }
  absl::Status status;
  for (auto& thread : threads) status.Update(thread.get());
  return status;
}

absl::StatusOr<Tracer> Tracer::Load(const std::string& path) {
  Tracer tracer;
  XYLEM_ASSIGN_OR_RETURN(tracer.document_, Document::Load(path));
  tracer.document_->BuildIndex();
  TreeSource source(tracer.document_);
  XYLEM_ASSIGN_OR_RETURN(tracer.document_paths_,
                         semcache::DocumentPaths::Survey(source));
  tracer.xml_before_ = XmlBefore(*tracer.document_);
  return tracer;
}

absl::Status Tracer::Evaluate(TracedQuery& traced) const {
  absl::StatusOr<Result> result;
  traced.times.evaluate =
      SecondsOf([&] { result = traced.query.Evaluate(*document_); });
  XYLEM_RETURN_IF_ERROR(result.status());
  traced.nodes = std::get<NodeSet>(result->value());
  for (const NodeId node : traced.nodes)
    traced.xml_bytes += xml_before_[document_->End(node)] - xml_before_[node];
  return absl::OkStatus();
}

absl::Status Tracer::Measure(TracedQuery& traced) const {
  const semcache::Pattern& pattern = traced.request.pattern;
  QueryTimes& times = traced.times;
  times.print = SecondsOf([&] {
    traced.xml_bytes = Printed(
        [&](ResultSink& sink) { return sink.Nodes(*document_, traced.nodes); });
  });

  std::optional<std::string> view;
  times.record = SecondsOf([&] {
    semcache::Recorder recorder(kNoLimit, pattern.MayNest(), nullptr);
    if (recorder.Nodes(*document_, traced.nodes).ok())
      view = std::move(recorder).Finish();
  });
  if (!view.has_value() || traced.nodes.empty())
    return absl::InternalError(
        Cat(traced.query.text(), " has no view, or an empty one"));

  uint64_t delivered = 0;
  times.deliver = SecondsOf([&] {
    delivered = Printed(
        [&](ResultSink& sink) { return semcache::View(*view).Deliver(sink); });
  });
  if (delivered != traced.xml_bytes)
    return absl::InternalError(
        Cat("the view of ", traced.query.text(), " is wrong"));

  traced.request.view_bytes = view->size();
  traced.request.footprint =
      document_paths_.FootprintOf(pattern, traced.nodes.size());
  traced.prefix_bytes = document_paths_.PrefixBytes(pattern);
  return absl::OkStatus();
}

absl::StatusOr<Trace> Tracer::Make(const TracePlan& plan) const {
  size_t count = 0;
  for (const TracePlan::Part& part : plan.parts) count += part.queries;
  const uint64_t mean_bytes = plan.total_bytes / count;

  Random random(plan.seed * 10 + plan.type);
  Drawer drawer(*document_, plan.type, random);
  Trace trace;
  uint64_t bytes = 0;
  for (const TracePlan::Part& part : plan.parts) {
    const size_t end = trace.queries.size() + part.queries;
    while (trace.queries.size() < end) {
      XYLEM_ASSIGN_OR_RETURN(std::vector<TracedQuery> batch,
                             drawer.Batch(*part.generator));
      XYLEM_RETURN_IF_ERROR(InParallel(
          batch.size(), [&](size_t i) { return Evaluate(batch[i]); }));
      for (TracedQuery& traced : batch) {
        const bool has_slack = bytes <= mean_bytes * trace.queries.size();
        if (trace.queries.size() == end || traced.xml_bytes > plan.most_bytes ||
            (traced.xml_bytes > mean_bytes && !has_slack))
          continue;
        bytes += traced.xml_bytes;
        trace.queries.push_back(std::move(traced));
      }
    }
  }
  XYLEM_RETURN_IF_ERROR(
      InParallel(count, [&](size_t i) { return Measure(trace.queries[i]); }));
  trace.order = OrderOf(plan.parts, count, random);
  return trace;
}

}  // namespace xylem::experiments
