#include "index/query/sweep.h"

#include <algorithm>
#include <deque>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "index/query/content_writer.h"
#include "index/query/document_source.h"
#include "index/query/page_tree.h"
#include "index/query/path_sets.h"
#include "index/query/query_shape.h"
#include "index/query/range_plan.h"
#include "index/query/ranges.h"
#include "xmlcore/base/crew.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/totals.h"
#include "xmlcore/xpath/evaluator.h"

namespace xylem::index {
namespace {

// A document with more pages is worth all the threads by itself.
constexpr size_t kMostPagesOfSmall = 64;

// A query on all documents of a volume.
struct QueryPlan {
  Query bound;
  QueryShape shape;
  std::vector<RangePlan> selections = {};
};

// The query with its prefixes bound, if that is the same in all documents.
std::optional<Query> BoundAlike(const Query& query, const Volume& volume) {
  const std::vector<xpath::NameUse>& unbound = query.parsed().unbound_prefixes;
  if (unbound.empty()) return query;

  std::set<std::set<std::pair<NameId, std::string_view>>> ways;
  std::span<const NamespaceBinding> declarations;
  for (PathId id = 1; id < volume.summary().size(); ++id) {
    const PathSummary::Path& path = volume.summary()[id];
    if (path.parent != kRootPath || path.kind != NodeKind::kElement) continue;
    declarations = volume.guide().declarations[path.variant];
    std::set<std::pair<NameId, std::string_view>> way;
    for (const auto& [prefix, uri] : declarations) {
      const std::string_view name =
          prefix == kNoName ? "_" : volume.names()[prefix].qualified;
      if (std::ranges::count(unbound, name, &xpath::NameUse::name) > 0)
        way.emplace(prefix, uri);
    }
    ways.insert(std::move(way));
  }
  absl::StatusOr<Query> bound = query.ForRoot(declarations, volume.names());
  if (ways.size() != 1 || !bound.ok()) return std::nullopt;
  return *std::move(bound);
}

struct VolumePlan {
  VolumePlan(const Volume& of, const QueryVisitor& visitor)
      : volume(of),
        pages(of.page_count()),
        visits_all(visitor.wants_empty_results()) {
    for (const Query& query : visitor.queries()) {
      std::unique_ptr<QueryPlan>& plan = queries.emplace_back();
      const std::optional<Query> bound = BoundAlike(query, volume);
      std::optional<QueryShape> shape =
          bound.has_value() ? ShapeOf(bound->parsed()) : std::nullopt;
      visits_all |= !shape.has_value();
      if (!shape.has_value()) continue;
      plan = std::make_unique<QueryPlan>(QueryPlan{*bound, *std::move(shape)});
      for (const Selection& selection : plan->shape.selections) {
        plan->selections.emplace_back(
            volume, NodeRange{kRootNode, volume.end()}, selection);
        Unite(pages, plan->selections.back().pages());
      }
    }
  }

  bool MayHaveResults(size_t first_page, size_t last_page) const {
    return visits_all ||
           std::any_of(pages.data() + first_page, pages.data() + last_page + 1,
                       [](uint8_t flag) { return flag != 0; });
  }

  const Volume& volume;
  std::vector<std::unique_ptr<QueryPlan>>
      queries;  // Null for one without a plan.
  PageFlags pages;
  bool visits_all;
};

// Documents that follow each other in a volume and in the collection.
struct Batch {
  const VolumePlan* plan;
  size_t first;
  size_t end;
  size_t pages;
  bool is_large;  // Then it has one.
};

// Adds those of a run, by the directory alone.
void AddBatches(const VolumePlan& plan, const Catalog::Run& run, int threads,
                std::vector<Batch>& batches) {
  const PageDirectory& directory = plan.volume.directory();
  const size_t most_pages = Division(directory.size(), threads).pages_of_range;
  const size_t end = run.first + run.count;
  size_t page = directory.PageOfDocument(run.first);
  for (size_t first = run.first; first < end;) {
    // The documents that start in a page; the last may go on in others.
    size_t stop = std::clamp<size_t>(directory.documents_before(page + 1),
                                     first + 1, end);
    size_t last = std::max(page, directory.PageOfDocument(stop));
    const bool is_large = last - page > kMostPagesOfSmall && stop == first + 1;
    if (last - page > kMostPagesOfSmall && !is_large) {
      --stop;
      last = page;
    }

    if (plan.MayHaveResults(page, last)) {
      Batch* const open = batches.empty() ? nullptr : &batches.back();
      if (open != nullptr && open->plan == &plan && open->end == first &&
          !is_large && open->pages < most_pages) {
        open->end = stop;
        open->pages += last - page;
      } else {
        batches.push_back({&plan, first, stop, last - page, is_large});
      }
    }
    first = stop;
    page = last;
  }
}

// For one batch, and one query: the nodes of each selection.
struct Answer {
  const Query* query;
  const QueryPlan* plan;
  bool is_known = false;  // Else they are only its anchors.
  std::vector<NodeSet> nodes = {};
};

class BatchSource final : public DocumentSource {
 public:
  BatchSource(const Shelf& shelf, const StoredDocument& document,
              Ranges::Desk& desk, std::span<const Answer> answers)
      : DocumentSource(shelf, desk.tree.volume(), document, 1, &desk.writer),
        answers_(answers) {}

  absl::Status Run(const Query& query, ResultSink& sink) override {
    const auto answer = std::ranges::find(
        answers_, &query.parsed(),
        [](const Answer& one) { return &one.query->parsed(); });
    if (answer == answers_.end() || !answer->is_known)
      return DocumentSource::Run(query, sink);
    if (query.type() == Type::kNodeSet)
      return Deliver(Own(answer->nodes[0]), sink);

    const std::vector<const xpath::Expr*>& aggregates =
        answer->plan->shape.aggregates;
    std::vector<Subtotal> parts(aggregates.size());
    xpath::Evaluator evaluator(tree(), {});
    for (size_t i = 0; i < parts.size(); ++i) {
      const NodeSpan nodes = Own(answer->nodes[i]);
      parts[i].Add(*aggregates[i],
                   tree().FromVolume({nodes.begin(), nodes.end()}), tree(),
                   evaluator);
    }
    XYLEM_RETURN_IF_ERROR(evaluator.status());
    Totals totals(aggregates);
    totals.Add(parts);
    return totals.Deliver(*answer->plan->bound.parsed().expr, sink);
  }

 private:
  NodeSpan Own(NodeSpan nodes) const {
    return {std::ranges::lower_bound(nodes, tree().range().begin),
            std::ranges::lower_bound(nodes, tree().range().end)};
  }

  const std::span<const Answer> answers_;
};

// The work of one thread.
class BatchRunner {
 public:
  BatchRunner(const Shelf& shelf, std::span<const Query> queries)
      : shelf_(shelf), queries_(queries) {}

  absl::Status Run(const Batch& batch, QueryVisitor& visitor) {
    const Volume& volume = batch.plan->volume;
    if (desk_ == nullptr || &desk_->tree.volume() != &volume)
      desk_ = std::make_unique<Ranges::Desk>(
          volume, StoredDocument{kRootNode, volume.end()});
    const bool has_failed =
        !Evaluate(*batch.plan, {volume.Document(batch.first).root,
                                volume.Document(batch.end - 1).end});

    for (size_t number = batch.first; number < batch.end; ++number) {
      if (!batch.plan->visits_all && !has_failed) {
        const NodeId next = NextNode(volume.Document(number).root);
        if (next == kNoNode) break;
        number = std::clamp(volume.DocumentOf(next), number, batch.end - 1);
      }
      const StoredDocument document = volume.Document(number);
      XYLEM_RETURN_IF_ERROR(volume.status());
      BatchSource source(shelf_, document, *desk_, answers_);
      XYLEM_RETURN_IF_ERROR(visitor.Visit(name_ = document.name, source));
    }
    return volume.status();
  }

 private:
  // After an error, each document is left to find whether it is to blame.
  bool Evaluate(const VolumePlan& plan, NodeRange range) {
    answers_.clear();
    xpath::Evaluator evaluator(desk_->tree, {});
    for (size_t i = 0; i < queries_.size(); ++i) {
      if (plan.queries[i] == nullptr) continue;
      Answer& answer =
          answers_.emplace_back(Answer{&queries_[i], plan.queries[i].get()});
      answer.is_known = answer.plan->shape.stays_in_document;
      for (const RangePlan& selection : answer.plan->selections) {
        answer.nodes.push_back(
            answer.is_known ? selection.Select(range, desk_->tree, evaluator)
                            : selection.AnchorsIn(range));
      }
    }
    if (!evaluator.status().ok()) answers_.clear();
    return evaluator.status().ok();
  }

  // Of any answer, from `node` on.
  NodeId NextNode(NodeId node) const {
    NodeId next = kNoNode;
    for (const Answer& answer : answers_) {
      for (const NodeSet& nodes : answer.nodes) {
        const auto found = std::ranges::lower_bound(nodes, node);
        if (found != nodes.end()) next = std::min(next, *found);
      }
    }
    return next;
  }

  const Shelf& shelf_;
  const std::span<const Query> queries_;
  std::unique_ptr<Ranges::Desk> desk_;  // With the whole volume for a tree.
  std::vector<Answer> answers_;
  std::string name_;
};

absl::Status RunSmall(const Shelf& shelf, std::span<const Batch> batches,
                      int most_threads, QueryVisitor& visitor) {
  size_t pages = 0;
  for (const Batch& batch : batches) pages += batch.pages;
  const int threads =
      visitor.can_branch() ? Division(pages, most_threads).threads : 1;
  if (threads == 1) {
    BatchRunner runner(shelf, visitor.queries());
    for (const Batch& batch : batches)
      XYLEM_RETURN_IF_ERROR(runner.Run(batch, visitor));
    return absl::OkStatus();
  }

  KeepFreedMemory();
  return RunInTurns(
      batches.size(), threads, [&](const PostEffect& post) -> NumberedTask {
        return
            [&,
             runner = std::make_shared<BatchRunner>(shelf, visitor.queries()),
             branch = std::shared_ptr(visitor.NewBranch(post))](size_t number) {
              absl::Status status = runner->Run(batches[number], *branch);
              status.Update(branch->PassOn());
              return status;
            };
      });
}

}  // namespace

absl::Status Sweep(const Shelf& shelf, int threads, QueryVisitor& visitor) {
  std::deque<VolumePlan> plans;
  for (const auto& volume : shelf.volumes()) {
    plans.emplace_back(*volume, visitor);
    XYLEM_RETURN_IF_ERROR(volume->status());
  }
  std::vector<Batch> batches;
  for (const Catalog::Run& run : shelf.catalog().runs)
    AddBatches(plans[run.volume], run, threads, batches);

  for (std::span<const Batch> rest = batches; !rest.empty();
       rest = rest.subspan(1)) {
    const std::span<const Batch> small(
        rest.begin(), std::ranges::find(rest, true, &Batch::is_large));
    XYLEM_RETURN_IF_ERROR(RunSmall(shelf, small, threads, visitor));
    rest = rest.subspan(small.size());
    if (rest.empty()) break;

    const Volume& volume = rest[0].plan->volume;
    const StoredDocument document = volume.Document(rest[0].first);
    XYLEM_RETURN_IF_ERROR(volume.status());
    DocumentSource source(shelf, volume, document, threads);
    XYLEM_RETURN_IF_ERROR(visitor.Visit(std::string(document.name), source));
  }
  return absl::OkStatus();
}

}  // namespace xylem::index
