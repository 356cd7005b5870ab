#include "semcache/view/stored_view.h"

#include "xmlcore/base/status.h"

namespace xylem::semcache {

absl::StatusOr<std::string_view> StoredView::Bytes() const {
  if (file_ == nullptr) return std::string_view(bytes_);
  const absl::StatusOr<std::string_view> block = file_->reader->Block(block_);
  if (!block.ok()) return WithRemedy(block.status());
  return block->size() == size_ ? block : Damaged();
}

absl::Status StoredView::Check(const View& view, Type wanted,
                               bool as_tree) const {
  if (!is_sound_) is_sound_ = view.IsSound();
  if (!is_sound_ || view.type() != wanted) return Damaged();
  if (as_tree && !has_sound_records_)
    has_sound_records_ = view.HasSoundRecords();
  return !as_tree || has_sound_records_ ? absl::OkStatus() : Damaged();
}

absl::Status StoredView::Damaged() const {
  return WithRemedy(BadData(file_ == nullptr ? "memory" : file_->path,
                            ": the cache is damaged in block ", block_));
}

absl::Status WithRemedy(const absl::Status& status) {
  return absl::IsDataLoss(status)
             ? BadData(status.message(), "; delete it to start a new cache")
             : status;
}

}  // namespace xylem::semcache
