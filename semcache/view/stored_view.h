// Ours: a view that may still lie in the cache file, unread and unchecked.

#ifndef XYLEM_SEMCACHE_VIEW_STORED_VIEW_H_
#define XYLEM_SEMCACHE_VIEW_STORED_VIEW_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "semcache/view/view.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/xpath/value.h"

namespace xylem::semcache {

// The bytes of a View, in memory or in a block of the cache file.
class StoredView {
 public:
  explicit StoredView(std::string bytes) : bytes_(std::move(bytes)) {}

  struct File {
    std::string path;
    std::unique_ptr<StoreReader> reader;
  };
  StoredView(std::shared_ptr<const File> file, uint64_t block, uint64_t size)
      : file_(std::move(file)), block_(block), size_(size) {}

  // With the checksum checked.
  absl::StatusOr<std::string_view> Bytes() const;

  // Whether the view of those bytes is fit for use. One from a file is looked
  // at the first time.
  absl::Status Check(const View& view, Type wanted, bool as_tree) const;

 private:
  absl::Status Damaged() const;

  std::string bytes_;
  std::shared_ptr<const File> file_;
  uint64_t block_ = 0;
  uint64_t size_ = 0;
  mutable std::atomic<bool> is_sound_ = file_ == nullptr;
  mutable std::atomic<bool> has_sound_records_ = file_ == nullptr;
};

// The error for a damaged file, with what to do about it.
absl::Status WithRemedy(const absl::Status& status);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_VIEW_STORED_VIEW_H_
