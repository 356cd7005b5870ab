#ifndef XYLEM_XMLCORE_SOURCE_READER_SOURCE_H_
#define XYLEM_XMLCORE_SOURCE_READER_SOURCE_H_

#include <map>
#include <memory>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/document/document.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

class PathPattern;
class PlanCache;
class Scan;

// A source whose document comes as events. One query streams if it can; else it
// builds the part of the tree that it can touch. Prepare builds the part that
// any of its queries can touch.
class ReaderSource : public Source {
 public:
  absl::Status Prepare(std::span<const Query> queries,
                       Content content) override;
  absl::Status Run(const Query& query, ResultSink& sink) override;
  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override;

  // The most bytes of the document that a streamed query has held at one time.
  size_t most_held() const { return most_held_; }

 protected:
  static constexpr size_t kWindowBytes = size_t{256} << 10;

  static constexpr size_t kOnePassBytes = size_t{4} << 20;

  // XmlSource::Options describes them.
  struct Settings {
    size_t window_bytes = kWindowBytes;
    bool builds_tree = false;
    size_t one_pass_bytes = kOnePassBytes;
    bool may_run_one_by_one = false;
    std::shared_ptr<PlanCache> plans = nullptr;
  };

  explicit ReaderSource(Settings settings);
  explicit ReaderSource(size_t window_bytes = kWindowBytes,
                        bool builds_tree = false)
      : ReaderSource(Settings{window_bytes, builds_tree}) {}

  // Whether calling Read again is a good way to save memory.
  virtual bool CanReadAgain() const { return false; }

  // A new reader of at least what `queries` need. They are bound.
  virtual absl::StatusOr<std::shared_ptr<Reader>> Read(
      std::span<const Query> queries, Content content) = 0;

  absl::StatusOr<Query> Bound(const Query& query) const;

  bool IsPrepared(const Query& query, const ResultSink& sink) const {
    return prepared_.contains(&query.parsed()) &&
           sink.content() <= prepared_content_;
  }

 private:
  // A tree of what was read: up to the end, or up to an error in the input. It
  // has no document if that would have been over the budget.
  struct Loaded {
    std::unique_ptr<Document> document;
    absl::Status error;
    NodeSet unfinished;  // At the error.
  };

  Scan& ScanOf(const Query& bound, const ResultSink& sink) const;
  size_t BudgetFor(const Scan& scan, Reader& reader) const;
  size_t BudgetForAll(std::span<const Query> bound, Content content,
                      Reader& reader) const;
  bool BuildsAll(const Reader& reader) const;

  // Without a pattern, it builds all.
  static absl::StatusOr<Loaded> Load(Reader& reader, const PathPattern* pattern,
                                     size_t budget, bool for_many_queries);
  absl::Status RunOn(const Loaded& loaded, const Query& bound,
                     ResultSink& sink) const;

  Settings settings_;
  bool is_of_collection_;
  size_t most_held_ = 0;

  // Set by Prepare.
  Loaded loaded_;
  std::map<const xpath::Parsed*, Query> prepared_;
  Content prepared_content_ = Content::kNone;
};

// With the prefixes of the root element, for a source that makes its own trees.
absl::StatusOr<Query> BindToRoot(const Query& query, const Source& source);

// Puts two spaces before each of `lines`.
std::string Indented(std::string lines);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_READER_SOURCE_H_
