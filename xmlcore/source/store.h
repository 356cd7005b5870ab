#ifndef XYLEM_XMLCORE_SOURCE_STORE_H_
#define XYLEM_XMLCORE_SOURCE_STORE_H_

#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/effect.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// Runs queries on the documents that a store gives it. It is not part of the
// stable interface.
class QueryVisitor {
 public:
  virtual ~QueryVisitor() = default;

  // All that it will run.
  virtual std::span<const Query> queries() const = 0;

  // False if it has nothing to do where they all select no nodes.
  virtual bool wants_empty_results() const = 0;

  virtual absl::Status Visit(const std::string& name, Source& source) = 0;

  // As those of a ResultSink.
  virtual bool can_branch() const = 0;
  virtual std::unique_ptr<QueryVisitor> NewBranch(const PostEffect& post) = 0;
  virtual absl::Status PassOn() = 0;
};

// Documents in the form of some technique. Any threads can share a store,
// each with sources and readers of its own, which must not outlive it.
class Store {
 public:
  using Facts = std::vector<std::pair<std::string, std::string>>;

  virtual ~Store() = default;

  // Its path.
  virtual std::string name() const = 0;

  virtual size_t document_count() const { return 1; }

  // The file that a document came from, if the store holds a collection.
  virtual std::string DocumentName(size_t /*document*/) const { return name(); }

  // For queries.
  absl::StatusOr<std::unique_ptr<Source>> NewSource(size_t document = 0) const;

  // In order, up to the first error. A store may answer for many documents at
  // once, on many threads. This is not part of the stable interface.
  virtual absl::Status ForEachDocument(QueryVisitor& visitor) const;

  // For the whole of a document.
  absl::StatusOr<std::unique_ptr<Reader>> NewReader(size_t document = 0) const;

  // Checks every byte.
  virtual absl::Status Verify() const = 0;

  // What `xylem info` prints, starting with "kind".
  virtual absl::StatusOr<Facts> Describe() const = 0;

  // Where each path is kept, as a table with tabs and a heading.
  virtual absl::Status WriteLayout(Output& output) const;

 protected:
  virtual absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t document) const = 0;
  virtual absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t document) const = 0;

  absl::Status CheckNumber(size_t document) const;
};

// The numbers of elements, attributes and paths.
void AddSummaryFacts(const PathSummary& summary, Store::Facts& facts);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_STORE_H_
