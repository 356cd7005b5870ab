#include "xmlcore/store/fresh_prefix.h"

#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"

namespace xylem {

void FreshPrefix::Avoid(std::string_view text) {
  for (size_t at = text.find(stem_); at != std::string_view::npos;
       at = text.find(stem_, at + 1)) {
    size_t end = at + stem_.size();
    while (end < text.size() && IsDigit(text[end])) ++end;
    if (text.substr(end).starts_with(':'))
      taken_.emplace(text.substr(at, end - at));
  }
}

std::string FreshPrefix::Choose(const Guide& guide) {
  Avoid(guide.doctype);
  const NameTable& names = *guide.names;
  for (NameId id = 0; id < names.size(); ++id) {
    // A declared prefix is among the names.
    if (names[id].qualified.starts_with(stem_))
      Avoid(Cat(names[id].qualified, ":"));
  }

  std::string prefix = stem_;
  for (int number = 2; taken_.contains(prefix); ++number)
    prefix = Cat(stem_, number);
  return prefix;
}

}  // namespace xylem
