#include "xmlcore/writer/tree_writer.h"

#include <span>
#include <typeinfo>

#include "xmlcore/document/document.h"
#include "xmlcore/tree/name_table.h"

namespace xylem {

void TreeWriter::Write(const Tree& tree, NodeId node, const Piece& piece) {
  // The common tree gets a copy of the loop without virtual calls.
  if (typeid(tree) == typeid(Document)) {
    WriteSubtree(static_cast<const Document&>(tree), node, piece);
  } else {
    WriteSubtree(tree, node, piece);
  }
}

template <typename T>
void TreeWriter::WriteSubtree(const T& tree, NodeId top, const Piece& piece) {
  const NameTable& names = tree.names();
  const NodeId end = tree.End(top);
  const NodeId first_child = top == kRootNode ? tree.Next(top) : kNoNode;
  for (NodeId node = top; node < end; node = tree.Next(node)) {
    while (!open_.empty() && open_.back().end <= node) Close();
    const NodeKind kind = tree.Kind(node);
    const bool is_new = node >= piece.resume;
    if (is_new && top == kRootNode && open_.size() == 1 &&
        (node != first_child || !piece.is_first())) {
      writer_.Raw("\n");
    }
    if (!Has(kParentKinds, kind)) {
      if (is_new)
        WriteLeaf(kind, names[tree.NameOf(node)].qualified,
                  tree.Value(node, scratch_), writer_);
      continue;
    }

    open_.push_back({tree.End(node), names[tree.NameOf(node)].qualified});
    if (!is_new || kind == NodeKind::kRoot) continue;
    writer_.StartElement(open_.back().name);
    if (!tree.HasDeclarations()) continue;
    const auto declare = [&](std::span<const NamespaceBinding> bindings) {
      for (const NamespaceBinding& binding : bindings) {
        writer_.Namespace(names[binding.prefix].qualified, binding.uri);
      }
    };
    if (node == top) {
      declare(NamespacesInScope(tree, node));
    } else {
      declare(tree.Declarations(node));
    }
  }
  while (open_.size() > piece.left_open) Close();
  open_.clear();
}

void WriteLeaf(NodeKind kind, std::string_view name, std::string_view value,
               XmlWriter& writer) {
  switch (kind) {
    case NodeKind::kText:
      return writer.Text(value);
    case NodeKind::kAttribute:
      return writer.Attribute(name, value);
    case NodeKind::kComment:
      return writer.Comment(value);
    case NodeKind::kNamespace:
      return writer.Namespace(name, value);
    default:
      return writer.ProcessingInstruction(name, value);
  }
}

void TreeWriter::Close() {
  if (!open_.back().name.empty()) writer_.EndElement(open_.back().name);
  open_.pop_back();
}

std::string ToXml(const Tree& tree, NodeId node) {
  std::string xml;
  Output output = Output::ToString(xml);
  TreeWriter(output).Write(tree, node);
  output.Flush().IgnoreError();  // A string takes anything.
  return xml;
}

}  // namespace xylem
