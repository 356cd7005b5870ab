// A semantic cache, after Park and Toyama, "XML Semantic Cache Management Based
// on Node-wise Access Statistics".
//
//   Cache cache;
//   auto open = [&] { return store->NewSource(); };
//   auto source = cache.NewSource({"shop", "version 1", open});
//   source->Run(*Query::Compile("/shop/item"), printer);
//   source->Run(*Query::Compile("/shop/item[price < 5]/name"), printer);
//   source->last_match();  // kContained
//
// For a document in a file, see file_backend.h. docs/semcache.md says what can
// be answered from what.

#ifndef XYLEM_SEMCACHE_CACHE_H_
#define XYLEM_SEMCACHE_CACHE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "semcache/cached_source.h"
#include "semcache/options.h"
#include "xmlcore/source/source.h"

namespace xylem::semcache {

struct Contents;

// Any threads can share a cache, each with sources of its own.
class Cache {
 public:
  struct Usage {
    uint64_t entries = 0;
    uint64_t bytes = 0;  // Never more than the capacity.
  };

  explicit Cache(const Options& options = {});
  ~Cache();

  // What Save left at `path`, as far as it fits; an empty cache if there is no
  // such file, it is empty, or another build of the program saved it. A result
  // is read, and checked, when it is used.
  static absl::StatusOr<std::unique_ptr<Cache>> Load(
      const std::string& path, const Options& options = {});

  // Replaces `path` whole or not at all. It refuses a file that is no cache.
  absl::Status Save(const std::string& path);

  // Whether more has happened than hits since it was made, loaded or saved.
  bool has_changed() const;

  // It must not outlive the cache. Its hits are about the files as they are
  // now: to see later changes, make a new source from a new Backend.
  std::unique_ptr<CachedSource> NewSource(Backend backend);

  // Whether a query on this version of a document has been seen, and the other
  // files that it read are unchanged.
  bool Knows(std::string_view name, std::string_view version) const;

  // Of two results where one answers the other's query, keeps one. kSacReorg
  // and kAdaptive do this by themselves when the cache is full.
  void Reorganize();

  Usage usage() const;

 private:
  std::unique_ptr<Contents> contents_;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CACHE_H_
