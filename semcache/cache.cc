#include "semcache/cache.h"

#include <mutex>
#include <utility>

#include "semcache/cache_file.h"
#include "semcache/front.h"
#include "semcache/state.h"
#include "xmlcore/base/status.h"

namespace xylem::semcache {

Cache::Cache(const Options& options)
    : state_(std::make_unique<State>(options)) {}
Cache::~Cache() = default;

absl::StatusOr<std::unique_ptr<Cache>> Cache::Load(const std::string& path,
                                                   const Options& options) {
  auto cache = std::make_unique<Cache>(options);
  XYLEM_RETURN_IF_ERROR(ReadCacheFile(path, *cache->state_));
  return cache;
}

absl::Status Cache::Save(const std::string& path) {
  absl::Status status = WriteCacheFile(path, *state_);
  const std::lock_guard lock(state_->mutex);
  state_->has_changed |= !status.ok();
  return status;
}

bool Cache::has_changed() const {
  const std::lock_guard lock(state_->mutex);
  return state_->has_changed;
}

std::unique_ptr<CachedSource> Cache::NewSource(Backend backend) {
  return MakeCachedSource(*state_, std::move(backend));
}

bool Cache::Knows(std::string_view name, std::string_view version) const {
  const std::lock_guard lock(state_->mutex);
  return state_->NotesOn(ScopeOf(name, version)) != nullptr;
}

void Cache::Reorganize() {
  const std::lock_guard lock(state_->mutex);
  state_->catalog.Reorganize();
  state_->has_changed = true;
}

Cache::Usage Cache::usage() const {
  const std::lock_guard lock(state_->mutex);
  return {state_->catalog.size(),
          state_->catalog.bytes() + state_->notes_bytes};
}

}  // namespace xylem::semcache
