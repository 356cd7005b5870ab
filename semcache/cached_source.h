#ifndef XYLEM_SEMCACHE_CACHED_SOURCE_H_
#define XYLEM_SEMCACHE_CACHED_SOURCE_H_

#include <functional>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "semcache/options.h"
#include "xmlcore/source/source.h"

namespace xylem::semcache {

// A document that the cache stands in front of.
struct Backend {
  // Tells it from the other documents in the cache.
  std::string name;

  // Differs whenever the document does; what is stored about another version is
  // dropped. If it is empty, Cache::Save leaves the document out.
  std::string version;

  // Gives a new source. A hit does not call it.
  std::function<absl::StatusOr<std::unique_ptr<Source>>()> open;
};

// A backend with the cache in front, for one thread.
class CachedSource : public Source {
 public:
  // Of the last Run.
  virtual Match last_match() const = 0;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CACHED_SOURCE_H_
