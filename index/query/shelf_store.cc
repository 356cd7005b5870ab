#include "index/query/shelf_store.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "index/descriptions.h"
#include "index/psp.h"
#include "index/query/document_source.h"
#include "index/query/page_tree.h"
#include "index/query/sweep.h"
#include "index/volume/catalog.h"
#include "index/volume/value_reader.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input_info.h"
#include "xmlcore/source/tree_reader.h"

namespace xylem::index {
namespace {

// The paths of the documents that a collection has now.
class LivePaths {
 public:
  explicit LivePaths(const Shelf& shelf) {
    for (size_t number = 0; number < shelf.volumes().size(); ++number) {
      const Volume& volume = *shelf.volumes()[number];
      std::vector<uint64_t> nodes(volume.summary().size());
      for (const Catalog::Run& run : shelf.catalog().runs) {
        if (run.volume == number) Count(volume, run, nodes);
      }
      Add(volume.guide(), nodes);
    }
  }

  const NodeGuide& guide() const { return guide_; }

 private:
  static void Count(const Volume& volume, const Catalog::Run& run,
                    std::vector<uint64_t>& nodes) {
    if (run.count == volume.layout().documents) {
      for (PathId path = 0; path < nodes.size(); ++path)
        nodes[path] += volume.summary()[path].nodes;
      return;
    }
    const NodeId end = volume.Document(run.first + run.count - 1).end;
    for (NodeId node = volume.Document(run.first).root; node < end;
         node = volume.Next(node))
      ++nodes[volume.PathOf(node)];
  }

  void Add(const NodeGuide& from, const std::vector<uint64_t>& nodes) {
    const auto own = [&](NameId name) {
      return guide_.names->Intern((*from.names)[name].qualified,
                                  (*from.names)[name].uri);
    };
    std::vector<uint32_t> variants;
    for (const std::vector<NamespaceBinding>& bindings : from.declarations) {
      std::string key;
      for (const auto& [prefix, uri] : bindings)
        key += Cat(own(prefix), " ", uri.size(), " ", uri);
      variants.push_back(
          variants_.try_emplace(key, variants_.size()).first->second);
    }

    std::vector<PathId> ids(nodes.size());
    for (PathId id = 1; id < nodes.size(); ++id) {
      const PathSummary::Path& path = from.summary[id];
      if (nodes[id] > 0)
        ids[id] = guide_.summary.AddVariant(ids[path.parent], path.kind,
                                            own(path.name),
                                            variants[path.variant], nodes[id]);
    }
  }

  NodeGuide guide_;  // Without declarations.
  absl::flat_hash_map<std::string, uint32_t> variants_;
};

// For one thread that goes through a document in order.
struct WalkedTree {
  WalkedTree(const Volume& volume, const StoredDocument& document)
      : values(volume), tree(volume, document, &values) {}

  ValueReader values;
  const PageTree tree;
};

class ShelfStore final : public IndexStore {
 public:
  ShelfStore(std::unique_ptr<Shelf> shelf, int threads)
      : shelf_(std::move(shelf)), threads_(threads) {}

  std::string name() const override { return shelf_->name(); }
  size_t document_count() const override { return shelf_->document_count(); }
  std::string DocumentName(size_t document) const override {
    const auto [volume, number] = shelf_->Find(document);
    return std::string(volume->Document(number).name);
  }

  absl::Status ForEachDocument(QueryVisitor& visitor) const override {
    return document_count() == 1 ? Store::ForEachDocument(visitor)
                                 : Sweep(*shelf_, threads_, visitor);
  }

  absl::Status Verify() const override { return shelf_->file().Verify(); }

  absl::StatusOr<std::unique_ptr<Tree>> NewTree(
      size_t document) const override {
    XYLEM_RETURN_IF_ERROR(CheckNumber(document));
    XYLEM_ASSIGN_OR_RETURN(const Found found, Find(document));
    return std::make_unique<PageTree>(*found.first, found.second);
  }

  uint64_t page_reads() const override {
    uint64_t reads = 0;
    for (const auto& volume : shelf_->volumes()) reads += volume->page_reads();
    return reads;
  }

  Sizes sizes() const override {
    Sizes sizes = {.total = shelf_->file().size()};
    for (const auto& volume : shelf_->volumes()) {
      const VolumeLayout& layout = volume->layout();
      sizes.documents += layout.document_bytes;
      sizes.stb_tree += layout.stb.bytes;
      sizes.cob_tree += layout.cob.bytes;
      sizes.cob_text += layout.cob_text_bytes;
      sizes.stb_entries += layout.stb.keys;
      sizes.cob_entries += layout.cob.keys;
    }
    return sizes;
  }

  absl::StatusOr<Facts> Describe() const override {
    TreeShape stb;
    TreeShape cob;
    for (const auto& volume : shelf_->volumes()) {
      for (const auto& [sum, tree] : {std::pair(&stb, &volume->layout().stb),
                                      std::pair(&cob, &volume->layout().cob)}) {
        *sum = {0, std::max(sum->height, tree->height),
                sum->leaves + tree->leaves, sum->keys + tree->keys,
                sum->bytes + tree->bytes};
      }
    }
    Facts facts = IndexFacts(*this, shelf_->file().version(),
                             LivePaths(*shelf_).guide().summary, stb, cob);
    facts.insert(facts.end(), {{"words in a key", "1"},
                               {"keys", "compact"},
                               {"volumes", Cat(shelf_->volumes().size())}});
    XYLEM_RETURN_IF_ERROR(status());
    return facts;
  }

  absl::Status WriteLayout(Output& output) const override {
    const LivePaths paths(*shelf_);
    XYLEM_RETURN_IF_ERROR(status());
    return WritePathTable(paths.guide(), MapSearchKeys(paths.guide(), true),
                          output);
  }

 private:
  using Found = std::pair<const Volume*, StoredDocument>;

  absl::Status status() const {
    for (const auto& volume : shelf_->volumes())
      XYLEM_RETURN_IF_ERROR(volume->status());
    return absl::OkStatus();
  }

  absl::StatusOr<Found> Find(size_t document) const {
    const auto [volume, number] = shelf_->Find(document);
    const Found found = {volume, volume->Document(number)};
    XYLEM_RETURN_IF_ERROR(volume->status());
    return found;
  }

  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t document) const override {
    XYLEM_ASSIGN_OR_RETURN(const Found found, Find(document));
    return std::make_unique<DocumentSource>(*shelf_, *found.first, found.second,
                                            threads_);
  }

  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t document) const override {
    XYLEM_ASSIGN_OR_RETURN(const Found found, Find(document));
    const auto walked =
        std::make_shared<WalkedTree>(*found.first, found.second);
    return ReadTree({walked, &walked->tree}, walked->tree.id_attributes(),
                    NewInputInfo(std::string(found.second.name), 0));
  }

  const std::unique_ptr<Shelf> shelf_;
  const int threads_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<IndexStore>> OpenShelfStore(
    const std::string& path, std::unique_ptr<StoreReader> file,
    const QueryOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(auto shelf, Shelf::Open(path, std::move(file)));
  return std::make_unique<ShelfStore>(std::move(shelf),
                                      FullThreadCount(options.threads));
}

}  // namespace xylem::index
