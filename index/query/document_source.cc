#include "index/query/document_source.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "xmlcore/base/crew.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/xpath/evaluator.h"

namespace xylem::index {
namespace {

// Each thread has its own copy of a query's constant node-sets.
constexpr int kMostThreadsWithConstants = 4;

// A part of a result for one thread to print: whole nodes, or a range of one.
struct Portion {
  NodeSpan nodes;
  std::optional<NodeRange> range = std::nullopt;
};

std::vector<Portion> PortionsOf(const Volume& volume, NodeSpan nodes,
                                size_t pages_of_range) {
  std::vector<Portion> portions;
  while (!nodes.empty()) {
    NodeSpan group(nodes.begin(),
                   std::ranges::lower_bound(
                       nodes, NodeAt(PageOf(nodes[0]) + pages_of_range)));
    nodes = nodes.subspan(group.size());
    const NodeSpan last = group.last(1);
    const NodeId end = volume.End(last[0]);
    if (PageOf(end) <= PageOf(last[0]) + pages_of_range) {
      portions.push_back({group});
      continue;
    }

    portions.push_back({group.first(group.size() - 1)});
    for (NodeId begin = last[0]; begin < end;
         begin = portions.back().range->end) {
      const NodeId next =
          AfterAttributes(volume, PageOf(begin) + pages_of_range);
      portions.push_back({last, NodeRange{begin, std::min(next, end)}});
    }
  }
  return portions;
}

bool OnlyCounts(const ResultSink& sink) {
  return sink.takes_xml() && sink.content() == Content::kNone;
}

absl::Status Give(NodeSpan nodes, const PageTree& tree, ContentWriter& writer,
                  ResultSink& sink) {
  XYLEM_RETURN_IF_ERROR(tree.status());
  if (OnlyCounts(sink)) return sink.Counted(nodes.size());
  if (sink.takes_content()) return writer.Write(nodes, sink);
  XYLEM_RETURN_IF_ERROR(
      sink.Nodes(tree, tree.FromVolume({nodes.begin(), nodes.end()})));
  return tree.status();
}

}  // namespace

DocumentSource::DocumentSource(const Shelf& shelf, const Volume& volume,
                               const StoredDocument& document, int threads,
                               ContentWriter* writer)
    : TreeSource({std::shared_ptr<void>(), &tree_}),
      shelf_(shelf),
      document_(document),
      threads_(threads),
      own_writer_(writer == nullptr ? std::make_unique<ContentWriter>(volume)
                                    : nullptr),
      writer_(writer == nullptr ? *own_writer_ : *writer),
      tree_(volume, document, &writer_.values()) {}

std::optional<QueryShape> DocumentSource::ShapeHere(const Query& bound) const {
  return tree_.is_small() ? std::nullopt : ShapeOf(bound.parsed());
}

Ranges DocumentSource::RangesOf(const QueryShape& shape, size_t selection,
                                PlanLog* log) const {
  return {tree_.volume(), document_, shape.selections[selection],
          shape.has_constant_nodes
              ? std::min(threads_, kMostThreadsWithConstants)
              : threads_,
          log};
}

std::optional<uint64_t> DocumentSource::KnownCount(const Ranges& ranges) const {
  return tree_.volume().layout().documents == 1 ? ranges.plan().KnownCount()
                                                : std::nullopt;
}

absl::Status DocumentSource::Run(const Query& query, ResultSink& sink) {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, query.ForRoot(tree_));
  const std::optional<QueryShape> shape = ShapeHere(bound);
  if (!shape.has_value()) return RunWhole(bound, sink);
  if (bound.type() == Type::kNodeSet)
    return RunNodes(RangesOf(*shape, 0), sink);

  xpath::Evaluator evaluator(tree_, {});
  for (size_t i = 0; i < shape->aggregates.size(); ++i) {
    Totals total({&shape->aggregates[i], 1});
    XYLEM_RETURN_IF_ERROR(
        AddUp(RangesOf(*shape, i), *shape->aggregates[i], total));
    total.AssumeIn(evaluator);
  }
  const Result result(evaluator.Evaluate(*bound.parsed().expr), tree_);
  XYLEM_RETURN_IF_ERROR(evaluator.status());
  return sink.Scalar(result);
}

absl::Status DocumentSource::RunWhole(const Query& query, ResultSink& sink) {
  XYLEM_ASSIGN_OR_RETURN(const Result result, query.Evaluate(tree_));
  if (result.type() != Type::kNodeSet) return sink.Scalar(result);
  if (&result.tree() == &tree_)
    return Deliver(tree_.ToVolume(std::get<NodeSet>(result.value())), sink);
  XYLEM_RETURN_IF_ERROR(sink.Nodes(result.tree(), result.nodes()));
  return tree_.status();
}

absl::Status DocumentSource::RunNodes(const Ranges& ranges, ResultSink& sink) {
  if (const auto count = KnownCount(ranges);
      count.has_value() && OnlyCounts(sink))
    return sink.Counted(*count);
  if (ranges.size() == 1) {
    xpath::Evaluator evaluator(tree_, {});
    const NodeSet nodes = ranges.plan().Select(tree_.range(), tree_, evaluator);
    XYLEM_RETURN_IF_ERROR(evaluator.status());
    return Deliver(nodes, sink);
  }

  return ranges.Run([&](const PostEffect& post) -> Ranges::Consumer {
    if (sink.can_branch() && ranges.threads() > 1) {
      return [branch = std::shared_ptr(sink.NewBranch(post))](
                 const NodeSet& nodes, Ranges::Desk& desk) {
        XYLEM_RETURN_IF_ERROR(Give(nodes, desk.tree, desk.writer, *branch));
        return branch->PassOn();
      };
    }
    return [&, post](NodeSet nodes, Ranges::Desk& /*desk*/) {
      const size_t bytes = nodes.size() * sizeof(NodeId);
      return post([&, all = std::move(
                          nodes)] { return Give(all, tree_, writer_, sink); },
                  bytes);
    };
  });
}

absl::Status DocumentSource::AddUp(const Ranges& ranges,
                                   const xpath::Expr& aggregate,
                                   Totals& total) const {
  if (const auto count = KnownCount(ranges);
      count.has_value() && aggregate.IsCall(xpath::Function::kCount)) {
    const Subtotal all = {*count, {}, std::nullopt};
    total.Add({&all, 1});
    return absl::OkStatus();
  }

  const absl::Status status =
      ranges.Run([&](const PostEffect& post) -> Ranges::Consumer {
        return [&, post](NodeSet nodes, Ranges::Desk& desk) {
          Subtotal part;
          part.Add(aggregate, desk.tree.FromVolume(std::move(nodes)), desk.tree,
                   desk.evaluator);
          XYLEM_RETURN_IF_ERROR(desk.evaluator.status());
          const size_t bytes = part.addends.size() * sizeof(double);
          return post(
              [&total, part = std::move(part)] {
                total.Add({&part, 1});
                return total.IsSettled() ? absl::CancelledError()
                                         : absl::OkStatus();
              },
              bytes);
        };
      });
  return total.IsSettled() ? absl::OkStatus() : status;
}

absl::Status DocumentSource::Deliver(NodeSpan nodes, ResultSink& sink) {
  if (threads_ > 1 && !nodes.empty() && sink.takes_content() &&
      sink.can_branch())
    return DeliverInParallel(nodes, sink);
  return Give(nodes, tree_, writer_, sink);
}

absl::Status DocumentSource::DeliverInParallel(NodeSpan nodes,
                                               ResultSink& sink) {
  const Volume& volume = tree_.volume();
  const size_t pages = PageOf(volume.End(nodes.back())) - PageOf(nodes[0]);
  const Division division(pages, threads_);
  const std::vector<Portion> portions =
      PortionsOf(volume, nodes, division.pages_of_range);
  const int threads =
      Division(portions.size() * division.pages_of_range / 2, threads_).threads;
  if (threads == 1) return Give(nodes, tree_, writer_, sink);

  return RunInTurns(
      portions.size(), threads, [&](const PostEffect& post) -> NumberedTask {
        return [&, writer = std::make_shared<ContentWriter>(volume),
                branch = std::shared_ptr(sink.NewBranch(post))](size_t number) {
          const auto& [some, range] = portions[number];
          XYLEM_RETURN_IF_ERROR(
              range.has_value() ? writer->WritePart(some[0], *range, *branch)
                                : writer->Write(some, *branch));
          return branch->PassOn();
        };
      });
}

absl::StatusOr<std::string> DocumentSource::Explain(
    const Query& query, const ResultSink& sink) const {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, query.ForRoot(tree_));
  const std::optional<QueryShape> shape = ShapeOf(bound.parsed());
  PlanLog log;
  if (!shape.has_value())
    log.emplace_back(
        "evaluated whole, as it takes nodes from more than paths from the "
        "root");
  for (size_t i = 0; shape.has_value() && i < shape->selections.size(); ++i) {
    const Ranges ranges = RangesOf(*shape, i, &log);
    const bool counts =
        shape->aggregates.empty()
            ? OnlyCounts(sink)
            : shape->aggregates[i]->IsCall(xpath::Function::kCount);
    if (counts && KnownCount(ranges).has_value()) {
      log.back() = "counted in the summary of paths";
    } else if (ranges.size() == 1) {
      log.emplace_back("evaluated as one range");
    } else {
      log.push_back(Cat("evaluated in up to ", ranges.size(), " ranges, on ",
                        ranges.threads(),
                        ranges.threads() == 1 ? " thread" : " threads"));
    }
  }
  XYLEM_RETURN_IF_ERROR(tree_.status());
  if (log.empty()) log.emplace_back("nothing is read");
  return Cat("index:\n", Indented(absl::StrJoin(log, "\n") + "\n"), "plan:\n",
             Indented(bound.Explain()));
}

}  // namespace xylem::index
