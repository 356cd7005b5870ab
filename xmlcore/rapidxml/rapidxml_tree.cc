#include "xmlcore/rapidxml/rapidxml_tree.h"

#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

using DomNode = rapidxml::xml_node<>;

std::string_view NameOfObject(const rapidxml::xml_base<>& object) {
  return {object.name(), object.name_size()};
}
std::string_view ValueOf(const rapidxml::xml_base<>& object) {
  return {object.value(), object.value_size()};
}

bool IsText(const DomNode* node) {
  return node != nullptr && (node->type() == rapidxml::node_data ||
                             node->type() == rapidxml::node_cdata);
}

class DomBuilder {
 public:
  DomBuilder(rapidxml::xml_document<>& dom, const NameTable& names)
      : dom_(dom), names_(names), open_(&dom) {}

  void Add(const Event& event) {
    const std::string_view name = names_[event.name()].qualified;
    switch (event.kind()) {
      case EventKind::kAttribute:
        return Attribute(name, event.text());
      case EventKind::kNamespace:
        return Attribute(name.empty() ? "xmlns" : Cat("xmlns:", name),
                         event.text());
      case EventKind::kComment:
        return Child(rapidxml::node_comment, "", event.text());
      case EventKind::kProcessingInstruction:
        return Child(rapidxml::node_pi, name, event.text());
      default:
        break;
    }
    if (event.size > 0) Child(rapidxml::node_data, "", event.text());
    if (event.kind() == EventKind::kEnd) open_ = open_->parent();
    if (event.kind() == EventKind::kStart) {
      Child(rapidxml::node_element, name, "");
      open_ = open_->last_node();
    }
  }

 private:
  void Fill(rapidxml::xml_base<>& object, std::string_view name,
            std::string_view value) {
    if (!name.empty())
      object.name(dom_.allocate_string(name.data(), name.size()), name.size());
    if (!value.empty())
      object.value(dom_.allocate_string(value.data(), value.size()),
                   value.size());
  }

  void Child(rapidxml::node_type type, std::string_view name,
             std::string_view value) {
    open_->append_node(dom_.allocate_node(type));
    Fill(*open_->last_node(), name, value);
  }

  void Attribute(std::string_view name, std::string_view value) {
    open_->append_attribute(dom_.allocate_attribute());
    Fill(*open_->last_attribute(), name, value);
  }

  rapidxml::xml_document<>& dom_;
  const NameTable& names_;
  DomNode* open_;
};

}  // namespace

// Walks a DOM, numbers its nodes, and resolves its prefixes.
class RapidXmlTree::Numbering {
 public:
  explicit Numbering(RapidXmlTree& tree) : tree_(tree) {
    uris_[kNoName] = {""};
    uris_[kXmlPrefix] = {kXmlNamespace};
  }

  absl::Status Run(const DomNode& root) {
    const DomNode* parent = &root;
    open_ = Add(root, NodeKind::kRoot, kNoName);
    for (const DomNode* node = root.first_node();
         node != nullptr || parent != &root;) {
      if (node == nullptr) {
        Close();
        node = parent->next_sibling();
        parent = parent->parent();
      } else if (node->type() == rapidxml::node_element) {
        XYLEM_RETURN_IF_ERROR(Open(*node));
        parent = node;
        node = node->first_node();
      } else {
        Leaf(*node);
        node = node->next_sibling();
      }
    }
    Close();
    return absl::OkStatus();
  }

 private:
  NodeId Add(const rapidxml::xml_base<>& object, NodeKind kind, NameId name) {
    tree_.nodes_.push_back(
        {&object, open_, tree_.nodes_.size() + 1, name, kind});
    return tree_.nodes_.size() - 1;
  }

  absl::StatusOr<NameId> Resolve(std::string_view name, bool is_element) {
    const size_t colon = name.find(':');
    const bool has_prefix = colon != std::string_view::npos;
    if (!has_prefix && !is_element) return tree_.names_.Intern(name);
    const auto& uris =
        uris_[has_prefix ? tree_.names_.Intern(name.substr(0, colon))
                         : kNoName];
    if (!uris.empty()) return tree_.names_.Intern(name, uris.back());

    // If the DOM is from a reader, that has already let the name pass.
    if (tree_.own_dom_ != nullptr) return tree_.names_.Intern(name);
    return BadData("the prefix of ", Quoted(name), " is not declared");
  }

  absl::Status Open(const DomNode& element) {
    for (const auto* each = element.first_attribute(); each != nullptr;
         each = each->next_attribute()) {
      const auto declared = DeclaredPrefix(NameOfObject(*each));
      if (!declared.has_value()) continue;
      const NameId prefix = tree_.names_.Intern(*declared);
      tree_.declarations_[tree_.nodes_.size()].push_back(
          {prefix, ValueOf(*each)});
      uris_[prefix].push_back(ValueOf(*each));
    }
    XYLEM_ASSIGN_OR_RETURN(const NameId name,
                           Resolve(NameOfObject(element), true));
    open_ = Add(element, NodeKind::kElement, name);

    for (const auto* each = element.first_attribute(); each != nullptr;
         each = each->next_attribute()) {
      if (DeclaredPrefix(NameOfObject(*each)).has_value()) continue;
      XYLEM_ASSIGN_OR_RETURN(const NameId attribute,
                             Resolve(NameOfObject(*each), false));
      Add(*each, NodeKind::kAttribute, attribute);
    }

    // Rapidxml lets an element hold its text itself.
    if (element.first_node() == nullptr && element.value_size() > 0)
      Add(element, NodeKind::kText, kNoName);
    return absl::OkStatus();
  }

  void Leaf(const DomNode& node) {
    if (node.type() == rapidxml::node_comment)
      Add(node, NodeKind::kComment, kNoName);
    if (node.type() == rapidxml::node_pi) {
      Add(node, NodeKind::kProcessingInstruction,
          tree_.names_.Intern(NameOfObject(node)));
    }

    // Neighbouring pieces of text are one node: the first that is not empty.
    const Node& last = tree_.nodes_.back();
    const bool continues = last.kind == NodeKind::kText && last.parent == open_;
    if (IsText(&node) && node.value_size() > 0 && !continues)
      Add(node, NodeKind::kText, kNoName);
  }

  void Close() {
    for (const NamespaceBinding& binding : tree_.Declarations(open_))
      uris_[binding.prefix].pop_back();
    tree_.nodes_[open_].end = tree_.nodes_.size();
    open_ = tree_.nodes_[open_].parent;
  }

  RapidXmlTree& tree_;
  NodeId open_ = kNoNode;
  // By prefix.
  absl::flat_hash_map<NameId, std::vector<std::string_view>> uris_;
};

absl::StatusOr<std::unique_ptr<RapidXmlTree>> RapidXmlTree::Read(
    Reader& reader) {
  auto dom = std::make_unique<rapidxml::xml_document<>>();
  DomBuilder builder(*dom, *reader.names());
  XYLEM_RETURN_IF_ERROR(reader.ForEachBatch([&](std::span<const Event> batch) {
    for (const Event& event : batch) builder.Add(event);
    return absl::OkStatus();
  }));

  std::unique_ptr<RapidXmlTree> tree(new RapidXmlTree);
  tree->own_dom_ = std::move(dom);
  XYLEM_RETURN_IF_ERROR(Numbering(*tree).Run(*tree->own_dom_));
  tree->doctype_ = reader.doctype();
  tree->id_attributes_ = reader.id_attributes();
  return tree;
}

absl::StatusOr<std::unique_ptr<RapidXmlTree>> RapidXmlTree::Adapt(
    const rapidxml::xml_document<>& dom) {
  std::unique_ptr<RapidXmlTree> tree(new RapidXmlTree);
  XYLEM_RETURN_IF_ERROR(Numbering(*tree).Run(dom));
  return tree;
}

std::string_view RapidXmlTree::Value(NodeId node, std::string& scratch) const {
  const Node& entry = nodes_[node];
  if (entry.kind != NodeKind::kText) return ValueOf(*entry.object);
  const auto* piece = static_cast<const DomNode*>(entry.object);
  if (!IsText(piece) || !IsText(piece->next_sibling())) return ValueOf(*piece);

  scratch.clear();
  for (; IsText(piece); piece = piece->next_sibling())
    scratch += ValueOf(*piece);
  return scratch;
}

std::span<const NamespaceBinding> RapidXmlTree::Declarations(
    NodeId element) const {
  const auto found = declarations_.find(element);
  if (found == declarations_.end()) return {};
  return found->second;
}

}  // namespace xylem
