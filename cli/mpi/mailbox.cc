#include "cli/mpi/mailbox.h"

#include <utility>

#include "xmlcore/base/bytes.h"

namespace xylem::cli {
namespace {

constexpr size_t kBatchBytes = size_t{1} << 20;
constexpr size_t kMostBatches = 16;

}  // namespace

void Mailbox::Put(Kind kind, std::string_view bytes) {
  do {
    const std::string_view piece =
        kind == Kind::kOutput ? bytes.substr(0, kBatchBytes) : bytes;
    bytes.remove_prefix(piece.size());

    std::unique_lock lock(mutex_);
    if (batches_.empty() ||
        batches_.back().size() + piece.size() > kBatchBytes) {
      changed_.wait(lock, [this] { return batches_.size() < kMostBatches; });
      batches_.emplace_back();
    }
    PutVarint(batches_.back(), static_cast<uint8_t>(kind));
    PutString(batches_.back(), piece);
    changed_.notify_all();
  } while (!bytes.empty());
}

void Mailbox::Close() {
  const std::lock_guard lock(mutex_);
  is_closed_ = true;
  changed_.notify_all();
}

void Mailbox::Open() {
  const std::lock_guard lock(mutex_);
  is_closed_ = false;
}

std::string Mailbox::Take() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return is_closed_ || !batches_.empty(); });
  if (batches_.empty()) return "";
  std::string batch = std::move(batches_.front());
  batches_.pop_front();
  changed_.notify_all();
  return batch;
}

}  // namespace xylem::cli
