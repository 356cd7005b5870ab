// Section 3.1 of the paper: a record of its CACHE table (Figure 4).

#ifndef XYLEM_SEMCACHE_CATALOG_ENTRY_H_
#define XYLEM_SEMCACHE_CATALOG_ENTRY_H_

#include <cstdint>
#include <memory>
#include <string>

#include "semcache/answerability/pattern.h"
#include "semcache/catalog/footprint.h"
#include "semcache/options.h"

namespace xylem::semcache {

class StoredView;

// A query, and what it touches.
struct Request {
  Pattern pattern;
  Footprint footprint = {};

  // About how large its own view is, or would be. Not for a complete hit.
  uint64_t view_bytes = 0;
};

// A stored result, with what the catalog knows of it.
struct Entry {
  std::string key;
  uint64_t hash = 0;
  std::shared_ptr<const StoredView> view = nullptr;
  uint64_t view_bytes = 0;
  double cost = 0;  // The seconds that computing it took.

  // The policy's.
  double count = 0;
  double stamp = 0;
  Region region = {};

  // The catalog's: its priority when last looked at, and its age.
  double rank = 0;
  uint64_t serial = 0;

  // The index's. The predicates of the last step follow the prefix in the key.
  size_t prefix_size = 0;
  uint64_t prefix_hash = 0;
  uint64_t label = 0;

  // Its XML, if the capacity is for that alone; else 0.
  uint64_t result_bytes = 0;

  // What it counts for against the capacity.
  uint64_t bytes() const {
    if (result_bytes != 0) return result_bytes;
    return kOverhead + key.size() + view_bytes +
           (region.paths.size() + region.gains.size()) * sizeof(Row);
  }

  // This record, its places in the tables, and the headers of its allocations.
  static constexpr uint64_t kOverhead = 640;
};

// Keeps a hash table in proportion to its entries, as kOverhead assumes.
template <typename Map>
void EraseAndShrink(Map& map, uint64_t key) {
  map.erase(key);
  if (map.size() < map.capacity() / 4) map.rehash(0);
}

// What can answer a query.
struct Lookup {
  Match match = Match::kMiss;
  Entry* entry = nullptr;
  size_t depth = 0;  // Of a view that contains it.
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CATALOG_ENTRY_H_
