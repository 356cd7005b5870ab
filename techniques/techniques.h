// All techniques, as techniques/BUILD lists them.

#ifndef XYLEM_TECHNIQUES_TECHNIQUES_H_
#define XYLEM_TECHNIQUES_TECHNIQUES_H_

#include <span>
#include <string_view>

#include "xmlcore/technique/technique.h"

namespace xylem {

inline constexpr Technique kPlainDocument = {"plain", Technique::Kind::kPlain};

// The plain document comes first.
std::span<const Technique> Techniques();

// Null if there is none of that name.
inline const Technique* FindTechnique(std::string_view name) {
  for (const Technique& technique : Techniques()) {
    if (technique.name == name) return &technique;
  }
  return nullptr;
}

}  // namespace xylem

#endif  // XYLEM_TECHNIQUES_TECHNIQUES_H_
