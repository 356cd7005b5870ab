#include "xmlcore/tree/id_index.h"

#include "xmlcore/base/characters.h"

namespace xylem {

NodeId IdIndex::Find(const Tree& tree, const IdAttributes& declared,
                     std::string_view id) const {
  std::call_once(built_, [&] { Build(tree, declared); });
  const auto found = elements_.find(id);
  return found == elements_.end() ? kNoNode : found->second;
}

void IdIndex::Build(const Tree& tree, const IdAttributes& declared) const {
  const NameTable& names = tree.names();
  absl::flat_hash_map<std::pair<NameId, NameId>, bool> is_id;
  std::string scratch;
  const NodeId end = tree.End(kRootNode);
  for (NodeId node = kRootNode; node < end; node = tree.Next(node)) {
    if (tree.Kind(node) != NodeKind::kAttribute) continue;
    const NodeId element = tree.Parent(node);
    const std::pair key(tree.NameOf(element), tree.NameOf(node));
    const auto [entry, is_new] = is_id.try_emplace(key);
    if (is_new) {
      const std::string attribute(names[key.second].qualified);
      entry->second = attribute == "xml:id" ||
                      declared.contains(
                          {std::string(names[key.first].qualified), attribute});
    }
    if (entry->second) {
      elements_.emplace(ids_.Copy(TrimSpace(tree.Value(node, scratch))),
                        element);
    }
  }
}

}  // namespace xylem
