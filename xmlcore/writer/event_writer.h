// From a reader's events back to XML.

#ifndef XYLEM_XMLCORE_WRITER_EVENT_WRITER_H_
#define XYLEM_XMLCORE_WRITER_EVENT_WRITER_H_

#include <span>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/writer/xml_writer.h"

namespace xylem {

inline constexpr std::string_view kXmlDeclaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

// Any event. Of a tag it leaves out the text before it.
void WriteEvent(const Event& event, const NameTable& names, XmlWriter& writer);

// With its declarations before its attributes, as TreeWriter has them.
void WriteStartTag(NameId name, std::span<const Event> attached,
                   const NameTable& names, XmlWriter& writer);

// Only the namespace declarations among `attached`, each with a space before
// it.
std::string DeclarationsAsXml(std::span<const Event> attached,
                              const NameTable& names);

// Takes all the events of a new reader. The document gets an XML declaration,
// and keeps its DOCTYPE.
absl::Status WriteDocument(Reader& reader, Output& output);

// XML that is gathered in memory.
class XmlBuffer {
 public:
  XmlBuffer() = default;
  XmlBuffer(const XmlBuffer&) = delete;
  XmlBuffer& operator=(const XmlBuffer&) = delete;

  XmlWriter& writer() { return writer_; }

  // Both leave a start tag open.
  size_t size() const { return text_.size() + output_.buffered(); }
  std::string& text() {
    output_.Flush().IgnoreError();  // A string takes anything.
    return text_;
  }

  // Ends an open start tag, and returns the size.
  size_t Settle() {
    writer_.Raw("");
    return size();
  }

 private:
  std::string text_;
  Output output_ = Output::ToString(text_);
  XmlWriter writer_{output_};
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_WRITER_EVENT_WRITER_H_
