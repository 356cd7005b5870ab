#ifndef XYLEM_XMLCORE_IO_RANDOM_ACCESS_FILE_H_
#define XYLEM_XMLCORE_IO_RANDOM_ACCESS_FILE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace xylem {

// A regular file that any threads can read at any offset.
class RandomAccessFile {
 public:
  static absl::StatusOr<std::unique_ptr<RandomAccessFile>> Open(
      const std::string& path);

  RandomAccessFile(const RandomAccessFile&) = delete;
  RandomAccessFile& operator=(const RandomAccessFile&) = delete;
  ~RandomAccessFile();

  // Fills all of `buffer`.
  absl::Status Read(uint64_t offset, std::span<char> buffer) const;
  absl::StatusOr<std::string> Read(uint64_t offset, uint64_t size) const;

  const std::string& path() const { return path_; }
  uint64_t size() const { return size_; }  // When it was opened.

 private:
  RandomAccessFile(std::string path, int descriptor)
      : path_(std::move(path)), descriptor_(descriptor) {}

  absl::Status CutShort(uint64_t end) const;

  std::string path_;
  int descriptor_;
  uint64_t size_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_RANDOM_ACCESS_FILE_H_
