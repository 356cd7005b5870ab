// Ours: an index in format 1 as a Store.

#include "index/entry_store.h"

#include <utility>

#include "absl/status/status.h"
#include "absl/strings/str_join.h"
#include "index/descriptions.h"
#include "index/index_tree.h"
#include "index/layout.h"
#include "index/open_index.h"
#include "index/search_memo.h"
#include "index/tree_search.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/tree_reader.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/xpath/query.h"

namespace xylem::index {
namespace {

class IndexSource final : public TreeSource {
 public:
  IndexSource(const OpenIndex& index, const SearchMemo& memo,
              const Layout::Document& document, Approach approach)
      : TreeSource(std::make_shared<IndexTree>(index, memo, document)),
        index_(index),
        document_(document),
        approach_(approach) {}

  // The choices are made while the query runs, so this runs it.
  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override {
    SearchLog log;
    const SearchMemo fresh(index_, approach_);
    XYLEM_RETURN_IF_ERROR(
        query.Evaluate(IndexTree(index_, fresh, document_, &log)).status());
    if (log.empty())
      log.emplace_back(
          "no path or text is looked up; the steps go through the document");
    XYLEM_ASSIGN_OR_RETURN(const std::string plan,
                           TreeSource::Explain(query, sink));
    return Cat("index:\n", Indented(absl::StrJoin(log, "\n") + "\n"), "plan:\n",
               Indented(plan));
  }

  uint64_t bytes_read() const override {
    return index_.blocks().file().bytes_read();
  }

 private:
  const OpenIndex& index_;
  const Layout::Document& document_;
  const Approach approach_;
};

class MappedIndex final : public IndexStore {
 public:
  MappedIndex(std::unique_ptr<OpenIndex> index, const QueryOptions& options)
      : index_(std::move(index)),
        approach_(options.approach),
        memo_(*index_, approach_) {}

  std::string name() const override { return index_->blocks().name(); }
  size_t document_count() const override { return layout().documents.size(); }
  std::string DocumentName(size_t document) const override {
    return layout().documents[document].name;
  }
  absl::Status Verify() const override {
    return index_->blocks().file().Verify();
  }
  uint64_t page_reads() const override {
    return index_->stb().page_reads() + index_->cob().page_reads();
  }

  absl::StatusOr<std::unique_ptr<Tree>> NewTree(
      size_t document) const override {
    XYLEM_RETURN_IF_ERROR(CheckNumber(document));
    return std::make_unique<IndexTree>(*index_, memo_,
                                       layout().documents[document]);
  }

  Sizes sizes() const override {
    return {index_->blocks().file().size(),
            layout().document_bytes,
            layout().stb.bytes,
            layout().cob.bytes,
            layout().cob_text_bytes,
            layout().stb.keys,
            layout().cob.keys};
  }

  absl::StatusOr<Facts> Describe() const override {
    Facts facts = IndexFacts(*this, index_->blocks().file().version(),
                             index_->summary(), layout().stb, layout().cob);
    facts.insert(
        facts.end(),
        {{"words in a key",
          layout().phrase_words == 0 ? "no limit" : Cat(layout().phrase_words)},
         {"keys", Cat(index_->has_psp() ? "PSP" : "compact",
                      layout().prefix_diff ? ", Prefix-Diff" : ", Normal")}});
    return facts;
  }

  absl::Status WriteLayout(Output& output) const override {
    return WritePathTable(index_->guide(), layout().ranks, output);
  }

 private:
  const Layout& layout() const { return index_->layout(); }

  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t document) const override {
    return std::make_unique<IndexSource>(
        *index_, memo_, layout().documents[document], approach_);
  }

  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t document) const override {
    XYLEM_ASSIGN_OR_RETURN(auto tree, NewTree(document));
    return ReadTree(std::move(tree), layout().documents[document].id_attributes,
                    NewInputInfo(DocumentName(document), 0));
  }

  const std::unique_ptr<OpenIndex> index_;
  const Approach approach_;
  const SearchMemo memo_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<IndexStore>> OpenEntryStore(
    const std::string& path, std::unique_ptr<StoreReader> file,
    const QueryOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(
      auto index, OpenIndex::Open(path, std::move(file), options.threads));
  return std::make_unique<MappedIndex>(std::move(index), options);
}

}  // namespace xylem::index
