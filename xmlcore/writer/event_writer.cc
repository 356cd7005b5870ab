#include "xmlcore/writer/event_writer.h"

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem {

void WriteEvent(const Event& event, const NameTable& names, XmlWriter& writer) {
  const std::string_view name = names[event.name()].qualified;
  switch (event.kind()) {
    case EventKind::kStart:
      return writer.StartElement(name);
    case EventKind::kEnd:
      return writer.EndElement(name);
    case EventKind::kAttribute:
      return writer.Attribute(name, event.text());
    case EventKind::kNamespace:
      return writer.Namespace(name, event.text());
    case EventKind::kText:
      return writer.Text(event.text());
    case EventKind::kComment:
      return writer.Comment(event.text());
    case EventKind::kProcessingInstruction:
      return writer.ProcessingInstruction(name, event.text());
  }
}

void WriteStartTag(NameId name, std::span<const Event> attached,
                   const NameTable& names, XmlWriter& writer) {
  writer.StartElement(names[name].qualified);
  for (const EventKind kind : {EventKind::kNamespace, EventKind::kAttribute}) {
    for (const Event& event : attached) {
      if (event.kind() == kind) WriteEvent(event, names, writer);
    }
  }
}

std::string DeclarationsAsXml(std::span<const Event> attached,
                              const NameTable& names) {
  std::string xml;
  for (const Event& event : attached) {
    if (event.kind() != EventKind::kNamespace) continue;
    XmlBuffer buffer;
    WriteEvent(event, names, buffer.writer());
    xml += Cat(" ", buffer.text());
  }
  return xml;
}

absl::Status WriteDocument(Reader& reader, Output& output) {
  output.Write(kXmlDeclaration);
  if (!reader.doctype().empty()) output.Write(Cat(reader.doctype(), "\n"));

  XmlWriter writer(output);
  ptrdiff_t depth = 0;
  XYLEM_RETURN_IF_ERROR(reader.ForEachBatch([&](std::span<const Event> batch) {
    const NameTable& names = *reader.names();
    while (!batch.empty()) {
      const Event& event = batch.front();
      const std::span<const Event> attached = TakeEvent(batch);
      if (event.is_tag()) writer.Text(event.text());
      if (event.kind() == EventKind::kStart) {
        WriteStartTag(event.name(), attached, names, writer);
      } else {
        WriteEvent(event, names, writer);
      }
      depth += event.depth_change();
      if (depth == 0) writer.Raw("\n");
    }
    return output.status();
  }));
  return output.Flush();
}

}  // namespace xylem
