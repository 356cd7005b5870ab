// The container of every store: numbered blocks, each with a checksum, in a
// file that appears whole or not at all. docs/formats/store-file.md has the
// layout.
//
//   auto writer = StoreWriter::Create("a.store", {"example", 1});
//   const uint64_t block = (*writer)->Add("bytes");
//   (*writer)->Commit();
//
//   auto reader = StoreReader::Open("a.store", {"example", 1});
//   (*reader)->Block(block);  // "bytes"

#ifndef XYLEM_XMLCORE_STORE_STORE_FILE_H_
#define XYLEM_XMLCORE_STORE_STORE_FILE_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/locked_file.h"
#include "xmlcore/io/output.h"

namespace xylem {

struct StoreFormat {
  std::string kind;  // One to eight characters.

  // Of that kind's blocks. To a reader: the newest that it knows.
  uint32_t version = 1;

  // Later writers can add parts to the file, each with blocks of its own.
  bool grows = false;
};

// Whether a file that starts with `head` means to be a store.
bool LooksLikeStore(std::string_view head);

// The kind that the first 32 bytes of a store give, unchecked; else nothing.
std::string_view KindOfStore(std::string_view head);

class StoreReader;

class StoreWriter {
 public:
  static absl::StatusOr<std::unique_ptr<StoreWriter>> Create(
      const std::string& path, const StoreFormat& format);

  // For a part after `last`, which was opened under the lock on `file`, and can
  // grow. `file` must outlive the writer.
  static absl::StatusOr<std::unique_ptr<StoreWriter>> Extend(
      LockedFile& file, const StoreReader& last);

  StoreWriter(const StoreWriter&) = delete;
  StoreWriter& operator=(const StoreWriter&) = delete;
  ~StoreWriter();

  // Returns the block's number: 0, 1, 2 and so on. An error shows in Commit.
  uint64_t Add(std::string_view block);

  // The number that the next block will get.
  uint64_t block_count() const;

  // Any error so far.
  const absl::Status& status() const { return output_->status(); }

  // Until this succeeds, the path has what it had before.
  absl::Status Commit();

 private:
  StoreWriter(bool grows, uint64_t start)
      : grows_(grows), start_(start), end_(start) {}

  // It has the first, or else the other two.
  std::unique_ptr<AtomicFile> new_file_;
  LockedFile* old_file_ = nullptr;
  std::optional<Output> appended_;

  Output* output_ = nullptr;
  const bool grows_;
  const uint64_t start_;
  uint64_t end_;
  std::string directory_;
};

// Maps a store file. Opening reads only its two ends, and a block is checked
// when it is first asked for. Any threads can share a reader. Of a file that
// grows, it has the blocks of the part that was last when it was opened.
class StoreReader {
 public:
  static absl::StatusOr<std::unique_ptr<StoreReader>> Open(
      const std::string& path, const StoreFormat& format);

  // `bytes` must outlive the reader.
  static absl::StatusOr<std::unique_ptr<StoreReader>> FromMemory(
      std::string_view bytes, const StoreFormat& format);

  // The part that ends after `size` bytes of the file.
  absl::StatusOr<std::unique_ptr<StoreReader>> PartEndingAt(
      uint64_t size) const;

  uint32_t version() const { return version_; }
  bool grows() const { return grows_; }

  // Of the file, up to the end of this part.
  uint64_t size() const { return bytes_.size(); }

  uint64_t block_count() const { return checked_.size(); }

  // Valid while the reader is. In a file, it starts at a multiple of 8 bytes.
  absl::StatusOr<std::string_view> Block(uint64_t number) const;

  // As the directory says, without reading the block; 0 if there is none.
  uint64_t BlockSize(uint64_t number) const;

  // Checks every byte up to size().
  absl::Status Verify() const;

  // The sizes of the distinct blocks that have been asked for.
  uint64_t bytes_read() const { return bytes_read_; }

 private:
  StoreReader(std::string name, std::string_view bytes,
              std::shared_ptr<void> mapping)
      : name_(std::move(name)), bytes_(bytes), mapping_(std::move(mapping)) {}

  absl::Status ReadHeader(std::string_view head, const StoreFormat& format);
  absl::Status ReadFooter();
  absl::Status VerifyPart() const;
  absl::Status Damaged(std::string_view part) const;

  std::string name_;
  std::string_view bytes_;
  std::shared_ptr<void> mapping_;
  uint32_t version_ = 0;
  bool grows_ = false;
  uint64_t start_ = 0;      // The offset of the first block.
  uint64_t directory_ = 0;  // Its offset.
  mutable std::vector<std::atomic<bool>> checked_;
  mutable std::atomic<uint64_t> bytes_read_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_STORE_FILE_H_
