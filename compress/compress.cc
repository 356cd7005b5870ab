// Nakao, section 4.2: the steps of compression, in their order.

#include "compress/compress.h"

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "compress/cold_selection.h"
#include "compress/digest.h"
#include "compress/options.h"
#include "compress/own_markup.h"
#include "compress/sequential_scanner.h"
#include "compress/stretch_drafter.h"
#include "compress/stretch_writer.h"
#include "compress/structure_table.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/store.h"
#include "xmlcore/store/fresh_prefix.h"
#include "xmlcore/workload/binding.h"

namespace xylem::compress {
namespace {

constexpr uint64_t kLargestBlock = uint64_t{1} << 30;

absl::StatusOr<Options> Checked(Options options) {
  if (!(options.alpha >= 0 && options.alpha <= 1))
    return BadArgument("alpha must be from 0 to 1");
  if (!(options.beta >= 0 && options.beta <= 1))
    return BadArgument("beta must be from 0 to 1");
  if (options.block_bytes == 0 || options.block_bytes > kLargestBlock)
    options.block_bytes = kLargestBlock;
  options.stretch_bytes =
      std::clamp<uint64_t>(options.stretch_bytes, 1, kLargestBlock);
  return options;
}

// Whether the document is itself a compressed one, and whole.
absl::StatusOr<bool> IsCompressed(const ReaderFactory& document) {
  XYLEM_ASSIGN_OR_RETURN(auto reader, document());
  if (!DeclaresCompression(*reader)) return false;
  const auto inflated = InflateAll(std::move(reader), {});
  return inflated.ok() && Exhaust(**inflated).ok();
}

class FileWriter {
 public:
  FileWriter(const Selection& selection, bool is_nested, const Options& options,
             AtomicFile& file)
      : selection_(selection),
        is_nested_(is_nested),
        options_(options),
        file_(file),
        prefix_(FreshPrefix("xc").Choose(selection.guide)) {
    while (uri_.size() <= selection.longest_lookalike) uri_ += ":again";
  }

  absl::StatusOr<Report> Write(Reader& reader) {
    StretchWriter writer(options_, prefix_, file_.output(), table_);
    const std::string& doctype = selection_.guide.doctype;
    writer.Add({Stretch::Kind::kOwn,
                Cat(FileMagic(), uri_, " ", kFormatVersion, "?>\n", doctype,
                    doctype.empty() ? "" : "\n"),
                {},
                {}});

    // The digest is of the file as written, so it is filled in afterwards.
    uint64_t offset = 0;
    uint64_t stretch = 0;
    const auto note_place = [&] {
      writer.Flush();
      offset = table_.file_size();
      stretch = table_.stretch_count();
    };
    XYLEM_RETURN_IF_ERROR(
        DraftDocument(reader, selection_, options_,
                      RootAttributes(std::string(2 * Digest::kHashDigits, '0')),
                      note_place, writer));
    XYLEM_ASSIGN_OR_RETURN(const std::string digest, DigestOfFile());
    XYLEM_RETURN_IF_ERROR(file_.Overwrite(offset, RootAttributes(digest)));
    table_.Rehash(stretch, RootAttributes(digest));

    table_.Write(selection_.guide, uri_, is_nested_, file_.output());
    XYLEM_RETURN_IF_ERROR(file_.output().Flush());
    XYLEM_ASSIGN_OR_RETURN(const auto written,
                           RandomAccessFile::Open(file_.provisional_path()));
    XYLEM_RETURN_IF_ERROR(file_.Commit());
    return Report{written->size(), table_.block_count(), {}};
  }

 private:
  std::string RootAttributes(const std::string& digest) const {
    std::string ids;
    for (const auto& [element, attribute] : selection_.guide.id_attributes)
      ids += Cat(ids.empty() ? "" : " ", element, " ", attribute);

    // None of the values needs escapes.
    const auto attribute = [&](std::string_view name, std::string_view value) {
      return value.empty() ? ""
                           : Cat(" ", prefix_, ":", name, "=\"", value, "\"");
    };
    return Cat(" xmlns:", prefix_, "=\"", uri_, "\"",
               attribute(kFormatAttribute, Cat(kFormatVersion)),
               attribute(kIdsAttribute, ids),
               attribute(kNestedAttribute, is_nested_ ? "yes" : ""),
               attribute(kDigestAttribute, digest));
  }

  absl::StatusOr<std::string> DigestOfFile() {
    XYLEM_RETURN_IF_ERROR(file_.output().Flush());
    XYLEM_ASSIGN_OR_RETURN(
        const auto reader,
        XmlFile(file_.provisional_path(), {.threads = options_.threads})());
    Digest digest(*reader, uri_);
    XYLEM_RETURN_IF_ERROR(
        reader->ForEachBatch([&](std::span<const Event> batch) {
          digest.Add(batch);
          return absl::OkStatus();
        }));
    return digest.Finish();
  }

  const Selection& selection_;
  const bool is_nested_;
  const Options& options_;
  AtomicFile& file_;
  const std::string prefix_;
  std::string uri_{kNamespace};
  StructureTableBuilder table_;
};

}  // namespace

absl::StatusOr<Report> Compress(const ReaderFactory& document,
                                const Workload& workload,
                                const std::string& output,
                                const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(const Options checked, Checked(options));
  XYLEM_ASSIGN_OR_RETURN(const auto file, AtomicFile::Create(output));
  XYLEM_ASSIGN_OR_RETURN(auto reader, document());
  XYLEM_ASSIGN_OR_RETURN(const Selection selection,
                         Select(*reader, workload, checked));
  XYLEM_ASSIGN_OR_RETURN(
      std::vector<std::string> warnings,
      WarnOfEmptyQueries(workload, selection.guide, document));

  bool is_nested = false;
  if (selection.longest_lookalike > 0) {
    XYLEM_ASSIGN_OR_RETURN(is_nested, IsCompressed(document));
  }
  if (is_nested)
    warnings.emplace_back(
        "the input is compressed already, and is kept as it is; to apply "
        "another workload, restore it first");

  XYLEM_ASSIGN_OR_RETURN(reader, document());
  XYLEM_ASSIGN_OR_RETURN(
      Report report,
      FileWriter(selection, is_nested, checked, *file).Write(*reader));
  report.warnings = std::move(warnings);
  return report;
}

}  // namespace xylem::compress
