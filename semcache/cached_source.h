// Ours: what a cache stands in front of, and the source that it gives.

#ifndef XYLEM_SEMCACHE_CACHED_SOURCE_H_
#define XYLEM_SEMCACHE_CACHED_SOURCE_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "semcache/options.h"
#include "xmlcore/source/source.h"

namespace xylem::semcache {

// A document that the cache stands in front of. FileBackend makes one of a
// file.
struct Backend {
  // Tells it from the other documents in the cache.
  std::string name;

  // Differs whenever the document does, or the options that `open` reads it
  // with; what is stored about another version is dropped. If it is empty,
  // Cache::Save leaves the document out.
  std::string version;

  // Gives a new source. A hit does not call it. The cache notes by itself which
  // DTDs, entities and format definitions this and its source read or look for
  // on the calling thread, and drops the results when one of those changes.
  std::function<absl::StatusOr<std::unique_ptr<Source>>()> open;

  // Gets the warnings that earlier misses have noted. For FileBackend to set.
  std::function<void(std::string_view)> repeat_warning = nullptr;
};

// A backend with the cache in front, for one thread.
class CachedSource : public Source {
 public:
  // Of the last Run.
  virtual Match last_match() const = 0;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CACHED_SOURCE_H_
