#ifndef XYLEM_XMLCORE_IO_BYTE_SOURCE_H_
#define XYLEM_XMLCORE_IO_BYTE_SOURCE_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"

namespace xylem {

// Bytes that are read once, in order.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  // Fills the start of `buffer`, which is not empty, and returns how much of
  // it: 0 only at the end. All the bytes before a fault come before its error.
  virtual absl::StatusOr<size_t> Read(std::span<char> buffer) = 0;
};

// A source whose next bytes can be looked at first.
class PeekableSource final : public ByteSource {
 public:
  explicit PeekableSource(std::unique_ptr<ByteSource> source)
      : source_(std::move(source)) {}

  // At least `size` bytes, unless the end or an error comes first. Valid until
  // the next call of Peek or Read.
  std::string_view Peek(size_t size);

  // Drops bytes that Peek has shown.
  void Skip(size_t size) { position_ += size; }

  // The error that stopped Peek short, if any.
  const absl::Status& status() const { return status_; }

  absl::StatusOr<size_t> Read(std::span<char> buffer) override;

 private:
  std::unique_ptr<ByteSource> source_;
  std::string ahead_;
  size_t position_ = 0;
  bool ended_ = false;
  absl::Status status_;
};

// Appends the rest of `source` to `text`, but not much more than `limit`
// bytes. After an error, `text` holds what came before it.
absl::Status ReadAll(ByteSource& source, size_t limit, std::string& text);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_BYTE_SOURCE_H_
