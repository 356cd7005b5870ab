#ifndef XYLEM_XMLCORE_STORE_BLOCKS_H_
#define XYLEM_XMLCORE_STORE_BLOCKS_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/status.h"
#include "xmlcore/store/store_file.h"

namespace xylem {

// The blocks of a store, for a Tree, whose functions cannot fail. Damage gives
// empty blocks, and is remembered for Tree::status.
class Blocks {
 public:
  Blocks(std::string name, std::unique_ptr<StoreReader> file)
      : name_(std::move(name)), file_(std::move(file)) {}

  std::string_view operator[](uint64_t number) const {
    const absl::StatusOr<std::string_view> block = file_->Block(number);
    if (block.ok()) [[likely]] {
      return *block;
    }
    Remember(block.status());
    return {};
  }

  // Of a store, the block that says what the others are.
  std::string_view Last() const { return (*this)[file_->block_count() - 1]; }

  // For bytes that pass their checksum, but make no sense. Returns status().
  absl::Status Damaged(std::string_view part) const {
    Remember(BadData(name_, ": the store is damaged in ", part));
    return status();
  }

  absl::Status status() const {
    if (!is_damaged_) return absl::OkStatus();
    const std::lock_guard lock(mutex_);
    return status_;
  }

  const std::string& name() const { return name_; }
  const StoreReader& file() const { return *file_; }

 private:
  [[gnu::cold]] void Remember(const absl::Status& status) const {
    const std::lock_guard lock(mutex_);
    status_.Update(status);
    is_damaged_ = true;
  }

  const std::string name_;
  const std::unique_ptr<StoreReader> file_;
  mutable std::atomic<bool> is_damaged_ = false;
  mutable std::mutex mutex_;
  mutable absl::Status status_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_BLOCKS_H_
