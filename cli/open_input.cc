#include "cli/open_input.h"

#include <filesystem>
#include <string_view>
#include <system_error>
#include <utility>

#include "binview/binary_file.h"
#include "cli/plain_xml.h"
#include "compress/compressed_document.h"
#include "index/index_store.h"
#include "index/options.h"
#include "partition/partitioned_document.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/store/store_file.h"

namespace xylem::cli {
namespace {

using compress::CompressedDocument;

constexpr size_t kHeadSize = 64;

compress::QueryOptions ForCompressed(const InputOptions& options) {
  return {options.builds_tree,
          options.as_published ? compress::Jump::kNever
                               : compress::Jump::kBlocksAndPlain,
          options.reader};
}

absl::StatusOr<std::unique_ptr<Store>> OpenStoreFile(
    const std::string& path, Input input, const InputOptions& options) {
  const std::string_view head = input.Peek(kHeadSize);
  if (!IsRereadable(path) || !input.info()->container.empty()) {
    return absl::FailedPreconditionError(
        Cat(input.info()->name,
            ": this store must be a regular file, and not compressed, to be "
            "mapped"));
  }
  if (xbw::XbwStore::Recognizes(head))
    return xbw::XbwStore::Open(path, {options.reader.threads});
  if (index::IndexStore::Recognizes(head)) {
    return index::IndexStore::Open(
        path, {options.as_published ? index::Approach::kJoin
                                    : index::Approach::kChosen,
               options.reader.threads});
  }
  if (std::filesystem::path(path).filename() == "guide.xylem")
    return BadData(path,
                   ": this is the guide of a partition; give its directory");
  return BadData(path,
                 ": this store holds no documents, or is damaged; its kind is ",
                 Quoted(KindOfStore(head)));
}

absl::StatusOr<std::unique_ptr<Store>> OpenXml(const std::string& path,
                                               Input input,
                                               const InputOptions& options) {
  const bool is_file = IsRereadable(path);
  const bool has_magic = !options.keeps_compression &&
                         CompressedDocument::Recognizes(input.Peek(kHeadSize));
  if (has_magic && is_file)
    return CompressedDocument::Open(path, ForCompressed(options));

  const std::string name = input.info()->name;
  XYLEM_ASSIGN_OR_RETURN(auto reader,
                         Reader::Open(std::move(input), options.reader));
  if (has_magic ||
      (!options.keeps_compression && CompressedDocument::Recognizes(*reader))) {
    if (is_file) return CompressedDocument::Open(path, ForCompressed(options));
    return CompressedDocument::FromReader(std::move(reader),
                                          ForCompressed(options));
  }

  // The first reader has given the warnings.
  ReaderOptions quiet = options.reader;
  quiet.warn = nullptr;
  const ReaderFactory refuse = [name] {
    return absl::FailedPreconditionError(Cat(name, ": cannot be read again"));
  };
  return PlainXml(std::move(reader), is_file ? XmlFile(path, quiet) : refuse,
                  options.builds_tree);
}

}  // namespace

absl::StatusOr<std::unique_ptr<Store>> OpenInput(const std::string& path,
                                                 const InputOptions& options) {
  if (IsStoreDirectory(path)) return OpenPartition(path, options);

  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  if (LooksLikeStore(input.Peek(kHeadSize)))
    return OpenStoreFile(path, std::move(input), options);
  XYLEM_ASSIGN_OR_RETURN(
      const auto binary,
      options.binary.OptionsFor(path, input, options.as_published));
  if (binary.has_value())
    return binview::BinaryFile::Open(std::move(input), path, *binary);
  return OpenXml(path, std::move(input), options);
}

absl::StatusOr<std::unique_ptr<partition::PartitionedDocument>> OpenPartition(
    const std::string& path, const InputOptions& options) {
  using partition::Method;
  return partition::PartitionedDocument::Open(
      path, {options.as_published ? Method::kPublished : Method::kCopying,
             options.builds_tree, options.reader});
}

bool IsStoreDirectory(const std::string& path) {
  return path != "-" && partition::PartitionedDocument::Recognizes(path);
}

bool IsStoreFile(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  absl::StatusOr<Input> input = Input::Open(path);
  return input.ok() && LooksLikeStore(input->Peek(kHeadSize));
}

bool IsRereadable(const std::string& path) {
  std::error_code error;
  return path != "-" && (std::filesystem::is_regular_file(path, error) ||
                         std::filesystem::is_directory(path, error));
}

}  // namespace xylem::cli
