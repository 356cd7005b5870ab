#include "xmlcore/io/spool.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cstdlib>
#include <mutex>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/io/output.h"
#include "xmlcore/io/temporary_place.h"

namespace xylem {
namespace {

constexpr size_t kBytesInMemory = size_t{1} << 20;

Descriptor OpenNamelessFile(const std::string& directory) {
  const int file =
      open(directory.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (file >= 0) return Descriptor(file);

  // Not every file system has those.
  std::string path = directory + "/.xylem-XXXXXX";
  const int named = mkostemp(path.data(), O_CLOEXEC);
  if (named >= 0) unlink(path.c_str());
  return Descriptor(named);
}

bool WaitFor(const Descriptor& pipe, int milliseconds) {
  pollfd readable = {pipe.get(), POLLIN, 0};
  return poll(&readable, 1, milliseconds) > 0;
}

absl::StatusOr<size_t> ReadPipe(const Descriptor& pipe,
                                std::span<char> buffer) {
  for (;;) {
    const ssize_t size = read(pipe.get(), buffer.data(), buffer.size());
    if (size >= 0) return size;
    if (errno == EAGAIN) {  // The parent left the pipe non-blocking.
      WaitFor(pipe, -1);
    } else if (errno != EINTR) {
      return SystemError("cannot read");
    }
  }
}

class Spool final : public InputOrigin {
 public:
  explicit Spool(Descriptor pipe) : pipe_(std::move(pipe)) {
    fcntl(pipe_.get(), F_SETPIPE_SZ, 1 << 20);  // Fewer switches; may fail.
  }

  absl::StatusOr<std::unique_ptr<PeekableSource>> Open(
      std::shared_ptr<InputInfo> info) override {
    const std::lock_guard lock(mutex_);
    XYLEM_RETURN_IF_ERROR(kept_);
    if (ended_) {
      info->may_block = false;
      info->size = size_;
    }
    return std::make_unique<PeekableSource>(std::make_unique<Replay>(
        std::static_pointer_cast<Spool>(shared_from_this()), std::move(info)));
  }

  bool is_whole() const override {
    const std::lock_guard lock(mutex_);
    return kept_.ok();
  }

  void KeepAll() override {
    const std::lock_guard lock(mutex_);
    keeps_all_ = true;
  }

 private:
  class Replay final : public ByteSource {
   public:
    Replay(std::shared_ptr<Spool> spool, std::shared_ptr<InputInfo> info)
        : spool_(std::move(spool)), info_(std::move(info)) {}

    absl::StatusOr<size_t> Read(std::span<char> buffer) override {
      XYLEM_ASSIGN_OR_RETURN(const size_t size,
                             spool_->ReadAt(info_->bytes_read, buffer));
      info_->bytes_read += size;
      return size;
    }

    bool IsReady(std::chrono::milliseconds patience) override {
      const std::lock_guard lock(spool_->mutex_);
      return info_->bytes_read < spool_->size_ || spool_->ended_ ||
             WaitFor(spool_->pipe_, static_cast<int>(patience.count()));
    }

   private:
    const std::shared_ptr<Spool> spool_;
    const std::shared_ptr<InputInfo> info_;
  };

  absl::StatusOr<size_t> ReadAt(uint64_t offset, std::span<char> buffer) {
    const std::lock_guard lock(mutex_);
    if (offset < size_) return ReadCopy(offset, buffer);
    if (ended_) return 0;

    XYLEM_ASSIGN_OR_RETURN(const size_t size, ReadPipe(pipe_, buffer));
    ended_ = size == 0;
    if (!ended_ && kept_.ok()) kept_ = Keep({buffer.data(), size});
    if (!kept_.ok()) file_ = Descriptor();
    size_ += size;
    return size;
  }

  absl::StatusOr<size_t> ReadCopy(uint64_t offset, std::span<char> buffer) {
    XYLEM_RETURN_IF_ERROR(kept_);
    if (offset < head_.size())
      return head_.copy(buffer.data(), buffer.size(), offset);
    const ssize_t size = pread(file_.get(), buffer.data(), buffer.size(),
                               static_cast<off_t>(offset - head_.size()));
    if (size <= 0) return SystemError("cannot read the copy of the input");
    return size;
  }

  absl::Status Keep(std::string_view bytes) {
    if (head_.size() < kBytesInMemory) {
      head_ += bytes;
      return absl::OkStatus();
    }
    if (!keeps_all_)
      return absl::FailedPreconditionError("a pipe can be read only once");

    const std::string place = TemporaryPlace();
    const std::string what = Cat("a copy of the input in ", place,
                                 " (TMPDIR names another directory)");
    if (!file_.is_open()) file_ = OpenNamelessFile(place);
    return file_.is_open() ? WriteFully(file_.get(), bytes, what)
                           : SystemError(Cat("cannot write ", what));
  }

  const Descriptor pipe_;
  mutable std::mutex mutex_;
  uint64_t size_ = 0;  // Read from the pipe so far.
  bool ended_ = false;

  bool keeps_all_ = false;
  std::string head_;
  Descriptor file_;
  absl::Status kept_;
};

}  // namespace

std::shared_ptr<InputOrigin> PipeOrigin(Descriptor pipe) {
  return std::make_shared<Spool>(std::move(pipe));
}

}  // namespace xylem
