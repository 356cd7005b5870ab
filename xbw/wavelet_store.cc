// Ours: a file in format 1 as a Store.

#include "xbw/wavelet_store.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "xbw/open_store.h"
#include "xbw/path_count.h"
#include "xbw/store_facts.h"
#include "xbw/xbw_tree.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/path_automaton.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/tree_reader.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

namespace xylem::xbw {
namespace {

class XbwSource final : public Source {
 public:
  explicit XbwSource(const OpenStore& store)
      : store_(store), summary_(store.guide().summary) {}

  absl::Status Prepare(std::span<const Query> queries,
                       Content content) override {
    PathPattern pattern;
    for (const Query& query : queries) {
      XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
      if (!CountFromPaths(bound, content, store_.guide()).has_value())
        Project(*bound.parsed().expr, content, pattern);
    }
    prepared_paths_ = PathsFor(pattern);
    XYLEM_ASSIGN_OR_RETURN(prepared_, XbwTree::Unfold(store_, prepared_paths_));
    return absl::OkStatus();
  }

  absl::Status Run(const Query& query, ResultSink& sink) override {
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    if (const std::optional<uint64_t> count = CountFor(bound, sink))
      return GiveCount(bound, *count, sink);

    const std::vector<uint8_t> paths = PathsFor(bound, sink.content());
    if (prepared_ != nullptr &&
        std::ranges::equal(paths, prepared_paths_, std::less_equal()))
      return RunOnTree(bound, *prepared_, sink);
    XYLEM_ASSIGN_OR_RETURN(const auto tree, XbwTree::Unfold(store_, paths));
    return RunOnTree(bound, *tree, sink);
  }

  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override {
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    if (CountFor(bound, sink).has_value())
      return std::string(kCountedFromPaths);

    const std::vector<uint8_t> paths = PathsFor(bound, sink.content());
    uint64_t nodes = 0;
    for (PathId path = 0; path < paths.size(); ++path)
      nodes += paths[path] * summary_[path].nodes;
    return Cat("xbw: unfolds ", nodes, " nodes on ",
               std::ranges::count(paths, 1), " of ", paths.size(),
               " paths; values are decompressed when they are read\nplan:\n",
               Indented(bound.Explain()));
  }

  const NameTable& names() const override { return *store_.guide().names; }
  uint64_t bytes_read() const override {
    return store_.blocks().file().bytes_read();
  }

  std::span<const NamespaceBinding> root_declarations() const override {
    PathId path = 1;
    while (path < summary_.size() && summary_[path].kind != NodeKind::kElement)
      ++path;
    return store_.guide()
        .declarations[path < summary_.size() ? summary_[path].variant : 0];
  }

 private:
  absl::StatusOr<Query> Bound(const Query& query) const {
    return BindToRoot(query, *this);
  }

  std::optional<uint64_t> CountFor(const Query& query,
                                   const ResultSink& sink) const {
    return CountFromPaths(query, ContentFor(sink), store_.guide());
  }

  std::vector<uint8_t> PathsFor(const Query& query, Content content) const {
    PathPattern pattern;
    Project(*query.parsed().expr, content, pattern);
    return PathsFor(pattern);
  }

  std::vector<uint8_t> PathsFor(const PathPattern& pattern) const {
    std::vector<uint8_t> paths = DemandsOnPaths(pattern, summary_, names());
    for (uint8_t& flag : paths) flag &= kKeep;
    for (PathId path = paths.size(); path-- > 0;)
      paths[summary_[path].parent] |= paths[path];
    return paths;
  }

  const OpenStore& store_;
  const PathSummary& summary_;
  std::vector<uint8_t> prepared_paths_;
  std::unique_ptr<XbwTree> prepared_;
};

class MappedStore final : public XbwStore {
 public:
  explicit MappedStore(std::unique_ptr<OpenStore> store)
      : store_(std::move(store)) {}

  std::string name() const override { return store_->blocks().name(); }

  absl::Status Verify() const override {
    XYLEM_RETURN_IF_ERROR(store_->blocks().file().Verify());
    return store_->structure().status();
  }

  absl::StatusOr<std::unique_ptr<Tree>> NewTree() const override {
    return XbwTree::Unfold(
        *store_, std::vector<uint8_t>(store_->guide().summary.size(), 1));
  }

  absl::StatusOr<Sizes> sizes() const override {
    XYLEM_ASSIGN_OR_RETURN(const OpenStore::Structure* const structure,
                           store_->structure());
    return Sizes{structure->xbw.size(), store_->blocks().file().size(),
                 structure->xbw.bytes()};
  }

  absl::StatusOr<Facts> Describe() const override {
    return StoreFacts(*this, store_->blocks().file().version(),
                      store_->guide().summary);
  }

 private:
  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t /*document*/) const override {
    return std::make_unique<XbwSource>(*store_);
  }

  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t /*document*/) const override {
    XYLEM_ASSIGN_OR_RETURN(auto tree, NewTree());
    return ReadTree(std::move(tree), store_->id_attributes(),
                    NewInputInfo(name(), 0));
  }

  const std::unique_ptr<OpenStore> store_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<XbwStore>> OpenWaveletStore(
    const std::string& path, std::unique_ptr<StoreReader> file,
    const QueryOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(
      auto store, OpenStore::Open(path, std::move(file), options.threads));
  return std::make_unique<MappedStore>(std::move(store));
}

}  // namespace xylem::xbw
