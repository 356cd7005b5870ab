#include "xmlcore/source/plan_cache.h"

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/xpath/parser.h"

namespace xylem {
namespace {

constexpr size_t kMostEntries = 64;

// The declarations of the root that `query` depends on.
std::string DeclarationsUsed(const Query& query, const Source& source) {
  std::string used;
  for (const xpath::NameUse& prefix : query.parsed().unbound_prefixes) {
    for (const NamespaceBinding& binding : source.root_declarations()) {
      const std::string_view name = source.names()[binding.prefix].qualified;
      if (name == prefix.name || (name.empty() && prefix.name == "_"))
        used += Cat(name, "=", binding.uri.size(), ":", binding.uri);
    }
  }
  return used;
}

}  // namespace

absl::StatusOr<const Query*> PlanCache::Bound(const Query& query,
                                              const Source& source) {
  const xpath::Parsed& parsed = query.parsed();
  if (parsed.unbound_prefixes.empty() && !parsed.uses_given_nodes)
    return &query;
  std::pair key(&parsed, DeclarationsUsed(query, source));
  if (const auto found = bound_.find(key); found != bound_.end())
    return &found->second.second;

  XYLEM_ASSIGN_OR_RETURN(Query bound, BindToRoot(query, source));
  if (bound_.size() >= kMostEntries) bound_.clear();
  return &bound_.emplace(std::move(key), std::pair(query, std::move(bound)))
              .first->second.second;
}

Scan& PlanCache::ScanOf(const Query& bound, SinkShape shape,
                        size_t window_bytes) {
  const std::tuple key(&bound.parsed(), shape, window_bytes);
  if (const auto found = scans_.find(key); found != scans_.end())
    return *found->second;
  if (scans_.size() >= kMostEntries) scans_.clear();
  return *scans_
              .emplace(key, std::make_unique<Scan>(bound, shape, window_bytes))
              .first->second;
}

}  // namespace xylem
