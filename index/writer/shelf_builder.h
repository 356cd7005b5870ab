#ifndef XYLEM_INDEX_WRITER_SHELF_BUILDER_H_
#define XYLEM_INDEX_WRITER_SHELF_BUILDER_H_

#include <cstddef>
#include <memory>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "index/builder.h"
#include "index/options.h"
#include "index/volume/catalog.h"
#include "index/writer/volume_writer.h"
#include "xmlcore/io/locked_file.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

absl::Status CheckOptions(const Options& options);

// Writes an index in format 2, or a further part of one: at most one new
// volume, and a catalog.
class ShelfBuilder final : public Builder {
 public:
  static absl::StatusOr<std::unique_ptr<ShelfBuilder>> Create(
      const std::string& path, const Options& options);

  // It keeps the first `volumes` of `old`, which was opened under the lock on
  // `file`. Both must outlive it.
  static absl::StatusOr<std::unique_ptr<ShelfBuilder>> Extend(
      LockedFile& file, const Shelf& old, size_t volumes,
      const Options& options);

  // Documents that are kept are added here, in their turn.
  Catalog& catalog() { return catalog_; }

  absl::Status Add(const std::string& name, Reader& reader) override;

  // Once, after at least one document and no error.
  absl::Status Commit() override;

 private:
  ShelfBuilder(std::unique_ptr<StoreWriter> file, const std::string& path,
               const Options& options)
      : file_(std::move(file)), volume_(*file_, path, options) {}

  const std::unique_ptr<StoreWriter> file_;
  VolumeWriter volume_;
  Catalog catalog_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_WRITER_SHELF_BUILDER_H_
