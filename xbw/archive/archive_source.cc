#include "xbw/archive/archive_source.h"

#include <algorithm>
#include <optional>
#include <string>

#include "xbw/archive/archive_reader.h"
#include "xbw/archive/unfolding.h"
#include "xbw/path_count.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/xpath/parser.h"

namespace xylem::xbw {
namespace {

// Each holds a section or two.
constexpr size_t kMostWays = 4;

Projection ProjectionFor(const Archive& archive, std::span<const Query> queries,
                         Content content) {
  if (queries.empty()) return Everything(archive);
  PathPattern pattern;
  for (const Query& query : queries)
    Project(*query.parsed().expr, content, pattern);
  return ProjectionOf(archive, pattern);
}

class ArchiveSource final : public ReaderSource {
 public:
  ArchiveSource(std::shared_ptr<Bookmark> bookmark, size_t number,
                std::shared_ptr<const ArchivedDocument> document, int threads)
      : ReaderSource(Settings{.plans = bookmark->plans()}),
        bookmark_(std::move(bookmark)),
        archive_(bookmark_->archive()),
        number_(number),
        document_(std::move(document)),
        threads_(threads) {}

  // On a large document, each query is better off with its own paths.
  absl::Status Prepare(std::span<const Query> queries,
                       Content content) override {
    const bool is_small =
        document_->sections <= 1 && archive_.layout().documents > 1;
    return is_small ? ReaderSource::Prepare(queries, content)
                    : absl::OkStatus();
  }

  absl::Status Run(const Query& query, ResultSink& sink) override {
    XYLEM_ASSIGN_OR_RETURN(const std::optional<uint64_t> count,
                           KnownCount(query, sink));
    return count.has_value() ? GiveCount(query, *count, sink)
                             : ReaderSource::Run(query, sink);
  }

  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override {
    XYLEM_ASSIGN_OR_RETURN(const std::optional<uint64_t> count,
                           KnownCount(query, sink));
    if (count.has_value()) return std::string(kCountedFromPaths);

    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    XYLEM_ASSIGN_OR_RETURN(const std::string plan,
                           ReaderSource::Explain(query, sink));
    const Projection paths =
        ProjectionFor(archive_, {&bound, 1}, sink.content());
    uint64_t nodes = 0;
    for (PathId path = 0; path < paths.size(); ++path)
      nodes += paths[path] != 0 ? archive_.summary()[path].nodes : 0;
    return Cat("xbw: unfolds ", nodes, " nodes on ",
               paths.size() - std::ranges::count(paths, 0), " of ",
               paths.size(), " paths",
               archive_.layout().documents > 1 ? ", in all documents" : "",
               "\n", plan);
  }

  const NameTable& names() const override { return *archive_.guide().names; }
  std::span<const NamespaceBinding> root_declarations() const override {
    return archive_.guide().declarations[document_->root_variant];
  }
  uint64_t bytes_read() const override {
    return archive_.blocks().file().bytes_read();
  }

 private:
  absl::StatusOr<std::optional<uint64_t>> KnownCount(
      const Query& query, const ResultSink& sink) const {
    if (archive_.layout().documents > 1) return std::nullopt;
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    return CountFromPaths(bound, ContentFor(sink), archive_.guide());
  }

  bool CanReadAgain() const override { return true; }

  absl::StatusOr<std::shared_ptr<Reader>> Read(std::span<const Query> queries,
                                               Content content) override {
    return ReadArchived(archive_, number_, document_,
                        bookmark_->CursorFor(queries, content, number_),
                        threads_);
  }

  const std::shared_ptr<Bookmark> bookmark_;
  const Archive& archive_;
  const size_t number_;
  const std::shared_ptr<const ArchivedDocument> document_;
  const int threads_;
};

}  // namespace

absl::StatusOr<std::shared_ptr<const ArchivedDocument>> Bookmark::Document(
    size_t number) {
  if (const size_t block = number / kDocumentsOfBlock; block != block_) {
    XYLEM_ASSIGN_OR_RETURN(std::vector<ArchivedDocument> documents,
                           archive_.Documents(block));
    documents_ = std::make_shared<const std::vector<ArchivedDocument>>(
        std::move(documents));
    block_ = block;
  }
  return std::shared_ptr<const ArchivedDocument>(
      documents_, &(*documents_)[number % kDocumentsOfBlock]);
}

std::shared_ptr<DocumentCursor> Bookmark::CursorFor(
    std::span<const Query> queries, Content content, size_t document) {
  const auto new_cursor = [&] {
    return std::make_shared<DocumentCursor>(
        archive_, std::make_shared<const Projection>(
                      ProjectionFor(archive_, queries, content)));
  };
  if (archive_.layout().documents == 1) return new_cursor();

  std::pair<std::vector<const xpath::Parsed*>, Content> key = {{}, content};
  for (const Query& query : queries) key.first.push_back(&query.parsed());
  if (ways_.size() >= kMostWays && !ways_.contains(key))
    ways_.erase(ways_.begin());
  Way& way = ways_[std::move(key)];
  auto& [last, other] = way.cursors;
  if (last == nullptr) {
    way.queries.assign(queries.begin(), queries.end());
    return last = new_cursor();
  }

  const auto can_go_on = [&](const std::shared_ptr<DocumentCursor>& cursor) {
    return cursor.use_count() == 1 && cursor->IsBefore(document);
  };
  if (can_go_on(last)) return last;
  last.swap(other);
  if (!can_go_on(last))
    last = std::make_shared<DocumentCursor>(archive_, other->projection());
  return last;
}

absl::StatusOr<std::unique_ptr<Source>> NewArchiveSource(
    std::shared_ptr<Bookmark> bookmark, size_t document, int threads) {
  XYLEM_ASSIGN_OR_RETURN(auto facts, bookmark->Document(document));
  return std::make_unique<ArchiveSource>(std::move(bookmark), document,
                                         std::move(facts), threads);
}

}  // namespace xylem::xbw
