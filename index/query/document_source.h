#ifndef XYLEM_INDEX_QUERY_DOCUMENT_SOURCE_H_
#define XYLEM_INDEX_QUERY_DOCUMENT_SOURCE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "index/query/content_writer.h"
#include "index/query/page_tree.h"
#include "index/query/query_shape.h"
#include "index/query/ranges.h"
#include "index/volume/catalog.h"
#include "index/volume/document_table.h"
#include "index/volume/volume.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/totals.h"
#include "xmlcore/xpath/query.h"

namespace xylem::index {

// Answers queries on one document of a volume: a range at a time if it can, on
// many threads, and printing as it goes.
class DocumentSource : public TreeSource {
 public:
  // It uses `writer` if it is given one. All must outlive it.
  DocumentSource(const Shelf& shelf, const Volume& volume,
                 const StoredDocument& document, int threads,
                 ContentWriter* writer = nullptr);
  DocumentSource(const DocumentSource&) = delete;
  DocumentSource& operator=(const DocumentSource&) = delete;

  absl::Status Run(const Query& query, ResultSink& sink) override;
  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override;
  uint64_t bytes_read() const override { return shelf_.bytes_read(); }

 protected:
  const PageTree& tree() const { return tree_; }

  // A whole result, as the volume numbers it.
  absl::Status Deliver(NodeSpan nodes, ResultSink& sink);

 private:
  absl::Status RunWhole(const Query& query, ResultSink& sink);
  absl::Status RunNodes(const Ranges& ranges, ResultSink& sink);
  absl::Status AddUp(const Ranges& ranges, const xpath::Expr& aggregate,
                     Totals& total) const;
  absl::Status DeliverInParallel(NodeSpan nodes, ResultSink& sink);

  std::optional<QueryShape> ShapeHere(const Query& bound) const;
  Ranges RangesOf(const QueryShape& shape, size_t selection,
                  PlanLog* log = nullptr) const;
  std::optional<uint64_t> KnownCount(const Ranges& ranges) const;

  const Shelf& shelf_;
  const StoredDocument document_;
  const int threads_;
  const std::unique_ptr<ContentWriter> own_writer_;
  ContentWriter& writer_;
  const PageTree tree_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_QUERY_DOCUMENT_SOURCE_H_
