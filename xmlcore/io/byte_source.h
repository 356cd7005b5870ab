#ifndef XYLEM_XMLCORE_IO_BYTE_SOURCE_H_
#define XYLEM_XMLCORE_IO_BYTE_SOURCE_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"

namespace xylem {

// Bytes that any threads can read at any place, from `start` on.
struct RandomBytes {
  // Fills `buffer`, unless the end comes first, and returns how much of it.
  std::function<absl::StatusOr<size_t>(uint64_t offset, std::span<char> buffer)>
      read;
  uint64_t start = 0;
};

// Bytes that are read once, in order.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  // Fills the start of `buffer`, which is not empty, and returns how much of
  // it: 0 only at the end. All the bytes before a fault come before its error.
  virtual absl::StatusOr<size_t> Read(std::span<char> buffer) = 0;

  // False if Read would wait for a pipe even after this long.
  virtual bool IsReady(std::chrono::milliseconds /*patience*/) { return true; }

  // Lets it work ahead on so many threads, the caller's included.
  virtual void UseThreads(int /*threads*/) {}

  // The rest, if it lies in a file or in memory as Read would give it; and so
  // does what Read has given. After that there is to be no Read.
  virtual std::optional<RandomBytes> TakeRandomAccess() { return std::nullopt; }
};

// A source whose next bytes can be looked at first.
class PeekableSource final : public ByteSource {
 public:
  explicit PeekableSource(std::unique_ptr<ByteSource> source)
      : source_(std::move(source)) {}

  // With bytes that were read from `source` before. Null is a source that has
  // ended.
  PeekableSource(std::string first, std::unique_ptr<ByteSource> source)
      : source_(std::move(source)),
        ahead_(std::move(first)),
        ended_(source_ == nullptr) {}

  // At least `size` bytes, unless the end or an error comes first. Valid until
  // the next call of Peek or Read.
  std::string_view Peek(size_t size) { return Fill(size, size); }

  // The same, but once it has `least` bytes it does not wait for a pipe.
  std::string_view PeekSoon(size_t size, size_t least = 1) {
    return Fill(size, least);
  }

  // For telling a format: as Peek, but what starts like XML does not wait.
  std::string_view PeekHead(size_t size);

  // Nothing follows what has been shown.
  bool ended() const { return ended_; }

  // Drops bytes that Peek has shown.
  void Skip(size_t size) { position_ += size; }

  // Its memory, as an empty string.
  std::string TakeBuffer() && {
    ahead_.clear();
    return std::move(ahead_);
  }

  // The error that stopped Peek short, if any.
  const absl::Status& status() const { return status_; }

  absl::StatusOr<size_t> Read(std::span<char> buffer) override;
  bool IsReady(std::chrono::milliseconds patience) override;
  void UseThreads(int threads) override;
  std::optional<RandomBytes> TakeRandomAccess() override;

 private:
  std::string_view Fill(size_t size, size_t least);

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
