#ifndef XYLEM_XMLCORE_IO_INPUT_H_
#define XYLEM_XMLCORE_IO_INPUT_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "xmlcore/io/byte_source.h"

namespace xylem {

// What is known of an input, beside its bytes.
struct InputInfo {
  std::string name;       // For messages.
  std::string directory;  // Of a regular file; otherwise empty.
  std::string container;  // "gzip", "zstd" or empty.
  uint64_t size = 0;      // As stored; 0 if not known.

  // A pipe or a terminal: a read may wait for ever.
  bool may_block = false;

  // Stored bytes read so far. Any thread may look.
  std::atomic<uint64_t> bytes_read = 0;
};

std::shared_ptr<InputInfo> NewInputInfo(std::string name, uint64_t size);

// A file, a pipe or memory, to be read once. If its content is gzip or zstd,
// it is decompressed.
class Input {
 public:
  // "-" is standard input.
  static absl::StatusOr<Input> Open(const std::string& path);

  // `bytes` must outlive the input.
  static Input FromMemory(std::string_view bytes, std::string name = "memory");

  // What `bytes` gives. It is for them to keep `info` up to date.
  static Input FromSource(std::unique_ptr<ByteSource> bytes,
                          std::shared_ptr<InputInfo> info);

  std::shared_ptr<const InputInfo> info() const { return info_; }

  // The first `size` bytes or more, if there are as many.
  std::string_view Peek(size_t size) { return bytes_->Peek(size); }

  std::unique_ptr<PeekableSource> TakeBytes() && { return std::move(bytes_); }

 private:
  Input(std::unique_ptr<ByteSource> stored, std::shared_ptr<InputInfo> info);

  std::shared_ptr<InputInfo> info_;
  std::unique_ptr<PeekableSource> bytes_;
};

// All that Input::Open(path) gives.
absl::StatusOr<std::string> ReadWholeFile(const std::string& path);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_INPUT_H_
