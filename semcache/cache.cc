#include "semcache/cache.h"

#include <mutex>
#include <utility>

#include "semcache/query_processor.h"
#include "semcache/storage/cache_file.h"
#include "semcache/storage/contents.h"
#include "semcache/storage/engine_version.h"
#include "semcache/storage/scope.h"
#include "xmlcore/base/status.h"

namespace xylem::semcache {

Cache::Cache(const Options& options)
    : contents_(std::make_unique<Contents>(options)) {}
Cache::~Cache() = default;

absl::StatusOr<std::unique_ptr<Cache>> Cache::Load(const std::string& path,
                                                   const Options& options) {
  auto cache = std::make_unique<Cache>(options);
  XYLEM_RETURN_IF_ERROR(
      ReadCacheFile(path, EngineVersion(), *cache->contents_));
  return cache;
}

absl::Status Cache::Save(const std::string& path) {
  absl::Status status = WriteCacheFile(path, EngineVersion(), *contents_);
  const std::lock_guard lock(contents_->mutex);
  contents_->has_changed |= !status.ok();
  return status;
}

bool Cache::has_changed() const {
  const std::lock_guard lock(contents_->mutex);
  return contents_->has_changed;
}

std::unique_ptr<CachedSource> Cache::NewSource(Backend backend) {
  return MakeCachedSource(*contents_, std::move(backend));
}

bool Cache::Knows(std::string_view name, std::string_view version) const {
  return contents_->Recall(ScopeOf(name, version)).has_value();
}

void Cache::Reorganize() {
  const std::lock_guard lock(contents_->mutex);
  contents_->catalog.Reorganize();
  contents_->has_changed = true;
}

Cache::Usage Cache::usage() const {
  const std::lock_guard lock(contents_->mutex);
  return {contents_->catalog.size(),
          contents_->catalog.bytes() + contents_->notes_bytes};
}

}  // namespace xylem::semcache
