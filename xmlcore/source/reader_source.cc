#include "xmlcore/source/reader_source.h"

#include <utility>
#include <vector>

#include "absl/strings/str_replace.h"
#include "xmlcore/analysis/holding.h"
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

StreamPlan PlanFor(const Query& query, const ResultSink& sink) {
  StreamPlan plan =
      PlanStream(*query.parsed().expr, sink.content(), sink.takes_pieces());
  if (query.parsed().uses_namespace_axis)
    plan.obstacle = "it uses the namespace axis";
  return plan;
}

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
  XYLEM_ASSIGN_OR_RETURN(loaded_, Load(*reader, pattern, true));
  loaded_.document->BuildIndex();
  prepared_.clear();
  for (const Query& query : queries) prepared_.emplace(&query.parsed(), query);
  prepared_content_ = content;
  return loaded_.error;
}

absl::Status ReaderSource::Run(const Query& query, ResultSink& sink) {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
  if (IsPrepared(query, sink)) return RunOn(loaded_, bound, sink);

  XYLEM_ASSIGN_OR_RETURN(const auto reader, Read({&bound, 1}, sink.content()));
  if (const auto steps = AsElementPath(*bound.parsed().expr);
      steps.has_value() && sink.takes_xml() && !builds_tree_) {
    return PrintElements(*steps, *reader, sink, most_held_);
  }

  const StreamPlan plan = PlanFor(bound, sink);
  if (plan.streams() && !builds_tree_)
    return Stream(*bound.parsed().expr, plan, *reader, window_bytes_, sink,
                  most_held_);

  XYLEM_ASSIGN_OR_RETURN(const Loaded loaded,
                         Load(*reader, plan.pattern, false));
  return RunOn(loaded, bound, sink);
}

absl::StatusOr<ReaderSource::Loaded> ReaderSource::Load(
    Reader& reader, const PathPattern& pattern, bool for_many_queries) const {
  DocumentBuilder builder(reader);
  Projector projector(pattern, *reader.names(), builder);
  const bool everything = builds_tree_ || pattern.KeepsEverything();
  auto batch = reader.Next();
  for (; batch.ok() && !batch->empty(); batch = reader.Next()) {
    if (everything) {
      builder.Add(*batch);
    } else {
      projector.Add(*batch);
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
                                 ResultSink& sink) {
  if (loaded.error.ok()) return RunOnTree(bound, *loaded.document, sink);

  // Only for a query that can stream is it known what the rest cannot change.
  if (const StreamPlan plan = PlanFor(bound, sink); plan.streams()) {
    DeliverCertainNodes(*bound.parsed().expr, plan, *loaded.document,
                        loaded.unfinished, sink)
        .IgnoreError();  // The input's error came first.
  }
  return loaded.error;
}

absl::StatusOr<std::string> ReaderSource::Explain(
    const Query& query, const ResultSink& sink) const {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
  const StreamPlan plan = PlanFor(bound, sink);
  std::string how;
  if (IsPrepared(query, sink)) {
    how = "loaded once for all queries\n";
  } else if (builds_tree_) {
    how = "all that is read becomes a tree\n";
  } else if (!plan.streams()) {
    how = Cat("not streamed, as ", plan.obstacle, "\n");
  } else {
    const Holding holding =
        HoldingOf(*bound.parsed().expr, plan, sink.content());
    how = Cat(PromiseOf(holding.extent), "\nholds:\n", Indented(holding.lines));
  }
  return Cat("input: ", how, "keeps:\n", Indented(plan.pattern.ToString()),
             "plan:\n", Indented(bound.Explain()));
}

}  // namespace xylem
