#include "xmlcore/writer/event_writer.h"

#include <algorithm>
#include <memory>
#include <utility>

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

namespace {

// `depth` is the number of open elements.
void WriteBatch(std::span<const Event> batch, const NameTable& names,
                ptrdiff_t& depth, XmlWriter& writer) {
  while (!batch.empty()) {
    const Event& event = batch.front();
    const std::span<const Event> attached = TakeEvent(batch);
    if (event.is_tag() && event.size > 0) writer.Text(event.text());
    if (event.kind() == EventKind::kStart) {
      WriteStartTag(event.name(), attached, names, writer);
    } else {
      WriteEvent(event, names, writer);
    }
    depth += event.depth_change();
    if (depth == 0) writer.Raw("\n");
  }
}

// For ranges that start after end tags: whether a start tag ends as an empty
// element is then known within one.
class RangeWriter final : public RangeConsumer {
 public:
  RangeWriter(std::shared_ptr<const NameTable> names, const PostEffect& post,
              Output& target)
      : names_(std::move(names)),
        output_([post, &target](std::string_view bytes) {
          return post(
              [&target, copy = std::string(bytes)] {
                target.Write(copy);
                return target.status();
              },
              bytes.size());
        }) {}

  size_t Divisible(std::span<const Event> open) override {
    return std::ranges::count(open, EventKind::kStart, &Event::kind);
  }
  void Begin(std::span<const Event> open) override {
    depth_ = static_cast<ptrdiff_t>(Divisible(open));
  }
  absl::Status Add(std::span<const Event> batch) override {
    WriteBatch(batch, *names_, depth_, writer_);
    return output_.status();
  }
  absl::Status Finish(End /*end*/) override { return output_.Flush(); }

 private:
  const std::shared_ptr<const NameTable> names_;
  Output output_;
  XmlWriter writer_{output_};
  ptrdiff_t depth_ = 0;
};

}  // namespace

absl::Status WriteDocument(Reader& reader, Output& output) {
  output.Write(kXmlDeclaration);
  if (!reader.doctype().empty()) output.Write(Cat(reader.doctype(), "\n"));

  if (reader.CutsOnlyAfterEndTags() && reader.CanDivide()) {
    XYLEM_RETURN_IF_ERROR(reader.Divide(
        [&](std::shared_ptr<const NameTable> names, const PostEffect& post) {
          return std::make_unique<RangeWriter>(std::move(names), post, output);
        }));
    return output.Flush();
  }

  XmlWriter writer(output);
  ptrdiff_t depth = 0;
  XYLEM_RETURN_IF_ERROR(reader.ForEachBatch([&](std::span<const Event> batch) {
    WriteBatch(batch, *reader.names(), depth, writer);
    return output.status();
  }));
  return output.Flush();
}

}  // namespace xylem
