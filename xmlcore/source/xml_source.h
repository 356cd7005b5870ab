// Queries on XML that need not fit in memory.
//
//   auto source = XmlSource::Open(*Input::Open("dblp.xml.gz"));
//   ResultPrinter printer(output, ResultPrinter::Format::kText);
//   (*source)->Run(*Query::Compile("//article[year = 2005]/title"), printer);

#ifndef XYLEM_XMLCORE_SOURCE_XML_SOURCE_H_
#define XYLEM_XMLCORE_SOURCE_XML_SOURCE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// One query streams if it can; else it builds the part of the tree that it can
// touch. To run more than one, announce them with Prepare: that builds the part
// that any of them can touch. Without it, each reads the input again, which a
// pipe does not allow.
class XmlSource final : public ReaderSource {
 public:
  struct Options {
    ReaderOptions reader = {};

    // A streamed query is evaluated whenever this much has been gathered. With
    // 0, at every chance.
    size_t window_bytes = kWindowBytes;

    // Builds the whole tree first, as a DOM parser would.
    bool builds_tree = false;

    // A query that can be streamed in two passes starts again in that way when
    // one pass has come to hold this much. A pipe is copied to $TMPDIR for it.
    size_t one_pass_bytes = kOnePassBytes;

    // Lets Prepare give up in the same way, if all its queries stream. Each of
    // them then reads the input again.
    bool may_run_one_by_one = false;

    // Shared by the documents of a collection. Not part of the stable
    // interface.
    std::shared_ptr<PlanCache> plans = nullptr;
  };

  static absl::StatusOr<std::unique_ptr<XmlSource>> Open(
      Input input, const Options& options);
  static absl::StatusOr<std::unique_ptr<XmlSource>> Open(Input input) {
    return Open(std::move(input), Options());
  }

  // `reader` is new, and `options.reader` is not used.
  static std::unique_ptr<XmlSource> FromReader(std::unique_ptr<Reader> reader,
                                               const Options& options);

  const NameTable& names() const override { return *reader_->names(); }
  uint64_t bytes_read() const override {
    return bytes_read_before_ + reader_->input().bytes_read;
  }
  std::span<const NamespaceBinding> root_declarations() const override {
    return reader_->root_declarations();
  }

 private:
  XmlSource(std::unique_ptr<Reader> reader, const Options& options)
      : ReaderSource(Settings{options.window_bytes, options.builds_tree,
                              options.one_pass_bytes,
                              options.may_run_one_by_one, options.plans}),
        first_(std::move(reader)),
        reader_(first_) {}

  bool CanReadAgain() const override { return reader_->CanReopen(); }
  absl::StatusOr<std::shared_ptr<Reader>> Read(std::span<const Query> queries,
                                               Content content) override;

  // It stays, as callers may have its names.
  std::shared_ptr<Reader> first_;
  std::shared_ptr<Reader> reader_;
  uint64_t bytes_read_before_ = 0;
  bool claimed_ = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_XML_SOURCE_H_
