#include "xmlcore/tree/name_table.h"

namespace xylem {

NameTable::NameTable() {
  Intern("");
  Intern("xml");
}

NameId NameTable::Intern(std::string_view qualified, std::string_view uri) {
  if (const auto known = Find(qualified, uri)) return *known;

  const size_t colon =
      uri.empty() ? std::string_view::npos : qualified.rfind(':');
  const size_t local_start = colon == std::string_view::npos ? 0 : colon + 1;
  expanded_.push_back(local_start == 0
                          ? names_.size()
                          : Intern(qualified.substr(local_start), uri));

  auto stored_uri = uris_.find(uri);
  if (stored_uri == uris_.end()) {
    stored_uri = uris_.insert(strings_.Copy(uri)).first;
  }
  const std::string_view stored = strings_.Copy(qualified);
  const NameId id = names_.size();
  names_.push_back({stored, stored.substr(local_start), *stored_uri});
  of_elements_.push_back(0);
  ids_.emplace(Key(stored, *stored_uri), id);
  return id;
}

std::optional<NameId> NameTable::Find(std::string_view qualified,
                                      std::string_view uri) const {
  const auto found = ids_.find(Key(qualified, uri));
  if (found == ids_.end()) return std::nullopt;
  return found->second;
}

}  // namespace xylem
