#ifndef XYLEM_XBW_ARCHIVE_DOCUMENT_CURSOR_H_
#define XYLEM_XBW_ARCHIVE_DOCUMENT_CURSOR_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xbw/archive/archive.h"
#include "xbw/archive/unfolding.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/reader/event.h"

namespace xylem::xbw {

// The events of an archive's documents, from section to section, for one
// thread. Others decode the next sections meanwhile.
class DocumentCursor {
 public:
  // `archive` must outlive it.
  DocumentCursor(const Archive& archive,
                 std::shared_ptr<const Projection> projection)
      : archive_(archive), projection_(std::move(projection)) {}

  const std::shared_ptr<const Projection>& projection() const {
    return projection_;
  }

  // Whether Seek can go on from where it is. Else that decodes a section.
  bool IsBefore(size_t document) const;

  // To the start of a document, or to where a section goes on with one. It will
  // read no section from `end_section` on.
  absl::Status Seek(size_t document, size_t end_section, int threads);
  absl::Status Resume(size_t section, size_t end_section, int threads);

  // None at the end of the document, or of its sections.
  absl::StatusOr<std::span<const Event>> Next();

  // Then: whether the document goes on.
  bool is_left_open() const { return unfolding_->is_left_open(); }

 private:
  using Started = absl::StatusOr<std::unique_ptr<Unfolding>>;

  void Aim(size_t end_section, int threads);
  absl::Status Enter(size_t section);

  const Archive& archive_;
  const std::shared_ptr<const Projection> projection_;
  std::unique_ptr<Unfolding> unfolding_;  // Null after an error.
  size_t section_ = 0;
  size_t end_section_ = 0;
  int threads_ = 1;
  std::optional<OrderedPool<Started>> ahead_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_DOCUMENT_CURSOR_H_
