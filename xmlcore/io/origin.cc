#include "xmlcore/io/origin.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <span>
#include <utility>

#include "xmlcore/base/status.h"

namespace xylem {
namespace {

// An origin whose bytes any threads can read at any place.
class RandomOrigin : public InputOrigin {
 public:
  absl::StatusOr<std::unique_ptr<PeekableSource>> Open(
      std::shared_ptr<InputInfo> info) override;

  // As RandomBytes::read.
  virtual absl::StatusOr<size_t> ReadAt(uint64_t offset,
                                        std::span<char> buffer) const = 0;
};

class RandomSource final : public ByteSource {
 public:
  RandomSource(std::shared_ptr<const RandomOrigin> origin,
               std::shared_ptr<InputInfo> info)
      : origin_(std::move(origin)), info_(std::move(info)) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    return ReadAt(info_->bytes_read, buffer);
  }

  std::optional<RandomBytes> TakeRandomAccess() override {
    return RandomBytes{[this](uint64_t offset, std::span<char> buffer) {
                         return ReadAt(offset, buffer);
                       },
                       info_->bytes_read};
  }

 private:
  absl::StatusOr<size_t> ReadAt(uint64_t offset, std::span<char> buffer) const {
    XYLEM_ASSIGN_OR_RETURN(const size_t size, origin_->ReadAt(offset, buffer));
    uint64_t known = info_->bytes_read;
    while (size > 0 && known < offset + size &&
           !info_->bytes_read.compare_exchange_weak(known, offset + size)) {
    }
    return size;
  }

  const std::shared_ptr<const RandomOrigin> origin_;
  const std::shared_ptr<InputInfo> info_;
};

absl::StatusOr<std::unique_ptr<PeekableSource>> RandomOrigin::Open(
    std::shared_ptr<InputInfo> info) {
  return std::make_unique<PeekableSource>(std::make_unique<RandomSource>(
      std::static_pointer_cast<const RandomOrigin>(shared_from_this()),
      std::move(info)));
}

class ViewedBytes final : public RandomOrigin {
 public:
  explicit ViewedBytes(std::string_view bytes) : bytes_(bytes) {}

  absl::StatusOr<size_t> ReadAt(uint64_t offset,
                                std::span<char> buffer) const override {
    return bytes_.copy(buffer.data(), buffer.size(),
                       std::min<uint64_t>(offset, bytes_.size()));
  }

 private:
  const std::string_view bytes_;
};

class SmallFile final : public InputOrigin {
 public:
  explicit SmallFile(std::string bytes) : bytes_(std::move(bytes)) {}

  absl::StatusOr<std::unique_ptr<PeekableSource>> Open(
      std::shared_ptr<InputInfo> info) override {
    info->bytes_read = bytes_.size();
    return std::make_unique<PeekableSource>(bytes_, nullptr);
  }

 private:
  const std::string bytes_;
};

class LargeFile final : public RandomOrigin {
 public:
  LargeFile(Descriptor file, const struct stat& status, off_t start)
      : file_(std::move(file)), status_(status), start_(start) {
    posix_fadvise(file_.get(), 0, 0, POSIX_FADV_SEQUENTIAL);
  }

  absl::StatusOr<std::unique_ptr<PeekableSource>> Open(
      std::shared_ptr<InputInfo> info) override {
    if (std::exchange(has_been_opened_, true) && HasChanged())
      return absl::DataLossError("the file has changed while it was read");
    return RandomOrigin::Open(std::move(info));
  }

  absl::StatusOr<size_t> ReadAt(uint64_t offset,
                                std::span<char> buffer) const override {
    size_t filled = 0;
    while (filled < buffer.size()) {
      const ssize_t size =
          pread(file_.get(), buffer.data() + filled, buffer.size() - filled,
                start_ + static_cast<off_t>(offset + filled));
      if (size == 0) break;
      if (size < 0 && errno != EINTR) return SystemError("cannot read");
      filled += std::max<ssize_t>(size, 0);
    }
    return filled;
  }

 private:
  bool HasChanged() const {
    struct stat now = {};
    return fstat(file_.get(), &now) != 0 || now.st_size != status_.st_size ||
           now.st_mtim.tv_sec != status_.st_mtim.tv_sec ||
           now.st_mtim.tv_nsec != status_.st_mtim.tv_nsec;
  }

  const Descriptor file_;
  const struct stat status_;
  const off_t start_;
  bool has_been_opened_ = false;
};

}  // namespace

std::shared_ptr<InputOrigin> MemoryOrigin(std::string_view bytes) {
  return std::make_shared<ViewedBytes>(bytes);
}

std::shared_ptr<InputOrigin> FileOrigin(Descriptor file,
                                        const struct stat& status,
                                        bool is_shared) {
  off_t start = 0;
  if (is_shared) {  // The others expect it to have been read.
    start = std::max<off_t>(lseek(file.get(), 0, SEEK_CUR), 0);
    lseek(file.get(), 0, SEEK_END);
  }

  // Asking for a byte more than the file has shows that it has ended.
  if (std::cmp_less(status.st_size, kSmallFileBytes)) {
    std::string bytes(status.st_size + 1, '\0');
    if (pread(file.get(), bytes.data(), bytes.size(), start) ==
        status.st_size) {
      bytes.pop_back();
      return std::make_shared<SmallFile>(std::move(bytes));
    }
  }
  return std::make_shared<LargeFile>(std::move(file), status, start);
}

}  // namespace xylem
