// Queries on XML that need not fit in memory.
//
//   auto source = XmlSource::Open(*Input::Open("dblp.xml.gz"));
//   ResultPrinter printer(output, ResultPrinter::Format::kText);
//   (*source)->Run(*Query::Compile("//article[year = 2005]/title"), printer);

#ifndef XYLEM_XMLCORE_SOURCE_XML_SOURCE_H_
#define XYLEM_XMLCORE_SOURCE_XML_SOURCE_H_

#include <cstddef>
#include <map>
#include <memory>
#include <string>

#include "xmlcore/document/document.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/source.h"

namespace xylem {

// Reads its input once. One query streams, in bounded memory, if it can; else
// it builds the part of the tree that it can touch. To run more than one,
// announce them with Prepare: that builds the part that any of them can touch.
class XmlSource final : public Source {
 public:
  struct Options {
    ReaderOptions reader = {};

    // A streamed query is evaluated whenever this much has been gathered. With
    // 0, at every chance.
    size_t window_bytes = size_t{256} << 10;
  };

  static absl::StatusOr<std::unique_ptr<XmlSource>> Open(
      Input input, const Options& options);
  static absl::StatusOr<std::unique_ptr<XmlSource>> Open(Input input) {
    return Open(std::move(input), Options());
  }

  absl::Status Prepare(std::span<const Query> queries,
                       Content content) override;
  absl::Status Run(const Query& query, ResultSink& sink) override;
  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override;
  const NameTable& names() const override { return *reader_->names(); }
  uint64_t bytes_read() const override { return reader_->input().bytes_read; }
  std::span<const NamespaceBinding> root_declarations() const override {
    return reader_->root_declarations();
  }

 private:
  XmlSource(std::unique_ptr<Reader> reader, size_t window_bytes)
      : reader_(std::move(reader)), window_bytes_(window_bytes) {}

  absl::StatusOr<Query> Bound(const Query& query) const;
  absl::Status ClaimInput();

  std::unique_ptr<Reader> reader_;
  size_t window_bytes_;
  bool claimed_ = false;

  // Set by Prepare.
  std::unique_ptr<Document> document_;
  std::map<const xpath::Parsed*, Query> prepared_;
  Content prepared_content_ = Content::kNone;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_XML_SOURCE_H_
