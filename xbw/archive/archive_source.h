#ifndef XYLEM_XBW_ARCHIVE_ARCHIVE_SOURCE_H_
#define XYLEM_XBW_ARCHIVE_ARCHIVE_SOURCE_H_

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "xbw/archive/archive.h"
#include "xbw/archive/document_cursor.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/source/plan_cache.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/query.h"

namespace xylem::xbw {

// What one thread keeps from one document of an archive to the next, so that a
// section is decoded once for all its documents.
class Bookmark {
 public:
  // `archive` must outlive it.
  explicit Bookmark(const Archive& archive) : archive_(archive) {}

  const Archive& archive() const { return archive_; }
  const std::shared_ptr<PlanCache>& plans() const { return plans_; }

  absl::StatusOr<std::shared_ptr<const ArchivedDocument>> Document(
      size_t number);

  // For what `queries` need of a document; or without any, for all of it.
  std::shared_ptr<DocumentCursor> CursorFor(std::span<const Query> queries,
                                            Content content, size_t document);

 private:
  struct Way {
    std::vector<Query> queries;  // They keep the key alive.

    // A caller may read each document twice. The one that was used last is
    // first.
    std::array<std::shared_ptr<DocumentCursor>, 2> cursors;
  };

  const Archive& archive_;
  const std::shared_ptr<PlanCache> plans_ = std::make_shared<PlanCache>();
  std::map<std::pair<std::vector<const xpath::Parsed*>, Content>, Way> ways_;
  size_t block_ = kNoLimit;
  std::shared_ptr<const std::vector<ArchivedDocument>>
      documents_;  // Of that block.
};

absl::StatusOr<std::unique_ptr<Source>> NewArchiveSource(
    std::shared_ptr<Bookmark> bookmark, size_t document, int threads);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_ARCHIVE_SOURCE_H_
