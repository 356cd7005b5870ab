#include "cli/advise/specimen.h"

#include <functional>
#include <memory>
#include <string_view>

#include "absl/status/status.h"
#include "cli/advise/sample.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/gzip_block.h"
#include "xmlcore/io/output.h"
#include "xmlcore/io/zstd_block.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::cli {
namespace {

constexpr size_t kFrameBytes = size_t{4} << 20;
constexpr int kZstdLevel = 3;

// Returns the bytes that `write` has given.
absl::StatusOr<uint64_t> Pack(
    AtomicFile& file, std::string_view container,
    const std::function<absl::Status(Output&)>& write) {
  uint64_t written = 0;
  const auto drain = [&](std::string_view bytes) {
    written += bytes.size();
    if (container.empty()) {
      file.output().Write(bytes);
    } else {
      file.output().Write(container == "gzip"
                              ? GzipCompress(bytes)
                              : ZstdCompress(bytes, kZstdLevel));
    }
    return file.output().status();
  };
  Output output(drain, kFrameBytes);
  XYLEM_RETURN_IF_ERROR(write(output));
  XYLEM_RETURN_IF_ERROR(output.Flush());
  XYLEM_RETURN_IF_ERROR(file.output().Flush());
  return written;
}

}  // namespace

absl::StatusOr<Specimen> TakeSpecimen(const std::string& path,
                                      const InputOptions& options,
                                      uint64_t most_bytes,
                                      const TemporaryDirectory& scratch) {
  XYLEM_ASSIGN_OR_RETURN(const auto store, OpenInput(path, options));
  if (store->document_count() != 1)
    return BadArgument(path, ": holds ", store->document_count(),
                       " documents, but xylem advise takes one");

  // The copy of a pipe has no name unless it is needed, so that it goes with
  // the process.
  Specimen whole = {path, IsRereadable(path)};
  ReaderFactory document = [&] { return store->NewReader(); };
  std::unique_ptr<AtomicFile> copy;
  if (!whole.is_original) {
    whole.path = scratch.PathOf("input");
    XYLEM_ASSIGN_OR_RETURN(copy, AtomicFile::Create(whole.path));
    XYLEM_ASSIGN_OR_RETURN(const auto reader, document());
    XYLEM_RETURN_IF_ERROR(
        Pack(*copy, reader->input().container, [&](Output& output) {
          return WriteDocument(*reader, output);
        }).status());
    document = XmlFile(copy->provisional_path());
  }

  XYLEM_ASSIGN_OR_RETURN(const Outline outline, TakeOutline(document));
  whole.xml_bytes = whole.whole_xml_bytes = outline.xml_bytes;
  if (outline.xml_bytes > most_bytes) {
    const double share = static_cast<double>(most_bytes) /
                         static_cast<double>(outline.xml_bytes);
    Specimen sample = {scratch.PathOf("sample"), false, 0, outline.xml_bytes};
    XYLEM_ASSIGN_OR_RETURN(const auto file, AtomicFile::Create(sample.path));
    XYLEM_ASSIGN_OR_RETURN(
        sample.xml_bytes, Pack(*file, outline.container, [&](Output& output) {
          return WriteSample(document, outline, share, output);
        }));
    if (sample.is_sample()) {
      XYLEM_RETURN_IF_ERROR(file->Commit());
      return sample;
    }
  }

  if (copy != nullptr) XYLEM_RETURN_IF_ERROR(copy->Commit());
  return whole;
}

}  // namespace xylem::cli
