// Sections 3.1 and 3.2 of the paper: the PREFIX and PREDICATE tables, in which
// Figure 5 finds a view that answers a query. How they are filed is ours.
//
// Many views may share a prefix, as all of /a/b[@id = '…'] do. So each is filed
// under its prefix and one name or condition of its predicates, the rarest so
// far. A query that the view answers must have that one too, and so looks only
// under its own.

#ifndef XYLEM_SEMCACHE_CATALOG_PREFIX_INDEX_H_
#define XYLEM_SEMCACHE_CATALOG_PREFIX_INDEX_H_

#include <cstddef>
#include <cstdint>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "semcache/answerability/pattern.h"
#include "semcache/catalog/entry.h"

namespace xylem::semcache {

class PrefixIndex {
 public:
  // `pattern` is the entry's. Only a path can answer other queries.
  void Add(Entry& entry, const Pattern& pattern);
  void Remove(const Entry& entry);

  // The smallest of the deepest views that answer `pattern`, but for its own.
  Lookup Find(const Pattern& pattern) const;

 private:
  size_t CountAt(uint64_t prefix_hash, uint64_t label) const;

  // The number of views, by the hash of their prefix.
  absl::flat_hash_map<uint64_t, size_t> prefixes_;

  // By that hash plus a label.
  absl::flat_hash_map<uint64_t, absl::InlinedVector<Entry*, 1>> views_;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_CATALOG_PREFIX_INDEX_H_
