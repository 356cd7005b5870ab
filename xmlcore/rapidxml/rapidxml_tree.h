// A rapidxml DOM behind the Tree interface. In the experiments it stands where
// the papers used Xerces: a heap object for each node, and no index.
//
//   rapidxml::xml_document<> dom;
//   dom.parse<0>(text);
//   auto result = Evaluate("count(//b)", **RapidXmlTree::Adapt(dom));

#ifndef XYLEM_XMLCORE_RAPIDXML_RAPIDXML_TREE_H_
#define XYLEM_XMLCORE_RAPIDXML_RAPIDXML_TREE_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "rapidxml/rapidxml.hpp"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

class RapidXmlTree final : public Tree {
 public:
  // Builds the DOM from a new reader. Rapidxml's own parser checks little,
  // knows no DTD, and drops text that is only white space; this gives the same
  // answers as a Document.
  static absl::StatusOr<std::unique_ptr<RapidXmlTree>> Read(Reader& reader);

  // `dom` must outlive the tree, and not change.
  static absl::StatusOr<std::unique_ptr<RapidXmlTree>> Adapt(
      const rapidxml::xml_document<>& dom);

  const NameTable& names() const override { return names_; }
  NodeKind Kind(NodeId node) const override { return nodes_[node].kind; }
  NameId NameOf(NodeId node) const override { return nodes_[node].name; }
  NodeId Parent(NodeId node) const override { return nodes_[node].parent; }
  NodeId End(NodeId node) const override { return nodes_[node].end; }
  std::string_view Value(NodeId node, std::string& scratch) const override;
  std::span<const NamespaceBinding> Declarations(NodeId element) const override;
  bool HasDeclarations() const override { return !declarations_.empty(); }
  NodeId ElementWithId(std::string_view id) const override {
    return ids_.Find(*this, id_attributes_, id);
  }
  std::string_view doctype() const override { return doctype_; }

 private:
  class Numbering;

  struct Node {
    const rapidxml::xml_base<>* object;
    NodeId parent;
    NodeId end;
    NameId name;
    NodeKind kind;
  };

  RapidXmlTree() = default;

  std::unique_ptr<rapidxml::xml_document<>> own_dom_;
  NameTable names_;
  std::vector<Node> nodes_;  // In document order.
  absl::flat_hash_map<NodeId, std::vector<NamespaceBinding>> declarations_;
  std::string doctype_;
  IdAttributes id_attributes_;
  IdIndex ids_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_RAPIDXML_RAPIDXML_TREE_H_
