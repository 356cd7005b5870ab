#include "xmlcore/io/output.h"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "xmlcore/base/status.h"

namespace xylem {

Output::Output(Drain drain, size_t buffer_size)
    : drain_(std::move(drain)), capacity_(std::max<size_t>(buffer_size, 1)) {
  buffer_ = std::make_unique_for_overwrite<char[]>(capacity_);
}

Output Output::ToDescriptor(int descriptor, std::string name) {
  return Output([descriptor, name = std::move(name)](std::string_view bytes) {
    return WriteFully(descriptor, bytes, name);
  });
}

Output Output::ToString(std::string& target) {
  const auto append = [&target](std::string_view bytes) {
    target += bytes;
    return absl::OkStatus();
  };
  return Output(append, 1024);
}

absl::Status Output::Flush() {
  if (status_.ok() && size_ > 0) status_ = drain_({buffer_.get(), size_});
  size_ = 0;
  return status_;
}

void Output::WriteThrough(std::string_view bytes) {
  if (!Flush().ok()) return;
  if (bytes.size() < capacity_) {
    size_ = bytes.copy(buffer_.get(), bytes.size());
  } else {
    status_ = drain_(bytes);
  }
}

absl::Status WriteFully(int descriptor, std::string_view bytes,
                        std::string_view name) {
  while (!bytes.empty()) {
    const ssize_t size = write(descriptor, bytes.data(), bytes.size());
    const int error = errno;
    if (size >= 0) {
      bytes.remove_prefix(size);
    } else if (error == EAGAIN) {
      pollfd writable = {descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (error != EINTR) {
      return SystemError(Cat("cannot write ", name), error);
    }
  }
  return absl::OkStatus();
}

}  // namespace xylem
