#include "xbw/archive/document_cursor.h"

#include <algorithm>

#include "xmlcore/base/status.h"

namespace xylem::xbw {

bool DocumentCursor::IsBefore(size_t document) const {
  return unfolding_ != nullptr && archive_.SectionOf(document) == section_ &&
         archive_.layout().sections[section_].documents_before +
                 unfolding_->documents_begun() <=
             document;
}

void DocumentCursor::Aim(size_t end_section, int threads) {
  // The caller does about as much as the decoding.
  constexpr int kMostThreads = 3;
  ahead_.reset();
  end_section_ = end_section;
  threads_ = std::min(threads, kMostThreads);
}

absl::Status DocumentCursor::Enter(size_t section) {
  unfolding_.reset();
  section_ = section;
  const auto start = [this](size_t number) {
    return Unfolding::Start(archive_, number, *projection_);
  };
  if (threads_ > 1 && section + 1 < end_section_ && !ahead_.has_value())
    ahead_.emplace(threads_);
  if (!ahead_.has_value()) {
    XYLEM_ASSIGN_OR_RETURN(unfolding_, start(section));
    return absl::OkStatus();
  }

  for (size_t next = section + ahead_->size();
       next < std::min(section + 1 + threads_, end_section_); ++next)
    ahead_->Submit([start, next] { return start(next); });
  XYLEM_ASSIGN_OR_RETURN(unfolding_, ahead_->Take());
  return absl::OkStatus();
}

absl::Status DocumentCursor::Seek(size_t document, size_t end_section,
                                  int threads) {
  Aim(end_section, threads);
  if (!IsBefore(document))
    XYLEM_RETURN_IF_ERROR(Enter(archive_.SectionOf(document)));

  std::unique_ptr<Unfolding> walk = std::move(unfolding_);
  const size_t before =
      document - archive_.layout().sections[section_].documents_before;
  while (walk->documents_begun() <= before) {
    XYLEM_RETURN_IF_ERROR(walk->is_in_document() ? walk->Next().status()
                                                 : walk->BeginDocument());
  }
  unfolding_ = std::move(walk);
  return absl::OkStatus();
}

absl::Status DocumentCursor::Resume(size_t section, size_t end_section,
                                    int threads) {
  Aim(end_section, threads);
  return Enter(section);
}

absl::StatusOr<std::span<const Event>> DocumentCursor::Next() {
  while (unfolding_ != nullptr) {
    if (unfolding_->is_in_document()) {
      absl::StatusOr<std::span<const Event>> batch = unfolding_->Next();
      if (!batch.ok()) unfolding_.reset();
      if (!batch.ok() || !batch->empty()) return batch;
    } else if (!unfolding_->is_left_open() || section_ + 1 >= end_section_) {
      return std::span<const Event>();
    } else {
      const size_t depth = unfolding_->open_depth();
      XYLEM_RETURN_IF_ERROR(Enter(section_ + 1));
      if (unfolding_->open_depth() != depth) unfolding_.reset();
    }
  }
  return archive_.blocks().Damaged("the sections of a document");
}

}  // namespace xylem::xbw
