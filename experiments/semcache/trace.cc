#include "experiments/semcache/trace.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <iterator>
#include <optional>
#include <span>
#include <thread>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "semcache/answerability/normal_form.h"
#include "semcache/answerability/pattern.h"
#include "semcache/view/recorder.h"
#include "semcache/view/view.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/source.h"

namespace xylem::experiments {
namespace {

constexpr double kPaperDocumentMegabytes = 700;
constexpr double kLargestResultMegabytes = 10;

using Queries = std::vector<std::shared_ptr<const TracedQuery>>;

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

template <typename T>
void Shuffle(std::vector<T>& items, Random& random) {
  for (size_t i = items.size(); i > 1; --i)
    std::swap(items[i - 1], items[random.Below(i)]);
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

// The distinct queries of one origin, from which each trace takes its own.
class Tracer::Pool {
 public:
  Pool(const Tracer& tracer, const TracePlan& plan, Random& random)
      : tracer_(tracer), plan_(plan), random_(random) {}

  absl::Status Fill(const QueryGenerator& generator, size_t count,
                    size_t most_descending) {
    if (!generator.has_paths())
      return BadArgument("the document has no paths that are four deep");
    std::vector<GeneratedQuery> simple = generator.Simple(plan_.type);
    Shuffle(simple, random_);
    simple.resize(std::min(simple.size(), count / 10));
    XYLEM_RETURN_IF_ERROR(Admit(std::move(simple), others_));

    XYLEM_RETURN_IF_ERROR(Draw(count, others_, [&] {
      GeneratedQuery query =
          generator.Branching(plan_.type, plan_.has_full_predicates, random_);
      return query.Branches().empty() ? GeneratedQuery() : query;
    }));
    return Draw(most_descending, descending_, [&] {
      return others_[random_.Below(count - most_descending)]
          ->generated.WithoutSomeSteps(random_);
    });
  }

  Queries Take(size_t descending) const {
    Queries taken(others_.begin(), others_.end() - descending);
    taken.insert(taken.end(), descending_.begin(),
                 descending_.begin() + descending);
    return taken;
  }

 private:
  // `next` may give a query without steps, which is passed over.
  absl::Status Draw(size_t count, Queries& drawn,
                    const std::function<GeneratedQuery()>& next) {
    constexpr size_t kMostTriesForEach = 200;
    for (size_t tries = 0; drawn.size() < count;) {
      if (tries > kMostTriesForEach * count)
        return BadArgument(
            "the document gives too few distinct queries of type ", plan_.type);
      std::vector<GeneratedQuery> batch(count - drawn.size());
      std::ranges::generate(batch, next);
      tries += batch.size();
      XYLEM_RETURN_IF_ERROR(Admit(std::move(batch), drawn));
    }
    return absl::OkStatus();
  }

  // Takes those that are new, and whose result is not too large.
  absl::Status Admit(std::vector<GeneratedQuery> batch, Queries& admitted) {
    std::vector<std::shared_ptr<TracedQuery>> fresh;
    for (GeneratedQuery& generated : batch) {
      if (generated.steps.empty()) continue;
      XYLEM_ASSIGN_OR_RETURN(const Query unbound,
                             Query::Compile(generated.XPath()));
      XYLEM_ASSIGN_OR_RETURN(const Query query,
                             unbound.ForRoot(*tracer_.document_));
      std::optional<semcache::Pattern> pattern = semcache::Normalize(query, {});
      if (!pattern.has_value() || !seen_.insert(pattern->hash()).second)
        continue;
      semcache::Pattern copy = *semcache::Pattern::Parse(pattern->key());
      fresh.push_back(
          std::make_shared<TracedQuery>(TracedQuery{std::move(generated),
                                                    query,
                                                    {*std::move(pattern)},
                                                    {std::move(copy)}}));
    }
    XYLEM_RETURN_IF_ERROR(InParallel(fresh.size(), [&](size_t i) {
      return tracer_.Measure(*fresh[i], plan_.records_views);
    }));
    for (auto& traced : fresh) {
      if (traced->xml_bytes <= tracer_.Scaled(kLargestResultMegabytes))
        admitted.push_back(std::move(traced));
    }
    return absl::OkStatus();
  }

  const Tracer& tracer_;
  const TracePlan& plan_;
  Random& random_;
  absl::flat_hash_set<uint64_t> seen_;
  Queries others_;  // The simple ones first.
  Queries descending_;
};

absl::StatusOr<Tracer> Tracer::Load(const Dataset& dataset) {
  Tracer tracer;
  XYLEM_ASSIGN_OR_RETURN(tracer.document_, Document::Load(dataset.path));
  tracer.document_->BuildIndex();
  tracer.file_bytes_ = dataset.bytes;
  TreeSource source(tracer.document_);
  XYLEM_ASSIGN_OR_RETURN(tracer.document_paths_,
                         semcache::DocumentPaths::Survey(source));
  tracer.xml_before_ = XmlBefore(*tracer.document_);
  return tracer;
}

uint64_t Tracer::Scaled(double megabytes) const {
  return static_cast<uint64_t>(megabytes / kPaperDocumentMegabytes *
                               file_bytes_);
}

semcache::Catalog::Offer Tracer::Estimate(NodeSpan nodes) const {
  semcache::Catalog::Offer sizes;
  for (const NodeId node : nodes) {
    const NodeId end = document_->End(node);
    sizes.xml_bytes += xml_before_[end] - xml_before_[node];
    sizes.bytes +=
        sizeof(uint32_t) + (end - node) * sizeof(semcache::View::Record);
  }
  sizes.bytes += sizes.xml_bytes;
  return sizes;
}

absl::Status Tracer::Measure(TracedQuery& traced, bool records_view) const {
  const semcache::Pattern& pattern = traced.request.pattern;
  XYLEM_ASSIGN_OR_RETURN(const Result result,
                         traced.query.Evaluate(*document_));
  traced.nodes = std::get<NodeSet>(result.value());
  if (traced.nodes.empty())
    return absl::InternalError(Cat(traced.query.text(), " has no result"));

  semcache::Catalog::Offer sizes = Estimate(traced.nodes);
  if (records_view) {
    semcache::Recorder recorder(kNoLimit, pattern.MayNest(), nullptr);
    XYLEM_RETURN_IF_ERROR(recorder.Nodes(*document_, traced.nodes));
    sizes.xml_bytes = recorder.xml_bytes();
    sizes.bytes = std::move(recorder).Finish().value_or("").size();
  }
  traced.xml_bytes = sizes.xml_bytes;
  traced.request.view_bytes = sizes.bytes;
  traced.request.footprint =
      document_paths_.FootprintOf(pattern, traced.nodes.size());
  traced.prefix_bytes = document_paths_.PrefixBytes(pattern);

  traced.matching_request.view_bytes = sizes.bytes;
  semcache::Footprint& matching = traced.matching_request.footprint;
  matching = traced.request.footprint;
  for (semcache::Row& row : matching.branch_gains)
    row.weight *= matching.result.share;
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Trace>> Tracer::Make(
    const TracePlan& plan, std::span<const double> shares) const {
  Random random(plan.seed * 10 + plan.type);
  std::vector<Trace> traces(shares.size());
  std::vector<uint16_t> round;
  size_t index = 0;
  for (const auto& [generator, parts] : plan.origins) {
    const size_t first = index;
    for (const TracePlan::Part& part : parts) {
      for (size_t i = 0; i < part.queries; ++i)
        round.insert(round.end(), part.repeats, index++);
    }

    const size_t count = index - first;
    Pool pool(*this, plan, random);
    XYLEM_RETURN_IF_ERROR(
        pool.Fill(*generator, count, count * std::ranges::max(shares)));
    for (size_t i = 0; i < shares.size(); ++i) {
      Queries taken = pool.Take(count * shares[i]);
      Shuffle(taken, random);
      std::ranges::move(taken, std::back_inserter(traces[i].queries));
    }
  }

  for (size_t i = 0; i < kRounds; ++i) {
    Shuffle(round, random);
    for (Trace& trace : traces)
      trace.order.insert(trace.order.end(), round.begin(), round.end());
  }
  return traces;
}

}  // namespace xylem::experiments
