#include "xmlcore/tree/id_index.h"

#include "xmlcore/base/characters.h"

namespace xylem {
namespace {

NodeSet AllIds(const Tree& tree, const IdAttributes& declared) {
  const NameTable& names = tree.names();
  absl::flat_hash_map<std::pair<NameId, NameId>, bool> is_id;
  NodeSet ids;
  const NodeId end = tree.End(kRootNode);
  for (NodeId node = kRootNode; node < end; node = tree.Next(node)) {
    if (tree.Kind(node) != NodeKind::kAttribute) continue;
    const std::pair key(tree.NameOf(tree.Parent(node)), tree.NameOf(node));
    const auto [entry, is_new] = is_id.try_emplace(key);
    if (is_new)
      entry->second = IsId(declared, names[key.first], names[key.second]);
    if (entry->second) ids.push_back(node);
  }
  return ids;
}

}  // namespace

bool IsId(const IdAttributes& declared, const Name& element,
          const Name& attribute) {
  return attribute.qualified == "xml:id" ||
         (!declared.empty() &&
          declared.contains({std::string(element.qualified),
                             std::string(attribute.qualified)}));
}

NodeId IdIndex::Find(const Tree& tree, const IdAttributes& declared,
                     std::string_view id) const {
  return Find(
      tree, [&] { return AllIds(tree, declared); }, id);
}

NodeId IdIndex::Find(const Tree& tree, absl::FunctionRef<NodeSet()> attributes,
                     std::string_view id) const {
  std::call_once(built_, [&] {
    const NodeSet nodes = attributes();
    const std::vector<NodeId> owners = tree.Parents(nodes);
    const std::vector<std::string_view> values = tree.StringValues(nodes, ids_);
    for (size_t i = 0; i < nodes.size(); ++i)
      elements_.emplace(TrimSpace(values[i]), owners[i]);
  });
  const auto found = elements_.find(id);
  return found == elements_.end() ? kNoNode : found->second;
}

}  // namespace xylem
