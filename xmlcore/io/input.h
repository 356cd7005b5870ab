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
#include "xmlcore/io/input_info.h"

namespace xylem {

class InputOrigin;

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

  // The same, but XML that trickles through a pipe does not wait for as many.
  std::string_view PeekHead(size_t size) { return bytes_->PeekHead(size); }

  std::unique_ptr<PeekableSource> TakeBytes() && { return std::move(bytes_); }

  // The rest is not part of the stable interface.

  // An input from a source has none.
  const std::shared_ptr<InputOrigin>& origin() const { return origin_; }

  // `directory` is an open one, and `path` is in it from `name_start` on.
  static absl::StatusOr<Input> OpenAt(int directory, const std::string& path,
                                      size_t name_start);

  static absl::StatusOr<Input> Reopen(std::shared_ptr<InputOrigin> origin,
                                      const InputInfo& earlier);

 private:
  Input(std::unique_ptr<PeekableSource> stored, std::shared_ptr<InputInfo> info,
        std::shared_ptr<InputOrigin> origin);

  std::shared_ptr<InputOrigin> origin_;
  std::shared_ptr<InputInfo> info_;
  std::unique_ptr<PeekableSource> bytes_;
};

// All that Input::Open(path) gives.
absl::StatusOr<std::string> ReadWholeFile(const std::string& path);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_INPUT_H_
