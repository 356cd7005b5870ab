#ifndef XYLEM_XMLCORE_STORE_FRESH_PREFIX_H_
#define XYLEM_XMLCORE_STORE_FRESH_PREFIX_H_

#include <string>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "xmlcore/store/guide.h"

namespace xylem {

// Finds a namespace prefix that a document does not use, for the markup
// that a store adds to it: the stem, or else the stem and a number.
class FreshPrefix {
 public:
  explicit FreshPrefix(std::string stem) : stem_(std::move(stem)) {}

  // The prefix and a colon will not occur in `text`.
  void Avoid(std::string_view text);

  // It will not be a prefix in the guide's names or its DOCTYPE.
  std::string Choose(const Guide& guide);

 private:
  std::string stem_;
  absl::flat_hash_set<std::string> taken_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_FRESH_PREFIX_H_
