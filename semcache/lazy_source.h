// Ours: a hit does not open the document.

#ifndef XYLEM_SEMCACHE_LAZY_SOURCE_H_
#define XYLEM_SEMCACHE_LAZY_SOURCE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "semcache/catalog/document_paths.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {

// A backend as one source: opened when it is first needed, and again for each
// query that was not announced.
class LazySource {
 public:
  explicit LazySource(
      std::function<absl::StatusOr<std::unique_ptr<Source>>()> open)
      : open_(std::move(open)) {}

  // The source that was opened last, or null.
  const Source* current() const { return source_.get(); }
  absl::StatusOr<const Source*> CurrentOrNew();

  // Prepare passes these on, as does Run if it has not been done.
  void Announce(std::span<const Query> queries);
  bool has_announced() const { return !announced_.empty(); }
  absl::Status Prepare();

  absl::Status Run(const Query& query, ResultSink& sink);

  // What the last Run took, without opening or preparing.
  double seconds() const { return seconds_; }

  // On a source of its own.
  absl::StatusOr<DocumentPaths> Survey();

  uint64_t bytes_read() const {
    return bytes_read_ + (source_ == nullptr ? 0 : source_->bytes_read());
  }

 private:
  // Makes source_ one that has not been used.
  absl::Status Open();

  const std::function<absl::StatusOr<std::unique_ptr<Source>>()> open_;
  std::vector<Query> announced_;  // Sorted by identity.
  std::unique_ptr<Source> source_;
  bool is_used_ = false;
  bool is_prepared_ = false;
  double seconds_ = 0;
  uint64_t bytes_read_ = 0;  // By the other sources.
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_LAZY_SOURCE_H_
