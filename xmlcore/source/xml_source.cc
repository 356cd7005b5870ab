#include "xmlcore/source/xml_source.h"

#include <utility>

#include "absl/strings/str_replace.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/source/projector.h"
#include "xmlcore/source/streamer.h"
#include "xmlcore/xpath/parser.h"

namespace xylem {
namespace {

absl::StatusOr<std::unique_ptr<Document>> ReadProjection(
    Reader& reader, const PathPattern& pattern, DocumentBuilder::Use use) {
  DocumentBuilder builder(reader);
  Projector projector(pattern, *reader.names(), builder);
  const bool everything = pattern.KeepsEverything();
  XYLEM_RETURN_IF_ERROR(reader.ForEachBatch([&](std::span<const Event> batch) {
    if (everything) {
      builder.Add(batch);
    } else {
      projector.Add(batch);
    }
    return builder.EndBatch();
  }));
  return std::move(builder).Finish(use);
}

StreamPlan PlanFor(const Query& query, const ResultSink& sink) {
  StreamPlan plan =
      PlanStream(*query.parsed().expr, sink.content(), sink.takes_pieces());
  if (query.parsed().uses_namespace_axis)
    plan.obstacle = "it uses the namespace axis";
  return plan;
}

std::string Indented(std::string lines) {
  lines.pop_back();
  return Cat("  ", absl::StrReplaceAll(lines, {{"\n", "\n  "}}), "\n");
}

}  // namespace

absl::StatusOr<std::unique_ptr<XmlSource>> XmlSource::Open(
    Input input, const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(auto reader,
                         Reader::Open(std::move(input), options.reader));
  return std::unique_ptr<XmlSource>(
      new XmlSource(std::move(reader), options.window_bytes));
}

absl::StatusOr<Query> XmlSource::Bound(const Query& query) const {
  if (query.parsed().uses_given_nodes) {
    return BadArgument(
        "a variable that holds nodes needs the tree that they belong to");
  }
  return query.ForRoot(reader_->root_declarations(), names());
}

absl::Status XmlSource::ClaimInput() {
  if (!std::exchange(claimed_, true)) return absl::OkStatus();
  return absl::FailedPreconditionError(
      Cat(reader_->input().name,
          ": the input has been read; announce all queries with Prepare"));
}

absl::Status XmlSource::Prepare(std::span<const Query> queries,
                                Content content) {
  PathPattern pattern;
  for (const Query& query : queries) {
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    Project(*bound.parsed().expr, content, pattern);
  }
  XYLEM_RETURN_IF_ERROR(ClaimInput());
  XYLEM_ASSIGN_OR_RETURN(
      document_,
      ReadProjection(*reader_, pattern, DocumentBuilder::Use::kManyQueries));
  document_->BuildIndex();
  for (const Query& query : queries) prepared_.emplace(&query.parsed(), query);
  prepared_content_ = content;
  return absl::OkStatus();
}

absl::Status XmlSource::Run(const Query& query, ResultSink& sink) {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
  if (prepared_.contains(&query.parsed()) &&
      sink.content() <= prepared_content_) {
    return RunOnTree(bound, *document_, sink);
  }

  XYLEM_RETURN_IF_ERROR(ClaimInput());
  const StreamPlan plan = PlanFor(bound, sink);
  if (plan.streams())
    return Stream(*bound.parsed().expr, plan, *reader_, window_bytes_, sink);
  XYLEM_ASSIGN_OR_RETURN(
      const auto document,
      ReadProjection(*reader_, plan.pattern, DocumentBuilder::Use::kOneQuery));
  return RunOnTree(bound, *document, sink);
}

absl::StatusOr<std::string> XmlSource::Explain(const Query& query,
                                               const ResultSink& sink) const {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
  const StreamPlan plan = PlanFor(bound, sink);
  std::string how = "streamed in bounded memory";
  if (!plan.streams()) how = Cat("not streamed, as ", plan.obstacle);
  if (document_ != nullptr) how = "loaded once for all queries";
  return Cat("input: ", how, "\nkeeps:\n", Indented(plan.pattern.ToString()),
             "plan:\n", Indented(bound.Explain()));
}

}  // namespace xylem
