// Chooses, for each query, between Nakao's section 5.4 (published_query.h) and
// our ways (stream_integration.h).

#include "partition/partitioned_document.h"

#include <algorithm>
#include <filesystem>
#include <numeric>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "partition/catalog.h"
#include "partition/census.h"
#include "partition/fragment_reader.h"
#include "partition/published_query.h"
#include "partition/rewriting.h"
#include "partition/slicing.h"
#include "partition/stream_integration.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/stored_xml.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/source/source.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

namespace xylem::partition {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMostQueriesShown = 40;

// A tree with its index takes about as long as streaming so many times.
constexpr uint64_t kReadingsForEachLoad = 4;

class PartitionSource final : public ReaderSource {
 public:
  PartitionSource(const Catalog& catalog, const QueryOptions& options,
                  std::shared_ptr<InputInfo> info, PhaseTimes& times,
                  const Slice& slice = {})
      : ReaderSource(kWindowBytes, options.builds_tree),
        catalog_(catalog),
        options_(options),
        info_(std::move(info)),
        times_(times),
        slice_(slice) {}

  absl::StatusOr<Slicing> Divide(const Query& query, Content content,
                                 size_t most) const {
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    if (options_.method == Method::kPublished)
      return Slicing{{}, "the published plan joins whole fragments"};
    if (std::string obstacle = ObstacleToSlicing(bound, content);
        !obstacle.empty())
      return Slicing{{}, std::move(obstacle)};
    return ChooseSlices(catalog_, PlanFor({&bound, 1}, content), most);
  }

  // Each query reads its own fragments, which is what partitioning is for. But
  // those that would parse the same bytes again and again share one tree.
  absl::Status Prepare(std::span<const Query> queries,
                       Content content) override {
    if (options_.builds_tree) return ReaderSource::Prepare(queries, content);
    if (options_.method == Method::kPublished) return absl::OkStatus();

    std::vector<Query> parsing;
    std::vector<Query> bound;
    uint64_t bytes_apart = 0;
    for (const Query& query : queries) {
      XYLEM_ASSIGN_OR_RETURN(const Query one, Bound(query));
      if (WayFor(AsSimplePath(*one.parsed().expr), content != Content::kText) !=
          Method::kMerging)
        continue;
      parsing.push_back(query);
      bound.push_back(one);
      bytes_apart += BytesOf(PlanFor({&one, 1}, content));
    }
    if (parsing.empty() ||
        bytes_apart <= kReadingsForEachLoad * BytesOf(PlanFor(bound, content)))
      return absl::OkStatus();
    return ReaderSource::Prepare(parsing, content);
  }

  absl::Status Run(const Query& query, ResultSink& sink) override {
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    const auto steps = AsSimplePath(*bound.parsed().expr);
    switch (WayFor(steps, sink.takes_xml())) {
      case Method::kPublished:
        return RunAsPublished(catalog_, *steps, info_, options_.reader, sink,
                              times_);
      case Method::kCopying:
        return CopyElements(catalog_, Match(*steps),
                            PlanFor({&bound, 1}, sink.content()), threads(),
                            info_, sink);
      default:
        return ReaderSource::Run(query, sink);
    }
  }

  absl::StatusOr<std::string> Explain(const Query& query,
                                      const ResultSink& sink) const override {
    XYLEM_ASSIGN_OR_RETURN(const Query bound, Bound(query));
    const auto steps = AsSimplePath(*bound.parsed().expr);
    std::string text =
        Cat("fragments:\n",
            Indented(ShowFiles(PlanFor({&bound, 1}, sink.content()))));
    text += steps.has_value()
                ? Cat("rewritten:\n",
                      Indented(ShowRewritten(Match(*steps), sink.content())))
                : "rewritten: no, as it is not a plain path; it runs on the "
                  "merged fragments\n";

    const Method way = WayFor(steps, sink.takes_xml());
    if (way == Method::kPublished)
      return Cat(text, "integration: structural join and sort, in memory\n");
    if (way == Method::kCopying)
      return Cat(text,
                 "integration: merged in document order; the results are "
                 "copied without parsing\n");
    XYLEM_ASSIGN_OR_RETURN(const std::string rest,
                           ReaderSource::Explain(query, sink));
    return Cat(text, "integration: merged in document order, and parsed\n",
               rest);
  }

  const NameTable& names() const override { return *catalog_.guide.names; }
  std::span<const NamespaceBinding> root_declarations() const override {
    return catalog_.guide.root_declarations;
  }
  uint64_t bytes_read() const override { return info_->bytes_read; }

 private:
  int threads() const { return ThreadCount(options_.reader.threads); }
  std::vector<uint8_t> Match(std::span<const PathStep> steps) const {
    return catalog_.guide.summary.Match(steps, names());
  }

  Method WayFor(const std::optional<std::vector<PathStep>>& steps,
                bool takes_xml) const {
    const bool selects_elements =
        steps.has_value() &&
        steps->back().test.kinds == KindsOf(NodeKind::kElement);
    if (!selects_elements || !takes_xml || options_.builds_tree)
      return Method::kMerging;
    if (options_.method == Method::kPublished && HasPublishedForm(catalog_))
      return Method::kPublished;
    if (options_.method == Method::kCopying && CanCopy(catalog_, Match(*steps)))
      return Method::kCopying;
    return Method::kMerging;
  }

  ReadingPlan PlanFor(std::span<const Query> queries, Content content) const {
    ReadingPlan plan = PlanReading(
        catalog_,
        PartsFor(queries, content, catalog_.guide, catalog_.declarations),
        options_.method != Method::kPublished);
    Restrict(catalog_, slice_, plan);
    return plan;
  }

  absl::StatusOr<std::shared_ptr<Reader>> Read(std::span<const Query> queries,
                                               Content content) override {
    return ReadStoredXml(
        Integrate(catalog_, PlanFor(queries, content), threads(), info_), info_,
        catalog_.guide.id_attributes, options_.reader);
  }

  uint64_t BytesOf(const ReadingPlan& plan) const {
    uint64_t bytes = 0;
    for (size_t i = 0; i < plan.stretches.size(); ++i)
      bytes += plan.stretches[i] * catalog_.stretches[i].size;
    return bytes;
  }

  std::string ShowFiles(const ReadingPlan& plan) const {
    std::vector<uint64_t> bytes(catalog_.files.size());
    for (size_t i = 0; i < plan.stretches.size(); ++i)
      bytes[catalog_.stretches[i].file] +=
          plan.stretches[i] * catalog_.stretches[i].size;
    std::string text;
    for (size_t file = 0; file < bytes.size(); ++file) {
      if (bytes[file] > 0)
        text += Cat(catalog_.files[file].name, ": reads ", bytes[file], " of ",
                    catalog_.files[file].size, " bytes\n");
    }
    return text.empty() ? "none\n" : text;
  }

  std::string ShowRewritten(std::vector<uint8_t> paths, Content content) const {
    size_t left_out = 0;
    size_t kept = 0;
    for (uint8_t& flag : paths) {
      if (flag != 0 && ++kept > kMostQueriesShown)
        left_out += std::exchange(flag, 0);
    }
    std::string text;
    for (const RewrittenQuery& query :
         Rewrite(catalog_, paths, content != Content::kNone)) {
      text += Cat(FileName(query.fragment, 0), ": ", query.xpath,
                  query.fills_cuts ? "  [joined in]\n" : "\n");
    }
    if (left_out > 0)
      text += Cat("and the same for ", left_out, " more paths\n");
    return text.empty() ? "nothing\n" : text;
  }

  const Catalog& catalog_;
  const QueryOptions& options_;
  const std::shared_ptr<InputInfo> info_;
  PhaseTimes& times_;
  const Slice slice_;
};

class Directory final : public PartitionedDocument {
 public:
  Directory(std::unique_ptr<Catalog> catalog, QueryOptions options)
      : catalog_(std::move(catalog)), options_(std::move(options)) {}

  std::string name() const override { return catalog_->directory; }

  absl::StatusOr<Slicing> Divide(const Query& query, Content content,
                                 size_t most) const override {
    return PartitionSource(*catalog_, options_, NewInfo(), times_)
        .Divide(query, content, most);
  }

  std::unique_ptr<Source> SourceOfSlice(const Slice& slice) const override {
    return std::make_unique<PartitionSource>(*catalog_, options_, NewInfo(),
                                             times_, slice);
  }

  Seconds published_phases() const override {
    const auto seconds = [](uint64_t nanoseconds) {
      return static_cast<double>(nanoseconds) / 1e9;
    };
    return {seconds(times_.analysis), seconds(times_.evaluation),
            seconds(times_.integration)};
  }

  absl::Status Verify() const override {
    XYLEM_RETURN_IF_ERROR(catalog_->store->Verify());
    std::set<std::string> listed;
    std::string bytes;
    for (size_t file = 0; file < catalog_->files.size(); ++file) {
      const FragmentFile& entry = catalog_->files[file];
      XYLEM_ASSIGN_OR_RETURN(const OpenFile opened,
                             OpenFragmentFile(*catalog_, file));
      for (const Stretch& end : EndsOf(entry))
        XYLEM_RETURN_IF_ERROR(ReadStretch(*opened, end, bytes));
      listed.insert(entry.name);
    }

    std::error_code error;
    for (const fs::directory_entry& entry :
         fs::directory_iterator(name(), error)) {
      const std::string file = entry.path().filename();
      if (LooksLikeFileName(file) && !listed.contains(file))
        return BadData(entry.path().native(),
                       ": the fragment does not belong to this partition");
    }
    XYLEM_ASSIGN_OR_RETURN(const auto reader, NewReader());
    return Exhaust(*reader);
  }

  absl::StatusOr<Facts> Describe() const override {
    Facts facts = {{"kind", "partition"},
                   {"format", Cat(catalog_->store->version())},
                   {"bytes", Cat(TotalBytes())},
                   {"fragments", Cat(catalog_->descriptions.size())},
                   {"files", Cat(catalog_->files.size())}};
    AddSummaryFacts(catalog_->guide.summary, facts);
    std::vector<size_t> files(catalog_->files.size());
    std::iota(files.begin(), files.end(), 0);
    std::ranges::stable_sort(
        files, {}, [&](size_t file) { return catalog_->files[file].fragment; });
    for (const size_t file : files) {
      XYLEM_RETURN_IF_ERROR(OpenFragmentFile(*catalog_, file).status());
      const FragmentFile& entry = catalog_->files[file];
      facts.emplace_back(
          entry.name,
          Cat(entry.size, " bytes: ", catalog_->descriptions[entry.fragment]));
    }
    return facts;
  }

  // Figure 5.6.
  absl::Status WriteLayout(Output& output) const override {
    output.Write("id\tpath\tfragment\tfragment_of_text\n");
    const Guide& guide = catalog_->guide;
    for (PathId path = 1; path < guide.summary.size(); ++path) {
      output.Write(Cat(path, "\t", guide.summary.ToString(path, *guide.names),
                       "\t", catalog_->FragmentOf(TagsOf(path)) + 1, "\t",
                       catalog_->FragmentOf(LeavesOf(path)) + 1, "\n"));
    }
    return output.status();
  }

 private:
  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t /*document*/) const override {
    return std::make_unique<PartitionSource>(*catalog_, options_, NewInfo(),
                                             times_);
  }

  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t /*document*/) const override {
    const ReadingPlan all = {
        std::vector<uint8_t>(catalog_->of_part.size(), 1),
        std::vector<uint8_t>(catalog_->stretches.size(), 1)};
    const auto info = NewInfo();
    return ReadStoredXml(
        Integrate(*catalog_, all, ThreadCount(options_.reader.threads), info),
        info, catalog_->guide.id_attributes, options_.reader);
  }

  uint64_t TotalBytes() const {
    uint64_t bytes = 0;
    for (const FragmentFile& file : catalog_->files) bytes += file.size;
    return bytes;
  }

  std::shared_ptr<InputInfo> NewInfo() const {
    return NewInputInfo(name(), TotalBytes());
  }

  const std::unique_ptr<Catalog> catalog_;
  const QueryOptions options_;
  mutable PhaseTimes times_;
};

}  // namespace

bool PartitionedDocument::Recognizes(const std::string& directory) {
  std::error_code error;
  if (fs::exists(Cat(directory, "/", kGuideFile), error)) return true;
  for (const fs::directory_entry& entry :
       fs::directory_iterator(directory, error)) {
    if (!LooksLikeFileName(entry.path().filename().native()) ||
        !entry.is_regular_file(error))
      continue;
    auto input = Input::Open(entry.path());
    constexpr size_t kHeadSize = 160;
    return input.ok() &&
           input->Peek(kHeadSize).substr(0, kHeadSize).find(kNamespace) !=
               std::string_view::npos;
  }
  return false;
}

absl::StatusOr<std::unique_ptr<PartitionedDocument>> PartitionedDocument::Open(
    const std::string& directory, const QueryOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(auto catalog, Catalog::Open(directory));
  return std::make_unique<Directory>(std::move(catalog), options);
}

}  // namespace xylem::partition
