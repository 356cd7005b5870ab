#ifndef XYLEM_XMLCORE_WRITER_XML_WRITER_H_
#define XYLEM_XMLCORE_WRITER_XML_WRITER_H_

#include <string_view>

#include "xmlcore/io/output.h"

namespace xylem {

// Writes XML in UTF-8. Text and attribute values are escaped so that a reader
// gives back exactly the same characters. The caller sees to it that names are
// names, that tags match, and that no comment has "--" and no processing
// instruction "?>", as is so for all that a Reader or a Tree gives.
class XmlWriter {
 public:
  explicit XmlWriter(Output& output) : output_(output) {}

  void StartElement(std::string_view name) {
    CloseTag();
    output_.Write('<');
    output_.Write(name);
    in_tag_ = true;
  }

  // An element without content becomes <name/>.
  void EndElement(std::string_view name);

  // Directly after StartElement; or alone, as name="value".
  void Attribute(std::string_view name, std::string_view value);
  void Namespace(std::string_view prefix, std::string_view uri);

  void Text(std::string_view text);
  void Comment(std::string_view content);
  void ProcessingInstruction(std::string_view target, std::string_view content);

  // Markup, or white space between nodes, as it is.
  void Raw(std::string_view text) {
    CloseTag();
    output_.Write(text);
  }

 private:
  void CloseTag() {
    if (in_tag_) output_.Write('>');
    in_tag_ = false;
  }

  Output& output_;
  bool in_tag_ = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WRITER_XML_WRITER_H_
