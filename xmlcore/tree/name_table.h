#ifndef XYLEM_XMLCORE_TREE_NAME_TABLE_H_
#define XYLEM_XMLCORE_TREE_NAME_TABLE_H_

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "xmlcore/base/arena.h"

namespace xylem {

using NameId = uint32_t;

// Every table has these two, in no namespace.
inline constexpr NameId kNoName = 0;     // ""
inline constexpr NameId kXmlPrefix = 1;  // "xml"

inline constexpr std::string_view kXmlNamespace =
    "http://www.w3.org/XML/1998/namespace";

struct Name {
  std::string_view qualified;  // As written: `local` or `prefix:local`.
  std::string_view local;      // In no namespace, all of `qualified`.
  std::string_view uri;        // Empty if it is in no namespace.
};

// Numbers the names of elements, attributes, processing instructions and
// prefixes, densely and in the order of their first use. The strings stay in
// place for the life of the table.
class NameTable {
 public:
  NameTable();

  NameId Intern(std::string_view qualified, std::string_view uri = {});
  std::optional<NameId> Find(std::string_view qualified,
                             std::string_view uri = {}) const;

  const Name& operator[](NameId id) const { return names_[id]; }
  size_t size() const { return names_.size(); }

  bool has_namespaces() const { return uris_.size() > uris_.count(""); }

  // The same name without its prefix. To XPath, names with the same expanded
  // name are equal.
  NameId Expanded(NameId id) const { return expanded_[id]; }

  // Whether some element is known to have this expanded name. The reader and
  // the stores note that, for the sake of hints.
  bool IsOfElement(NameId id) const { return of_elements_[Expanded(id)] != 0; }
  void NoteElement(NameId id) { of_elements_[Expanded(id)] = 1; }
  void ForgetElements() { of_elements_.assign(size(), 0); }

 private:
  using Key = std::pair<std::string_view, std::string_view>;

  Arena strings_;
  std::vector<Name> names_;
  std::vector<NameId> expanded_;
  std::vector<uint8_t> of_elements_;
  absl::flat_hash_set<std::string_view> uris_;
  absl::flat_hash_map<Key, NameId> ids_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TREE_NAME_TABLE_H_
