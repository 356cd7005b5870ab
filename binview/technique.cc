// Ours: binary views in the list of techniques.

#include "xmlcore/technique/technique.h"

namespace xylem::binview {

const Technique& AsTechnique() {
  static constexpr Technique kTechnique = {"binary view",
                                           Technique::Kind::kView};
  return kTechnique;
}

}  // namespace xylem::binview
