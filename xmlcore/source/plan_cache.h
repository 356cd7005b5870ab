#ifndef XYLEM_XMLCORE_SOURCE_PLAN_CACHE_H_
#define XYLEM_XMLCORE_SOURCE_PLAN_CACHE_H_

#include <cstddef>
#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <utility>

#include "absl/status/statusor.h"
#include "xmlcore/source/scan.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

// What the documents of a collection can share of a query: binding its
// prefixes, planning it and building its automaton each take longer than
// reading a small document. For one thread at a time.
class PlanCache {
 public:
  // As BindToRoot, and valid until the next call. It is no copy, as counting
  // the copies of a query that threads share is slow.
  absl::StatusOr<const Query*> Bound(const Query& query, const Source& source);

  // Valid until the next call.
  Scan& ScanOf(const Query& bound, SinkShape shape, size_t window_bytes);

 private:
  // By the query, and what the root binds its prefixes to. An entry keeps the
  // query of its key alive.
  std::map<std::pair<const xpath::Parsed*, std::string>,
           std::pair<Query, Query>>
      bound_;
  std::map<std::tuple<const xpath::Parsed*, SinkShape, size_t>,
           std::unique_ptr<Scan>>
      scans_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_PLAN_CACHE_H_
