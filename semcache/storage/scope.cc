#include "semcache/storage/scope.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "xmlcore/store/checksum.h"

namespace xylem::semcache {

Scope ScopeOf(std::string_view name, std::string_view version) {
  return {Checksum(name), version.empty() ? 0 : Checksum(version) | 1};
}

Scope WithReads(Scope given, const ReadLog& reads) {
  // A stamp names its file, so two spellings of a path count once.
  std::vector<std::string_view> facts(reads.warnings.begin(),
                                      reads.warnings.end());
  for (const ReadLog::File& file : reads.files) facts.push_back(file.stamp);
  std::ranges::sort(facts);
  facts.erase(std::unique(facts.begin(), facts.end()), facts.end());

  uint64_t version = given.version;
  for (const std::string_view fact : facts) version = Checksum(fact, version);
  const bool lasts = given.is_lasting() && reads.Unrecognizable() == nullptr;
  return {given.name, lasts ? version | 1 : version & ~uint64_t{1}};
}

}  // namespace xylem::semcache
