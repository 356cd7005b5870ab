// Ours: the cache in the list of techniques.

#include "xmlcore/technique/technique.h"

namespace xylem::semcache {

const Technique& AsTechnique() {
  static constexpr Technique kTechnique = {"cache", Technique::Kind::kCache,
                                           ".cache"};
  return kTechnique;
}

}  // namespace xylem::semcache
