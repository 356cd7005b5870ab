#include "xmlcore/store/value_joiner.h"

#include <string>
#include <utility>

namespace xylem {
namespace {

constexpr size_t kPlacesAtOnce = size_t{1} << 17;

}  // namespace

void ValueJoiner::EndString() {
  if (places_.size() > (pending_.empty() ? 0 : pending_.back().end))
    pending_.push_back({strings_.size(), places_.size()});
  strings_.emplace_back();
  if (places_.size() >= kPlacesAtOnce) Read();
}

std::vector<std::string_view> ValueJoiner::Finish() {
  Read();
  return std::move(strings_);
}

void ValueJoiner::Read() {
  auto next = pending_.begin();
  size_t done = 0;
  std::string pieces;
  values_.ForEach(places_, [&](std::string_view value) {
    if (++done < next->end) {
      pieces += value;
      return;
    }
    strings_[next++->string] =
        arena_.Copy(pieces.empty() ? value : pieces.append(value));
    pieces.clear();
  });
  places_.clear();
  pending_.clear();
}

}  // namespace xylem
