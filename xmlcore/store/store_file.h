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
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/io/atomic_file.h"

namespace xylem {

struct StoreFormat {
  std::string kind;  // One to eight characters.

  // Of that kind's blocks. To a reader: the newest that it knows.
  uint32_t version = 1;
};

// Whether a file that starts with `head` means to be a store.
bool LooksLikeStore(std::string_view head);

// The kind that the first 32 bytes of a store give, unchecked; else nothing.
std::string_view KindOfStore(std::string_view head);

class StoreWriter {
 public:
  static absl::StatusOr<std::unique_ptr<StoreWriter>> Create(
      const std::string& path, const StoreFormat& format);

  // Returns the block's number: 0, 1, 2 and so on. An error shows in Commit.
  uint64_t Add(std::string_view block);

  // The number that the next block will get.
  uint64_t block_count() const;

  // Any error so far.
  const absl::Status& status() const { return file_->output().status(); }

  // Until this succeeds, the path has what it had before.
  absl::Status Commit();

 private:
  explicit StoreWriter(std::unique_ptr<AtomicFile> file)
      : file_(std::move(file)) {}

  std::unique_ptr<AtomicFile> file_;
  std::string directory_;
  uint64_t size_ = 0;
};

// Maps a store file. Opening reads only its two ends, and a block is checked
// when it is first asked for. Any threads can share a reader.
class StoreReader {
 public:
  static absl::StatusOr<std::unique_ptr<StoreReader>> Open(
      const std::string& path, const StoreFormat& format);

  // `bytes` must outlive the reader.
  static absl::StatusOr<std::unique_ptr<StoreReader>> FromMemory(
      std::string_view bytes, const StoreFormat& format);

  uint32_t version() const { return version_; }
  uint64_t size() const { return bytes_.size(); }
  uint64_t block_count() const { return checked_.size(); }

  // Valid while the reader is. In a file, it starts at a multiple of 8 bytes.
  absl::StatusOr<std::string_view> Block(uint64_t number) const;

  // As the directory says, without reading the block; 0 if there is none.
  uint64_t BlockSize(uint64_t number) const;

  // Checks every byte of the file.
  absl::Status Verify() const;

  // The sizes of the distinct blocks that have been asked for.
  uint64_t bytes_read() const { return bytes_read_; }

 private:
  StoreReader(std::string name, std::string_view bytes,
              std::shared_ptr<void> mapping)
      : name_(std::move(name)), bytes_(bytes), mapping_(std::move(mapping)) {}

  absl::Status ReadEnds(const StoreFormat& format);
  absl::Status Damaged(std::string_view part) const;

  std::string name_;
  std::string_view bytes_;
  std::shared_ptr<void> mapping_;
  uint32_t version_ = 0;
  uint64_t directory_ = 0;  // Its offset.
  mutable std::vector<std::atomic<bool>> checked_;
  mutable std::atomic<uint64_t> bytes_read_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_STORE_FILE_H_
