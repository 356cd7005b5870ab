// Nakao, section 4.3: from a query to the blocks that it must inflate. Reading
// a file whose table does not fit it is ours.

#include "compress/compressed_document.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "compress/block.h"
#include "compress/own_markup.h"
#include "compress/sequential_scanner.h"
#include "compress/stretch_reader.h"
#include "compress/structure_table.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/reader/stored_xml.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/statistics.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/store/path_table.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

namespace xylem::compress {
namespace {

PathPattern PatternOf(std::span<const Query> queries, Content content) {
  PathPattern pattern;
  for (const Query& query : queries)
    Project(*query.parsed().expr, content, pattern);
  return pattern;
}

// Takes off the further layers of a document that was compressed again.
absl::StatusOr<std::unique_ptr<Source>> SourceOfNested(
    std::unique_ptr<Reader> inner, const QueryOptions& options) {
  for (bool is_nested = true; is_nested;) {
    XYLEM_ASSIGN_OR_RETURN(
        const auto scanner,
        Scanner::Open(std::move(inner), {.reader = options.reader}));
    is_nested = scanner->is_nested();
    XYLEM_ASSIGN_OR_RETURN(inner, scanner->Read(std::nullopt));
  }
  return XmlSource::FromReader(std::move(inner),
                               {.builds_tree = options.builds_tree});
}

// A file that is as it was written.
class TabledDocument final : public CompressedDocument {
 public:
  TabledDocument(std::unique_ptr<RandomAccessFile> file,
                 std::unique_ptr<StructureTable> table, QueryOptions options)
      : file_(std::move(file)),
        table_(std::move(table)),
        options_(std::move(options)) {}

  std::string name() const override { return file_->path(); }
  Inflated inflated() const override {
    return {inflations_.blocks, inflations_.bytes};
  }

  absl::Status Verify() const override {
    XYLEM_ASSIGN_OR_RETURN(const auto reader, NewReader());
    return Exhaust(*reader);
  }

  absl::StatusOr<Facts> Describe() const override {
    Facts facts = {{"kind", "partially compressed XML"},
                   {"format", Cat(kFormatVersion)},
                   {"bytes", Cat(file_->size())},
                   {"blocks", Cat(table_->block_count)},
                   {"stretches", Cat(table_->stretches.size())}};
    AddSummaryFacts(guide().summary, facts);
    return facts;
  }

  // Table 4.2.
  absl::Status WriteLayout(Output& output) const override {
    output.Write("path\tblocks\n");
    const PathSummary& summary = guide().summary;
    for (PathId path = 1; path < summary.size(); ++path) {
      std::vector<uint8_t> parts(LeavesOf(path) + 1);
      parts[TagsOf(path)] = parts[LeavesOf(path)] = 1;
      const std::string ids = ShowRuns(table_->blocks.Holding(parts), 1);
      if (!ids.empty())
        output.Write(
            Cat(summary.ToString(path, *guide().names), "\t", ids, "\n"));
    }
    return output.status();
  }

 private:
  class TabledSource final : public ReaderSource {
   public:
    explicit TabledSource(const TabledDocument& document)
        : ReaderSource(kWindowBytes, document.options_.builds_tree),
          document_(document),
          info_(document.NewInfo()) {}

    absl::StatusOr<std::string> Explain(const Query& query,
                                        const ResultSink& sink) const override {
      XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
      XYLEM_ASSIGN_OR_RETURN(const std::string rest,
                             ReaderSource::Explain(query, sink));
      return Cat(document_.Show(
                     document_.PlanFor(PatternOf({&bound, 1}, sink.content()))),
                 rest);
    }

    const NameTable& names() const override { return *document_.guide().names; }
    std::span<const NamespaceBinding> root_declarations() const override {
      return document_.guide().root_declarations;
    }
    uint64_t bytes_read() const override { return info_->bytes_read; }

   private:
    absl::StatusOr<std::shared_ptr<Reader>> Read(std::span<const Query> queries,
                                                 Content content) override {
      return document_.Read(document_.PlanFor(PatternOf(queries, content)),
                            info_);
    }

    const TabledDocument& document_;
    std::shared_ptr<InputInfo> info_;
  };

  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t /*document*/) const override {
    if (!table_->is_nested) return std::make_unique<TabledSource>(*this);
    XYLEM_ASSIGN_OR_RETURN(auto inner, NewReader());
    return SourceOfNested(std::move(inner), options_);
  }

  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t /*document*/) const override {
    return Read(PlanFor(std::vector<uint8_t>(2 * guide().summary.size(), 1)),
                NewInfo());
  }

  const Guide& guide() const { return table_->guide; }

  std::shared_ptr<InputInfo> NewInfo() const {
    return NewInputInfo(file_->path(), file_->size());
  }

  ReadingPlan PlanFor(const PathPattern& pattern) const {
    return PlanFor(NeededParts(pattern, guide().summary, *guide().names));
  }

  // Section 4.3: the blocks to inflate follow from the paths.
  ReadingPlan PlanFor(const std::vector<uint8_t>& parts) const {
    ReadingPlan plan = {table_->runs.Holding(parts),
                        table_->blocks.Holding(parts),
                        options_.jump == Jump::kNever};

    const std::vector<uint8_t> leading = PathsLeadingTo(parts, guide().summary);
    std::vector<uint8_t> tags(parts.size());
    for (PathId path = 0; path < leading.size(); ++path) {
      if (leading[path] != 0 || guide().summary[path].depth == 1 ||
          options_.jump != Jump::kBlocksAndPlain)
        tags[TagsOf(path)] = 1;
    }
    const std::vector<uint8_t> frames = table_->frames.Holding(tags);

    for (size_t i = 0; i < frames.size(); ++i) {
      const Stretch::Kind kind = table_->stretches[i].kind;
      const bool cannot_jump =
          (kind == Stretch::Kind::kRun &&
           options_.jump != Jump::kBlocksAndPlain) ||
          (kind == Stretch::Kind::kBlock && options_.jump == Jump::kNever);
      if (frames[i] != 0 || cannot_jump) plan.read[i] = 1;
    }
    return plan;
  }

  std::string Show(const ReadingPlan& plan) const {
    uint64_t bytes = 0;
    for (size_t i = 0; i < plan.read.size(); ++i)
      bytes += plan.read[i] * table_->stretches[i].size;
    const std::string ids = ShowRuns(plan.inflate, 1, 8);
    return Cat("compressed: reads ", bytes, " of ", file_->size(),
               " bytes; inflates ", std::ranges::count(plan.inflate, 1), " of ",
               table_->block_count, " blocks", ids.empty() ? "" : ": ", ids,
               "\n");
  }

  absl::StatusOr<std::unique_ptr<Reader>> Read(
      ReadingPlan plan, const std::shared_ptr<InputInfo>& info) const {
    return ReadStoredXml(
        ReadStretches(*file_, *table_, std::move(plan),
                      ThreadCount(options_.reader.threads), *info, inflations_),
        info, guide().id_attributes, options_.reader);
  }

  const std::unique_ptr<RandomAccessFile> file_;
  const std::unique_ptr<StructureTable> table_;
  const QueryOptions options_;
  mutable Inflations inflations_;
};

// A pipe, or a file that has been rewritten.
class ScannedDocument final : public CompressedDocument {
 public:
  ScannedDocument(std::string name, ReaderFactory raw, bool exact,
                  QueryOptions options)
      : name_(std::move(name)),
        raw_(std::move(raw)),
        options_(std::move(options)),
        scan_{.reader = options_.reader, .exact = exact} {}

  std::string name() const override { return name_; }
  Inflated inflated() const override {
    return {scan_.inflations->blocks, scan_.inflations->bytes};
  }

  absl::Status Verify() const override {
    if (scan_.exact)
      return BadData(
          name_,
          ": the start of this compressed file is not as it was written");
    ScanOptions scan = scan_;
    scan.checks_table = true;
    XYLEM_ASSIGN_OR_RETURN(auto raw, raw_());
    XYLEM_ASSIGN_OR_RETURN(const auto reader, InflateAll(std::move(raw), scan));
    return Exhaust(*reader);
  }

  absl::StatusOr<Facts> Describe() const override {
    XYLEM_ASSIGN_OR_RETURN(const auto reader, NewReader());
    XYLEM_ASSIGN_OR_RETURN(const Statistics found, Survey(*reader));
    Facts facts = {{"kind", "partially compressed XML, read without its table"},
                   {"format", Cat(kFormatVersion)},
                   {"blocks", Cat(inflated().blocks)}};
    AddSummaryFacts(found.summary, facts);
    return facts;
  }

 private:
  class ScannedSource final : public ReaderSource {
   public:
    ScannedSource(const ScannedDocument& document,
                  std::shared_ptr<Scanner> scanner)
        : ReaderSource(kWindowBytes, document.options_.builds_tree),
          document_(document),
          scanner_(std::move(scanner)) {}

    absl::StatusOr<std::string> Explain(const Query& query,
                                        const ResultSink& sink) const override {
      XYLEM_ASSIGN_OR_RETURN(const std::string rest,
                             ReaderSource::Explain(query, sink));
      return Cat(
          "compressed: reads everything, as the input is not the file as it "
          "was written; inflates the blocks that may matter\n",
          rest);
    }

    const NameTable& names() const override { return scanner_->names(); }
    std::span<const NamespaceBinding> root_declarations() const override {
      return scanner_->root_declarations();
    }
    uint64_t bytes_read() const override {
      return earlier_bytes_ + scanner_->input().bytes_read;
    }

   private:
    absl::StatusOr<std::shared_ptr<Reader>> Read(std::span<const Query> queries,
                                                 Content content) override {
      if (std::exchange(used_, true)) {
        earlier_bytes_ = bytes_read();
        XYLEM_ASSIGN_OR_RETURN(scanner_, document_.NewScanner());
      }
      return scanner_->Read(PatternOf(queries, content));
    }

    const ScannedDocument& document_;
    std::shared_ptr<Scanner> scanner_;
    bool used_ = false;
    uint64_t earlier_bytes_ = 0;
  };

  absl::StatusOr<std::shared_ptr<Scanner>> NewScanner() const {
    XYLEM_ASSIGN_OR_RETURN(auto raw, raw_());
    return Scanner::Open(std::move(raw), scan_);
  }

  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t /*document*/) const override {
    XYLEM_ASSIGN_OR_RETURN(auto scanner, NewScanner());
    if (!scanner->is_nested())
      return std::make_unique<ScannedSource>(*this, std::move(scanner));
    XYLEM_ASSIGN_OR_RETURN(auto inner, scanner->Read(std::nullopt));
    return SourceOfNested(std::move(inner), options_);
  }

  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t /*document*/) const override {
    XYLEM_ASSIGN_OR_RETURN(const auto scanner, NewScanner());
    return scanner->Read(std::nullopt);
  }

  const std::string name_;
  const ReaderFactory raw_;
  const QueryOptions options_;
  const ScanOptions scan_;
};

}  // namespace

bool CompressedDocument::Recognizes(std::string_view head) {
  return head.starts_with(FileMagic());
}

bool CompressedDocument::Recognizes(const Reader& reader) {
  return DeclaresCompression(reader);
}

absl::StatusOr<std::unique_ptr<CompressedDocument>> CompressedDocument::Open(
    const std::string& path, const QueryOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(auto file, RandomAccessFile::Open(path));
  std::unique_ptr<StructureTable> table = StructureTable::Find(*file);
  if (table != nullptr && HeadFitsTable(*file, *table))
    return std::make_unique<TabledDocument>(std::move(file), std::move(table),
                                            options);

  ReaderOptions reader = options.reader;
  reader.load_external = reader.strict = false;
  return std::make_unique<ScannedDocument>(path, XmlFile(path, reader),
                                           table != nullptr, options);
}

std::unique_ptr<CompressedDocument> CompressedDocument::FromReader(
    std::unique_ptr<Reader> reader, const QueryOptions& options) {
  std::string name = reader->input().name;
  return std::make_unique<ScannedDocument>(
      std::move(name), ReadOnce(std::move(reader)), false, options);
}

}  // namespace xylem::compress
