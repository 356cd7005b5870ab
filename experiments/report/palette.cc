#include "experiments/report/palette.h"

#include <set>

namespace xylem::experiments {

std::vector<size_t> Palette::StylesOf(std::span<const std::string> series) {
  std::set<size_t> taken;
  for (const std::string& name : series) {
    const auto known = styles_.find(name);
    if (known != styles_.end() && !taken.insert(known->second).second)
      styles_.erase(known);
  }

  std::vector<size_t> styles;
  size_t next = 0;
  for (const std::string& name : series) {
    while (taken.contains(next)) ++next;
    styles.push_back(styles_.try_emplace(name, next).first->second);
    taken.insert(styles.back());
  }
  return styles;
}

}  // namespace xylem::experiments
