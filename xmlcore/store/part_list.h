#ifndef XYLEM_XMLCORE_STORE_PART_LIST_H_
#define XYLEM_XMLCORE_STORE_PART_LIST_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "xmlcore/analysis/parts.h"
#include "xmlcore/store/path_walk.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem {

// Gathers the distinct parts that occur in one piece of a store after another.
class PartList {
 public:
  explicit PartList(const PathSummary& summary) : listed_(2 * summary.size()) {}

  void Add(Part part) {
    if (std::exchange(listed_[part], 1) == 0) parts_.push_back(part);
  }

  // The element's tags and its attributes.
  void Add(const StartTag& tag) {
    Add(TagsOf(tag.path));
    for (const PathId path : tag.attribute_paths) Add(TagsOf(path));
  }

  std::vector<Part> Take() {
    for (const Part part : parts_) listed_[part] = 0;
    return std::exchange(parts_, {});
  }

 private:
  std::vector<uint8_t> listed_;
  std::vector<Part> parts_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_PART_LIST_H_
