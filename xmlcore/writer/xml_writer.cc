#include "xmlcore/writer/xml_writer.h"

#include <algorithm>

#include "xmlcore/base/strings.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {
namespace {

// Empty for a character that can stand in an attribute's value as it is.
std::string_view Reference(char c) {
  switch (c) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    case '\t':
      return "&#9;";
    case '\n':
      return "&#10;";
    case '\r':
      return "&#13;";
    default:
      return {};
  }
}

}  // namespace

void XmlWriter::EndElement(std::string_view name) {
  if (in_tag_) {
    output_.Write("/>");
    in_tag_ = false;
    return;
  }
  output_.Write("</");
  output_.Write(name);
  output_.Write('>');
}

void XmlWriter::Attribute(std::string_view name, std::string_view value) {
  if (in_tag_) output_.Write(' ');
  output_.Write(name);
  output_.Write("=\"");
  size_t plain = 0;
  for (size_t i = 0; i < value.size(); ++i) {
    const std::string_view reference =
        value[i] > '>' ? "" : Reference(value[i]);
    if (reference.empty()) continue;
    output_.Write(value.substr(plain, i - plain));
    output_.Write(reference);
    plain = i + 1;
  }
  output_.Write(value.substr(plain));
  output_.Write('"');
}

void XmlWriter::Namespace(std::string_view prefix, std::string_view uri) {
  Attribute(prefix.empty() ? "xmlns" : Cat("xmlns:", prefix), uri);
}

void XmlWriter::Text(std::string_view text) {
  // Most text is short, and a call of the kernel would take longer than this.
  constexpr size_t kShort = 8;
  if (text.size() <= kShort && !text.empty() &&
      std::ranges::none_of(text, [](char c) {
        return c == '&' || c == '<' || c == '>' || c == '\r';
      })) {
    return Raw(text);
  }

  const auto find_escape = simd::BestKernels().find_text_escape;
  while (!text.empty()) {
    const size_t plain = find_escape(text);
    Raw(text.substr(0, plain));
    if (plain == text.size()) return;
    output_.Write(Reference(text[plain]));
    text.remove_prefix(plain + 1);
  }
}

void XmlWriter::Comment(std::string_view content) {
  Raw("<!--");
  Raw(content);
  Raw("-->");
}

void XmlWriter::ProcessingInstruction(std::string_view target,
                                      std::string_view content) {
  Raw("<?");
  Raw(target);
  if (!content.empty()) Raw(" ");
  Raw(content);
  Raw("?>");
}

}  // namespace xylem
