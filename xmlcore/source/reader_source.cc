#include "xmlcore/source/reader_source.h"

#include <utility>
#include <vector>

#include "absl/strings/str_replace.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/source/path_printer.h"
#include "xmlcore/source/projector.h"
#include "xmlcore/source/streamer.h"
#include "xmlcore/xpath/parser.h"

namespace xylem {
namespace {

absl::StatusOr<std::unique_ptr<Document>> ReadProjection(
    Reader& reader, const PathPattern& pattern, DocumentBuilder::Use use,
    bool everything) {
  DocumentBuilder builder(reader);
  Projector projector(pattern, *reader.names(), builder);
  everything |= pattern.KeepsEverything();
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

}  // namespace

std::string Indented(std::string lines) {
  if (lines.empty()) return lines;
  lines.pop_back();
  return Cat("  ", absl::StrReplaceAll(lines, {{"\n", "\n  "}}), "\n");
}

absl::StatusOr<Query> ReaderSource::Bound(const Query& query) const {
  return BindToRoot(query, *this);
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
  PathPattern pattern;
  std::vector<Query> bound;
  for (const Query& query : queries) {
    XYLEM_ASSIGN_OR_RETURN(const Query one, Bound(query));
    Project(*one.parsed().expr, content, pattern);
    bound.push_back(one);
  }

  XYLEM_ASSIGN_OR_RETURN(const auto reader, Read(bound, content));
  XYLEM_ASSIGN_OR_RETURN(
      document_,
      ReadProjection(*reader, pattern, DocumentBuilder::Use::kManyQueries,
                     builds_tree_));
  document_->BuildIndex();
  prepared_.clear();
  for (const Query& query : queries) prepared_.emplace(&query.parsed(), query);
  prepared_content_ = content;
  return absl::OkStatus();
}

absl::Status ReaderSource::Run(const Query& query, ResultSink& sink) {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
  if (IsPrepared(query, sink)) return RunOnTree(bound, *document_, sink);

  XYLEM_ASSIGN_OR_RETURN(const auto reader, Read({&bound, 1}, sink.content()));
  if (const auto steps = AsElementPath(*bound.parsed().expr);
      steps.has_value() && sink.takes_xml() && !builds_tree_) {
    return PrintElements(*steps, *reader, sink);
  }

  const StreamPlan plan = PlanFor(bound, sink);
  if (plan.streams() && !builds_tree_)
    return Stream(*bound.parsed().expr, plan, *reader, window_bytes_, sink);

  XYLEM_ASSIGN_OR_RETURN(
      const auto document,
      ReadProjection(*reader, plan.pattern, DocumentBuilder::Use::kOneQuery,
                     builds_tree_));
  return RunOnTree(bound, *document, sink);
}

absl::StatusOr<std::string> ReaderSource::Explain(
    const Query& query, const ResultSink& sink) const {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
  const StreamPlan plan = PlanFor(bound, sink);
  std::string how = "streamed in bounded memory";
  if (!plan.streams()) how = Cat("not streamed, as ", plan.obstacle);
  if (builds_tree_) how = "all that is read becomes a tree";
  if (document_ != nullptr) how = "loaded once for all queries";
  return Cat("input: ", how, "\nkeeps:\n", Indented(plan.pattern.ToString()),
             "plan:\n", Indented(bound.Explain()));
}

}  // namespace xylem
