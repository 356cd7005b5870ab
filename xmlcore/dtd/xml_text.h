// From the bytes of a document or an external entity to UTF-8: the XML
// declaration, and what it and the first bytes say about the encoding.

#ifndef XYLEM_XMLCORE_DTD_XML_TEXT_H_
#define XYLEM_XMLCORE_DTD_XML_TEXT_H_

#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/dtd/syntax.h"
#include "xmlcore/io/byte_source.h"
#include "xmlcore/io/warning_sink.h"

namespace xylem {

struct XmlDeclaration {
  Scanned scanned;  // Its length is 0 if there is no declaration.
  std::string_view version;
  std::string_view encoding;
  bool standalone = false;
};

// Reads the declaration that `text` may start with. An external entity's must
// have an encoding, need not have a version, and cannot be standalone.
XmlDeclaration ScanXmlDeclaration(std::string_view text, bool external_entity);

struct Encoding {
  enum class Evidence { kNone, kDeclaration, kZeroBytes, kMark, kOption };

  std::string name = "UTF-8";
  Evidence evidence = Evidence::kNone;

  // What is wrong with declaring `declared` for these bytes, or nothing.
  std::string Contradiction(std::string_view declared) const;
};

struct XmlText {
  std::unique_ptr<ByteSource> utf8;  // Without a byte order mark.
  Encoding encoding;
};

// `chosen`, unless empty, overrides the encoding. `warn` is called on the
// thread that reads, for as long as the text is read.
absl::StatusOr<XmlText> OpenXmlText(std::unique_ptr<PeekableSource> bytes,
                                    const std::string& chosen,
                                    bool external_entity, WarningSink warn);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DTD_XML_TEXT_H_
