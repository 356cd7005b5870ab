#include "xmlcore/source/reader_source.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_replace.h"
#include "xmlcore/analysis/holding.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/source/plan_cache.h"
#include "xmlcore/source/projector.h"
#include "xmlcore/source/scan.h"
#include "xmlcore/source/scout.h"
#include "xmlcore/source/streamer.h"
#include "xmlcore/xpath/parser.h"

namespace xylem {
namespace {

// In a collection, a smaller document is built sooner than its projection.
constexpr uint64_t kSmallDocumentBytes = uint64_t{64} << 10;

// For more queries than these, a pass each takes so much longer than one tree
// for all that the tree may be larger.
constexpr size_t kFewQueries = 8;
constexpr size_t kBudgetFactorForMany = 256;

std::string_view PromiseOf(Holding::Extent extent) {
  switch (extent) {
    case Holding::Extent::kBounded:
      return "streamed in bounded memory";
    case Holding::Extent::kOneElement:
      return "streamed; memory grows with the largest element that it holds";
    default:
      return "read in one pass, but it holds the root element, and so all that "
             "it keeps";
  }
}

}  // namespace

std::string Indented(std::string lines) {
  if (lines.empty()) return lines;
  lines.pop_back();
  return Cat("  ", absl::StrReplaceAll(lines, {{"\n", "\n  "}}), "\n");
}

ReaderSource::ReaderSource(Settings settings)
    : settings_(std::move(settings)),
      is_of_collection_(settings_.plans != nullptr) {
  if (!is_of_collection_) settings_.plans = std::make_shared<PlanCache>();
}

absl::StatusOr<Query> ReaderSource::Bound(const Query& query) const {
  XYLEM_ASSIGN_OR_RETURN(const Query* bound,
                         settings_.plans->Bound(query, *this));
  return *bound;
}

Scan& ReaderSource::ScanOf(const Query& bound, const ResultSink& sink) const {
  return settings_.plans->ScanOf(bound, SinkShape::Of(sink),
                                 settings_.window_bytes);
}

absl::StatusOr<Query> BindToRoot(const Query& query, const Source& source) {
  if (query.parsed().uses_given_nodes) {
    return BadArgument(
        "a variable that holds nodes needs the tree that they belong to");
  }
  return query.ForRoot(source.root_declarations(), source.names());
}

absl::Status ReaderSource::Prepare(std::span<const Query> queries,
                                   Content content) {
  std::vector<Query> bound;
  for (const Query& query : queries) {
    XYLEM_ASSIGN_OR_RETURN(const Query one, Bound(query));
    bound.push_back(one);
  }
  XYLEM_ASSIGN_OR_RETURN(const auto reader, Read(bound, content));

  std::optional<PathPattern> pattern;
  size_t budget = kNoLimit;
  if (!BuildsAll(*reader)) {
    pattern.emplace();
    for (const Query& one : bound)
      Project(*one.parsed().expr, content, *pattern);
    budget = BudgetForAll(bound, content, *reader);
  }

  prepared_.clear();
  XYLEM_ASSIGN_OR_RETURN(
      loaded_,
      Load(*reader, pattern.has_value() ? &*pattern : nullptr, budget, true));
  if (loaded_.document == nullptr) return absl::OkStatus();
  loaded_.document->BuildIndex();
  for (const Query& query : queries) prepared_.emplace(&query.parsed(), query);
  prepared_content_ = content;
  return loaded_.error;
}

bool ReaderSource::BuildsAll(const Reader& reader) const {
  const InputInfo& input = reader.input();
  return settings_.builds_tree ||
         (is_of_collection_ && input.size > 0 &&
          input.size < kSmallDocumentBytes && input.container.empty());
}

size_t ReaderSource::BudgetForAll(std::span<const Query> bound, Content content,
                                  Reader& reader) const {
  const auto streams = [&](const Query& query) {
    const Scan scan(query, {content, true, false}, settings_.window_bytes);
    return scan.has_two_passes() || !scan.holds_all();
  };
  if (!settings_.may_run_one_by_one || !CanReadAgain() ||
      !std::ranges::all_of(bound, streams))
    return kNoLimit;
  if (bound.size() > kFewQueries)
    return settings_.one_pass_bytes * kBudgetFactorForMany;
  reader.WillReopen();
  return settings_.one_pass_bytes;
}

// A pipe is copied only if one pass is sure to grow with the document.
size_t ReaderSource::BudgetFor(const Scan& scan, Reader& reader) const {
  if (!scan.has_two_passes() || settings_.builds_tree || !CanReadAgain())
    return kNoLimit;
  if (reader.input().may_block && scan.holds_all()) reader.WillReopen();
  return std::max(settings_.one_pass_bytes, 2 * settings_.window_bytes);
}

absl::Status ReaderSource::Run(const Query& query, ResultSink& sink) {
  XYLEM_ASSIGN_OR_RETURN(const Query* cached,
                         settings_.plans->Bound(query, *this));
  const Query& bound = *cached;
  if (IsPrepared(query, sink)) return RunOn(loaded_, bound, sink);

  const auto read = [&] { return Read({&bound, 1}, sink.content()); };
  XYLEM_ASSIGN_OR_RETURN(auto reader, read());
  Scan& scan = ScanOf(bound, sink);
  const size_t budget = BudgetFor(scan, *reader);

  Scan::Outcome outcome = {most_held_};
  const absl::Cleanup note = [&] { most_held_ = outcome.most_held; };
  if (scan.plan().streams() && !settings_.builds_tree) {
    absl::Status status = scan.OnePass(*reader, sink, budget, outcome);
    if (!outcome.gave_up) return status;
  } else {
    XYLEM_ASSIGN_OR_RETURN(
        const Loaded loaded,
        Load(*reader, BuildsAll(*reader) ? nullptr : &scan.plan().pattern,
             budget, false));
    if (loaded.document != nullptr) return RunOn(loaded, bound, sink);
  }

  reader->WillReopen();
  XYLEM_ASSIGN_OR_RETURN(reader, read());
  XYLEM_ASSIGN_OR_RETURN(const Findings findings,
                         scan.FirstPass(*reader, outcome));
  XYLEM_ASSIGN_OR_RETURN(reader, read());
  return scan.SecondPass(*reader, findings, sink, outcome);
}

absl::StatusOr<ReaderSource::Loaded> ReaderSource::Load(
    Reader& reader, const PathPattern* pattern, size_t budget,
    bool for_many_queries) {
  DocumentBuilder builder(reader);
  std::optional<Projector> projector;
  if (pattern != nullptr && !pattern->KeepsEverything())
    projector.emplace(*pattern, *reader.names(), builder);

  auto batch = reader.Next();
  for (; batch.ok() && !batch->empty(); batch = reader.Next()) {
    if (projector.has_value()) {
      projector->Add(*batch);
    } else {
      builder.Add(*batch);
    }
    if (builder.bytes() > budget && reader.CanReopen()) {
      reader.WillReopen();
      return Loaded();
    }
    XYLEM_RETURN_IF_ERROR(builder.EndBatch());
  }

  NodeSet unfinished = UnfinishedNodes(builder);
  return Loaded{std::move(builder).Finish(
                    for_many_queries ? DocumentBuilder::Use::kManyQueries
                                     : DocumentBuilder::Use::kOneQuery),
                batch.status(), std::move(unfinished)};
}

absl::Status ReaderSource::RunOn(const Loaded& loaded, const Query& bound,
                                 ResultSink& sink) const {
  if (loaded.error.ok()) return RunOnTree(bound, *loaded.document, sink);

  // Only for a query that can stream is it known what the rest cannot change.
  if (const StreamPlan& plan = ScanOf(bound, sink).plan(); plan.streams()) {
    DeliverCertainNodes(*bound.parsed().expr, plan, *loaded.document,
                        loaded.unfinished, sink)
        .IgnoreError();  // The input's error came first.
  }
  return loaded.error;
}

absl::StatusOr<std::string> ReaderSource::Explain(
    const Query& query, const ResultSink& sink) const {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
  const Scan& scan = ScanOf(bound, sink);
  const StreamPlan& plan = scan.plan();
  std::string how;
  if (IsPrepared(query, sink)) {
    how = "loaded once for all queries\n";
  } else if (settings_.builds_tree) {
    how = "all that is read becomes a tree\n";
  } else if (scan.holds_all() && scan.has_two_passes() && CanReadAgain()) {
    how = Cat("streamed in two passes, if one would hold more than ",
              settings_.one_pass_bytes >> 20,
              " MiB; memory grows with the largest element that the first "
              "picks out\n");
  } else if (!plan.streams()) {
    how = Cat("not streamed, as ", plan.obstacle, "\n");
  } else {
    const Holding holding = scan.holding();
    how = Cat(PromiseOf(holding.extent), "\nholds:\n", Indented(holding.lines));
  }
  return Cat("input: ", how, "keeps:\n", Indented(plan.pattern.ToString()),
             "plan:\n", Indented(bound.Explain()));
}

}  // namespace xylem
