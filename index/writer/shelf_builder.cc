#include "index/writer/shelf_builder.h"

#include <cstdint>

#include "index/formats.h"
#include "xmlcore/base/status.h"

namespace xylem::index {

absl::Status CheckOptions(const Options& options) {
  constexpr uint64_t kLeastMemory = 4096;
  constexpr uint64_t kLeastPage = 32;
  constexpr uint64_t kLargestPage = uint64_t{1} << 20;
  if (options.memory_bytes < kLeastMemory)
    return BadArgument("the memory for sorting must be at least ", kLeastMemory,
                       " bytes");
  if (options.page_bytes < kLeastPage || options.page_bytes > kLargestPage) {
    return BadArgument("the size of a page must be from ", kLeastPage, " to ",
                       kLargestPage, " bytes");
  }
  return absl::OkStatus();
}

absl::StatusOr<std::unique_ptr<ShelfBuilder>> ShelfBuilder::Create(
    const std::string& path, const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(auto file, StoreWriter::Create(path, VolumeFormat()));
  return std::unique_ptr<ShelfBuilder>(
      new ShelfBuilder(std::move(file), path, options));
}

absl::StatusOr<std::unique_ptr<ShelfBuilder>> ShelfBuilder::Extend(
    LockedFile& file, const Shelf& old, size_t volumes,
    const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(auto part, StoreWriter::Extend(file, old.file()));
  std::unique_ptr<ShelfBuilder> builder(
      new ShelfBuilder(std::move(part), old.name(), options));
  builder->catalog_ = old.catalog();
  builder->catalog_.volumes.resize(volumes);
  builder->catalog_.runs.clear();
  return builder;
}

absl::Status ShelfBuilder::Add(const std::string& name, Reader& reader) {
  catalog_.Add(catalog_.volumes.size(), volume_.document_count());
  return volume_.Add(name, reader);
}

absl::Status ShelfBuilder::Commit() {
  if (volume_.document_count() > 0) {
    XYLEM_ASSIGN_OR_RETURN(catalog_.volumes.emplace_back().layout_block,
                           volume_.Finish());
  }
  file_->Add(catalog_.Encode());
  return file_->Commit();
}

}  // namespace xylem::index
