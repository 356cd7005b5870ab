#include "binview/language/source_element.h"

#include <memory>
#include <optional>
#include <utility>

#include "binview/formats/builtin.h"
#include "rapidxml/rapidxml.hpp"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/byte_source.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/transcode.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {
namespace {

constexpr int kMaxElementDepth = 64;

class ElementCopier {
 public:
  ElementCopier(std::string_view xml, const std::string& name)
      : xml_(xml), buffer_(xml), name_(name) {}

  SourceElement Copy() {
    const auto dom = std::make_unique<rapidxml::xml_document<>>();
    dom->parse<rapidxml::parse_default>(buffer_.data());
    return *CopyElement(*dom->first_node(), {});
  }

 private:
  std::optional<SourceElement> CopyElement(
      const rapidxml::xml_node<>& element,
      const SourceElement::Strings& prefixes) {
    SourceElement markup = {
        "", Cat(name_, ":", LineOf(element.name())), "", {}, {}, prefixes};
    for (const auto* attribute = element.first_attribute();
         attribute != nullptr; attribute = attribute->next_attribute()) {
      const std::string_view name = attribute->name();
      if (const std::optional<std::string_view> prefix = DeclaredPrefix(name)) {
        markup.prefixes[std::string(*prefix)] = attribute->value();
      } else if (name.find(':') == std::string_view::npos) {
        markup.attributes.emplace(name, attribute->value());
      }
    }

    const std::string_view qualified = element.name();
    const size_t colon = qualified.find(':');
    markup.name = qualified.substr(colon + 1);
    const std::string& uri = markup.prefixes[std::string(
        qualified.substr(0, colon == std::string_view::npos ? 0 : colon))];
    if (!own_namespace_.has_value()) own_namespace_ = uri;
    if (uri != *own_namespace_) return std::nullopt;

    for (const auto* child = element.first_node(); child != nullptr;
         child = child->next_sibling()) {
      if (child->type() != rapidxml::node_element) {
        markup.text += child->value();
      } else if (std::optional<SourceElement> copy =
                     CopyElement(*child, markup.prefixes)) {
        markup.children.push_back(*std::move(copy));
      }
    }
    return markup;
  }

  // Called in the order of the text.
  size_t LineOf(const char* in_buffer) {
    for (const size_t offset = in_buffer - buffer_.data(); counted_ < offset;
         ++counted_) {
      if (xml_[counted_] == '\n' ||
          (xml_[counted_] == '\r' && xml_[counted_ + 1] != '\n'))
        ++line_;
    }
    return line_;
  }

  const std::string_view xml_;
  std::string buffer_;  // Rapidxml parses in place.
  const std::string& name_;
  std::optional<std::string> own_namespace_;
  size_t counted_ = 0;
  size_t line_ = 1;
};

// Rapidxml checks little, knows no DTD, reads only UTF-8, and recurses.
absl::StatusOr<std::string> MadeSafeForRapidxml(std::string_view xml,
                                                const std::string& name) {
  XYLEM_ASSIGN_OR_RETURN(
      const auto reader,
      Reader::Open(Input::FromMemory(xml, name), {.threads = 1}));
  XYLEM_ASSIGN_OR_RETURN(const auto document, Document::Read(*reader));
  if (document->doctype().find('[') != std::string_view::npos)
    return BadData(name, ": an internal DTD subset is not supported here");

  std::vector<NodeId> ends;
  for (NodeId node = 0; node < document->size(); ++node) {
    while (!ends.empty() && ends.back() <= node) ends.pop_back();
    ends.push_back(document->End(node));
    if (ends.size() > kMaxElementDepth)
      return OverLimit(name, ": elements nest more than ", kMaxElementDepth,
                       " deep");
  }

  xml.remove_prefix(DetectUnicodeForm(xml).mark_size);
  XYLEM_ASSIGN_OR_RETURN(
      auto source,
      Transcode(Input::FromMemory(xml, name).TakeBytes(), reader->encoding()));
  const auto info = NewInputInfo(name, xml.size());
  Input utf8 = Input::FromSource(std::move(source), info);
  return std::string(utf8.Peek(kMaxUtf8Length * xml.size()));
}

}  // namespace

const std::string* SourceElement::Find(std::string_view attribute) const {
  const auto found = attributes.find(attribute);
  return found == attributes.end() ? nullptr : &found->second;
}

absl::StatusOr<std::string> SourceElement::Require(
    std::string_view attribute) const {
  if (const std::string* value = Find(attribute)) return *value;
  return Error("<", name, "> needs the attribute ", Quoted(attribute));
}

absl::Status SourceElement::Allow(std::string_view allowed) const {
  const std::string words = Cat(" ", allowed, " ");
  for (const auto& [attribute, value] : attributes) {
    if (words.find(Cat(" ", attribute, " ")) == std::string::npos)
      return Error("<", name, "> has no attribute ", Quoted(attribute));
  }
  return absl::OkStatus();
}

std::string SourceElement::Resolve(const std::string& location) const {
  if (location.starts_with(kBuiltinScheme)) return location;
  if (location.starts_with('/')) return location;
  const size_t slash = where.rfind('/');
  return Cat(slash == std::string::npos ? "." : where.substr(0, slash), "/",
             location);
}

absl::StatusOr<SourceElement> ParseSource(std::string_view xml,
                                          const std::string& name) {
  XYLEM_ASSIGN_OR_RETURN(const std::string utf8,
                         MadeSafeForRapidxml(xml, name));
  try {
    return ParseTrustedSource(utf8, name);
  } catch (const rapidxml::parse_error& error) {
    return BadData(name, ": ", error.what());
  }
}

SourceElement ParseTrustedSource(std::string_view xml,
                                 const std::string& name) {
  return ElementCopier(xml, name).Copy();
}

}  // namespace xylem::binview
