// The lock is held to look up and to store, never while a query runs or a
// result is written.

#include "semcache/query_processor.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "semcache/answerability/normal_form.h"
#include "semcache/answerability/pattern.h"
#include "semcache/catalog/catalog.h"
#include "semcache/catalog/document_paths.h"
#include "semcache/catalog/entry.h"
#include "semcache/lazy_source.h"
#include "semcache/options.h"
#include "semcache/storage/contents.h"
#include "semcache/storage/document_notes.h"
#include "semcache/storage/scope.h"
#include "semcache/view/recorder.h"
#include "semcache/view/stored_view.h"
#include "semcache/view/view.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/read_log.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem::semcache {
namespace {

// A lookup that stays valid without the lock.
struct Hit {
  Match match = Match::kMiss;
  size_t depth = 0;
  std::shared_ptr<const StoredView> view = nullptr;
  double cost = 0;
};

absl::Status DeliverResult(const Result& result, ResultSink& sink) {
  return result.type() == Type::kNodeSet
             ? sink.Nodes(result.tree(), result.nodes())
             : sink.Scalar(result);
}

// What answering a query has brought.
struct Yield {
  std::optional<uint64_t> nodes = std::nullopt;
  std::optional<Catalog::Offer> offer = std::nullopt;
  uint64_t view_bytes = 0;  // As in Request.
  size_t parent_depth = 0;  // If the offer is of a prefix of the query.
  bool is_too_large = false;
};

Yield YieldOf(Recorder&& recorder, double cost) {
  const uint64_t nodes = recorder.result_count();
  const uint64_t xml_bytes = recorder.xml_bytes();
  std::optional<std::string> bytes = std::move(recorder).Finish();
  if (!bytes.has_value()) return {.is_too_large = true};
  const uint64_t size = bytes->size();
  return {nodes,
          Catalog::Offer{size, cost,
                         std::make_shared<const StoredView>(*std::move(bytes)),
                         xml_bytes},
          size};
}

class QueryProcessor final : public CachedSource {
 public:
  QueryProcessor(Contents& contents, Backend backend)
      : contents_(contents),
        given_(ScopeOf(backend.name, backend.version)),
        scope_(given_),
        backend_(std::move(backend.open)),
        repeat_warning_(std::move(backend.repeat_warning)) {
    if (std::optional<DocumentNotes> notes = contents_.Recall(given_)) {
      scope_.version = notes->version;
      reads_ = std::move(notes->reads);
      root_bytes_ = std::move(notes->names);
      knows_root_ = root_.Read(root_bytes_);
    }
    const std::lock_guard lock(contents_.mutex);
    contents_.ForgetOtherVersions(scope_);
  }

  // The backend is prepared only if some query is going to miss.
  absl::Status Prepare(std::span<const Query> queries,
                       Content /*content*/) override {
    const ReadLog::Scope logging(&reads_);
    backend_.Announce(queries);
    bool misses = false;
    for (const Query& query : queries) {
      XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
      const std::optional<Pattern> pattern = Normalize(bound, scope_);
      misses |= !pattern.has_value() || Find(*pattern).match == Match::kMiss;
    }
    return misses ? backend_.Prepare() : absl::OkStatus();
  }

  absl::Status Run(const Query& query, ResultSink& sink) override {
    const ReadLog::Scope logging(&reads_);
    RepeatWarnings();
    last_match_ = Match::kMiss;
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    std::optional<Pattern> pattern = Normalize(bound, scope_);
    if (!pattern.has_value()) return backend_.Run(query, sink);

    const Hit hit = Find(*pattern);
    last_match_ = hit.match;
    XYLEM_ASSIGN_OR_RETURN(Yield yield,
                           hit.match == Match::kMiss
                               ? Miss(query, bound, *pattern, sink)
                               : Answer(bound, *pattern, hit, sink));
    if (hit.match == Match::kMiss && UpdateScope())
      pattern = Normalize(bound, scope_);
    Conclude(*std::move(pattern), hit.match, std::move(yield));
    return absl::OkStatus();
  }

  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override {
    const ReadLog::Scope logging(&reads_);
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    const std::optional<Pattern> pattern = Normalize(bound, scope_);
    const Hit hit = pattern.has_value() ? Find(*pattern) : Hit();
    if (hit.match == Match::kComplete) return "cache: complete\n";
    if (hit.match == Match::kContained)
      return Cat("cache: contained, in a stored result for step ", hit.depth,
                 "\n");

    XYLEM_ASSIGN_OR_RETURN(const Source* source, backend_.CurrentOrNew());
    if (!pattern.has_value()) {
      XYLEM_ASSIGN_OR_RETURN(const std::string plan,
                             source->Explain(query, sink));
      return Cat("cache: miss, and such a query is never stored\n", plan);
    }
    XYLEM_ASSIGN_OR_RETURN(
        const std::string plan,
        source->Explain(query, Recorder(0, pattern->MayNest(), nullptr)));
    return Cat("cache: miss\n", plan);
  }

  const NameTable& names() const override {
    return backend_.current() == nullptr ? root_.names
                                         : backend_.current()->names();
  }

  bool HasElement(NameId name) const override {
    return backend_.current() == nullptr ? root_.names.IsOfElement(name)
                                         : backend_.current()->HasElement(name);
  }

  std::span<const NamespaceBinding> root_declarations() const override {
    return backend_.current() == nullptr
               ? root_.declarations
               : backend_.current()->root_declarations();
  }

  uint64_t bytes_read() const override { return backend_.bytes_read(); }
  Match last_match() const override { return last_match_; }

 private:
  absl::StatusOr<Query> Bound(const Query& query) const {
    if (query.parsed().unbound_prefixes.empty()) return query;
    if (!knows_root_) XYLEM_RETURN_IF_ERROR(backend_.CurrentOrNew().status());
    return query.ForRoot(root_declarations(), names());
  }

  void RepeatWarnings() {
    const auto repeat = std::exchange(repeat_warning_, nullptr);
    if (repeat == nullptr) return;
    for (const std::string& warning : reads_.warnings) repeat(warning);
  }

  // Takes in what a miss has read. Returns whether that changes the keys.
  bool UpdateScope() {
    Scope scope = WithReads(given_, reads_);
    const std::lock_guard lock(contents_.mutex);

    // What cannot be recognised again is for this source alone.
    if (reads_.Unrecognizable() != nullptr) {
      if (own_version_ == 0) own_version_ = contents_.last_own_version += 2;
      scope.version = own_version_;
    }
    if (scope.version == scope_.version) return false;
    scope_ = scope;
    contents_.ForgetOtherVersions(scope_);
    return true;
  }

  Hit Find(const Pattern& pattern) const {
    const std::lock_guard lock(contents_.mutex);
    const Lookup lookup = contents_.catalog.Find(pattern);
    if (lookup.entry == nullptr) return {};
    return {lookup.match, lookup.depth, lookup.entry->view, lookup.entry->cost};
  }

  absl::StatusOr<Yield> Answer(const Query& bound, const Pattern& pattern,
                               const Hit& hit, ResultSink& sink) const {
    XYLEM_ASSIGN_OR_RETURN(const std::string_view bytes, hit.view->Bytes());
    const View view(bytes);
    if (hit.match == Match::kComplete) {
      XYLEM_RETURN_IF_ERROR(
          hit.view->Check(view, bound.type(), !view.CopiesTo(sink)));
      XYLEM_RETURN_IF_ERROR(view.Deliver(sink));
      return Yield{view.result_count()};
    }

    XYLEM_RETURN_IF_ERROR(hit.view->Check(view, Type::kNodeSet, true));
    XYLEM_ASSIGN_OR_RETURN(Value value, Compose(bound, hit.depth, view));
    const Result result(std::move(value), view);
    Yield yield = {result.nodes().size()};
    if (contents_.options.allows_duplicates) {
      Recorder recorder(contents_.catalog.most_view_bytes(), pattern.MayNest(),
                        &sink);
      XYLEM_RETURN_IF_ERROR(DeliverResult(result, recorder));
      yield = YieldOf(std::move(recorder), hit.cost);
      if (yield.offer.has_value()) yield.offer->is_duplicate = true;
    } else {
      XYLEM_RETURN_IF_ERROR(DeliverResult(result, sink));
    }
    yield.view_bytes = view.BytesOf(result.nodes());
    return yield;
  }

  absl::StatusOr<Yield> Miss(const Query& query, const Query& bound,
                             const Pattern& pattern, ResultSink& sink) {
    // What has been loaded for the announced queries does not hold a parent.
    if (const size_t depth =
            backend_.has_announced() ? 0 : ChooseParent(pattern);
        depth > 0) {
      XYLEM_ASSIGN_OR_RETURN(Yield parent, FetchParent(pattern, depth));
      if (parent.offer.has_value()) {
        XYLEM_ASSIGN_OR_RETURN(
            const Yield own,
            Answer(bound, pattern,
                   {Match::kContained, depth, parent.offer->view}, sink));
        return Yield{own.nodes, std::move(parent.offer), own.view_bytes, depth};
      }
    }

    if (IsTooLarge(pattern.hash())) {
      XYLEM_RETURN_IF_ERROR(backend_.Run(query, sink));
      return Yield();
    }
    Recorder recorder(contents_.catalog.most_view_bytes(), pattern.MayNest(),
                      &sink);
    XYLEM_RETURN_IF_ERROR(backend_.Run(query, recorder));
    return YieldOf(std::move(recorder), backend_.seconds());
  }

  size_t ChooseParent(const Pattern& pattern) {
    std::unique_lock lock(contents_.mutex);
    if (!contents_.catalog.MayMerge(pattern)) return 0;
    lock.unlock();
    const DocumentNotes notes = Surveyed();
    if (notes.paths == nullptr) return 0;
    const std::vector<uint64_t> sizes = notes.paths->PrefixBytes(pattern);

    lock.lock();
    const size_t depth =
        contents_.catalog.ChooseParent(pattern, sizes, notes.miss_cost);
    lock.unlock();
    return depth > 0 && !IsTooLarge(pattern.level(depth).prefix_hash) ? depth
                                                                      : 0;
  }

  // Without an offer if the parent turns out to be too large.
  absl::StatusOr<Yield> FetchParent(const Pattern& pattern, size_t depth) {
    XYLEM_ASSIGN_OR_RETURN(const Query parent, PrefixQuery(pattern, depth));
    Recorder recorder(contents_.catalog.most_view_bytes(),
                      Pattern::Parse(pattern.level(depth).prefix)->MayNest(),
                      nullptr);
    const absl::Status status = backend_.Run(parent, recorder);
    if (!recorder.gave_up()) {
      XYLEM_RETURN_IF_ERROR(status);
      return YieldOf(std::move(recorder), backend_.seconds());
    }
    const std::lock_guard lock(contents_.mutex);
    contents_.catalog.NoteTooLarge(pattern.level(depth).prefix_hash);
    return Yield();
  }

  bool IsTooLarge(uint64_t hash) const {
    const std::lock_guard lock(contents_.mutex);
    return contents_.catalog.IsTooLarge(hash);
  }

  // A copy, or blank ones.
  DocumentNotes CurrentNotes() const {
    const std::lock_guard lock(contents_.mutex);
    const DocumentNotes* notes = contents_.NotesOn(scope_);
    return notes == nullptr ? DocumentNotes() : *notes;
  }

  // The notes, with the paths if they can be had. Reading the document for them
  // is tried once: a pipe cannot be read again, and the paths may not fit.
  DocumentNotes Surveyed() {
    DocumentNotes notes = CurrentNotes();
    if (notes.names.empty() || notes.is_surveyed) return notes;
    notes.is_surveyed = true;
    if (absl::StatusOr<DocumentPaths> paths = backend_.Survey(); paths.ok())
      notes.paths = std::make_shared<const DocumentPaths>(*std::move(paths));
    const std::lock_guard lock(contents_.mutex);
    contents_.Keep(scope_.name, notes);
    return notes;
  }

  void NoteMiss() {
    DocumentNotes notes = CurrentNotes();
    notes.version = scope_.version;
    notes.reads = reads_;
    notes.miss_cost = backend_.seconds();
    if (notes.names.empty())
      notes.names = RootNames::Write(*backend_.current());
    const std::lock_guard lock(contents_.mutex);
    contents_.Keep(scope_.name, std::move(notes));
    contents_.has_changed = true;
  }

  // Updates the statistics, and stores what has been computed.
  void Conclude(Pattern pattern, Match match, Yield yield) {
    if (match == Match::kMiss) NoteMiss();
    Catalog& catalog = contents_.catalog;
    Request request = {.pattern = std::move(pattern),
                       .view_bytes = yield.view_bytes};
    if (catalog.ranking().traits().needs_footprints) {
      const auto paths =
          (match == Match::kMiss ? Surveyed() : CurrentNotes()).paths;
      if (paths != nullptr)
        request.footprint = paths->FootprintOf(
            request.pattern,
            request.pattern.is_path() ? yield.nodes : std::nullopt);
    }

    // Other threads may have changed the entries since the lookup.
    const std::lock_guard lock(contents_.mutex);
    catalog.Count(request, catalog.Find(request.pattern));
    if (yield.is_too_large) catalog.NoteTooLarge(request.pattern.hash());
    if (!yield.offer.has_value()) return;
    contents_.has_changed |=
        yield.parent_depth > 0
            ? catalog.Merge(request.pattern, yield.parent_depth,
                            *std::move(yield.offer))
            : catalog.Store(request, *std::move(yield.offer));
  }

  Contents& contents_;
  const Scope given_;  // By the Backend.
  Scope scope_;        // Of the keys: that, and `reads_` as of the last miss.
  uint64_t own_version_ = 0;
  mutable ReadLog reads_;
  mutable LazySource backend_;
  std::function<void(std::string_view)> repeat_warning_;  // Null once done.
  Match last_match_ = Match::kMiss;

  // From the notes.
  std::string root_bytes_;
  RootNames root_;
  bool knows_root_ = false;
};

}  // namespace

std::unique_ptr<CachedSource> MakeCachedSource(Contents& contents,
                                               Backend backend) {
  return std::make_unique<QueryProcessor>(contents, std::move(backend));
}

}  // namespace xylem::semcache
