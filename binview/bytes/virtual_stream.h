// The virtual stream of section 3.5: the bytes of a file as commits have left
// them. An address translation table maps its offsets to the original file,
// which is never written, and to a nameless temporary file.

#ifndef XYLEM_BINVIEW_BYTES_VIRTUAL_STREAM_H_
#define XYLEM_BINVIEW_BYTES_VIRTUAL_STREAM_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace xylem {
class Input;
class RandomAccessFile;
}  // namespace xylem

namespace xylem::binview {

// A copy is cheap, and stays as it is when the other grows.
class VirtualStream {
 public:
  // A pipe, or a file in gzip or zstd, is copied to the temporary file.
  static absl::StatusOr<VirtualStream> Open(Input input,
                                            const std::string& path);

  const std::string& name() const;
  uint64_t size() const { return settled_ + tail_.size(); }

  // Any threads can read.
  absl::Status Read(uint64_t offset, std::span<char> buffer) const;
  absl::Status ForEachBlock(
      uint64_t offset, uint64_t size,
      absl::FunctionRef<void(std::string_view)> visit) const;

  // An empty stream on the same files, into which this one can be spliced.
  VirtualStream Successor() const { return VirtualStream(files_); }

  absl::Status Append(std::string_view bytes);
  absl::Status Splice(const VirtualStream& from, uint64_t offset,
                      uint64_t size);

  // The last bytes are in memory, and can be changed; those before are settled.
  // Append leaves its own bytes among them, and a word's worth before.
  std::span<char> tail() { return tail_; }
  uint64_t settled() const { return settled_; }

  size_t extent_count() const { return table_.size(); }

 private:
  struct Files;

  struct Extent {
    uint64_t logical;
    uint64_t length;
    const RandomAccessFile* file;
    uint64_t physical;
  };

  explicit VirtualStream(std::shared_ptr<Files> files)
      : files_(std::move(files)) {}

  // The part of the settled bytes from `offset` that lies in one extent.
  Extent Translate(uint64_t offset, uint64_t most) const;
  void AddExtent(const RandomAccessFile* file, uint64_t physical,
                 uint64_t length);
  absl::Status Settle(size_t keep);

  std::shared_ptr<Files> files_;
  std::vector<Extent> table_;
  uint64_t settled_ = 0;
  std::string tail_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_BYTES_VIRTUAL_STREAM_H_
