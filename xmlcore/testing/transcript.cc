#include "xmlcore/testing/transcript.h"

#include <expat.h>

#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

class Scribe {
 public:
  void Text(std::string_view text) { text_ += text; }

  void Item(std::string_view item) {
    if (!text_.empty()) out_ += Cat("\"", std::exchange(text_, ""), "\" ");
    out_ += Cat(item, " ");
  }

  void Start(std::string_view name) { Item(Cat("(", name)); }
  void Attribute(std::string_view name, std::string_view value) {
    Item(Cat("@", name, "=", value, ";"));
  }
  void Comment(std::string_view content) { Item(Cat("!", content, ";")); }
  void Instruction(std::string_view target, std::string_view content) {
    Item(Cat("?", target, " ", content, ";"));
  }

  std::string Finish() const { return out_.substr(0, out_.size() - 1); }

 private:
  std::string out_;
  std::string text_;
};

struct ExpatScribe : Scribe {
  bool in_doctype = false;
  bool skipped = false;
};

// No XML document can hold it.
constexpr char kSeparator = '\x01';

std::string FromTriplet(const char* triplet) {
  const std::vector<std::string> parts = absl::StrSplit(triplet, kSeparator);
  if (parts.size() == 1) return parts[0];
  return Cat("{", parts[0], "}", parts.size() == 3 ? parts[2] + ":" : "",
             parts[1]);
}

ExpatScribe& Of(void* data) { return *static_cast<ExpatScribe*>(data); }

void SetHandlers(XML_Parser parser) {
  XML_SetElementHandler(
      parser,
      [](void* data, const char* name, const char** attributes) {
        Of(data).Start(FromTriplet(name));
        for (; *attributes != nullptr; attributes += 2)
          Of(data).Attribute(FromTriplet(attributes[0]), attributes[1]);
      },
      [](void* data, const char* /*name*/) { Of(data).Item(")"); });
  XML_SetCharacterDataHandler(
      parser, [](void* data, const char* text, int size) {
        Of(data).Text({text, static_cast<size_t>(size)});
      });
  XML_SetCommentHandler(parser, [](void* data, const char* content) {
    if (!Of(data).in_doctype) Of(data).Comment(content);
  });
  XML_SetProcessingInstructionHandler(
      parser, [](void* data, const char* target, const char* content) {
        if (!Of(data).in_doctype) Of(data).Instruction(target, content);
      });
  XML_SetDoctypeDeclHandler(
      parser,
      [](void* data, const char* /*name*/, const char* /*system*/,
         const char* /*id*/, int /*subset*/) { Of(data).in_doctype = true; },
      [](void* data) { Of(data).in_doctype = false; });
  XML_SetSkippedEntityHandler(
      parser, [](void* data, const char* /*name*/, int /*parameter*/) {
        Of(data).skipped = true;
      });
  XML_SetExternalEntityRefHandler(
      parser,
      [](XML_Parser inner, const char* /*context*/, const char* /*base*/,
         const char* /*system*/, const char* /*id*/) {
        Of(XML_GetUserData(inner)).skipped = true;
        return 1;
      });
}

}  // namespace

absl::StatusOr<std::string> Transcript(Input input,
                                       const ReaderOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader,
                         Reader::Open(std::move(input), options));
  Scribe scribe;
  XYLEM_RETURN_IF_ERROR(reader->ForEachBatch([&](std::span<const Event> batch) {
    for (const Event& event : batch) {
      const Name& parts = (*reader->names())[event.name()];
      const std::string name = Cat(
          parts.uri.empty() ? "" : Cat("{", parts.uri, "}"), parts.qualified);
      const EventKind kind = event.kind();
      if (event.is_tag() || kind == EventKind::kText) scribe.Text(event.text());
      if (kind == EventKind::kStart) scribe.Start(name);
      if (kind == EventKind::kEnd) scribe.Item(")");
      if (kind == EventKind::kAttribute) scribe.Attribute(name, event.text());
      if (kind == EventKind::kComment) scribe.Comment(event.text());
      if (kind == EventKind::kProcessingInstruction)
        scribe.Instruction(name, event.text());
    }
    return absl::OkStatus();
  }));
  return scribe.Finish();
}

absl::StatusOr<std::string> ExpatTranscript(std::string_view xml) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(
      XML_ParserCreateNS(nullptr, kSeparator), XML_ParserFree);
  ExpatScribe scribe;
  XML_SetUserData(parser.get(), &scribe);
  XML_SetReturnNSTriplet(parser.get(), 1);
  XML_SetParamEntityParsing(parser.get(), XML_PARAM_ENTITY_PARSING_ALWAYS);
  SetHandlers(parser.get());

  const bool parsed =
      XML_Parse(parser.get(), xml.data(), static_cast<int>(xml.size()), 1) ==
      XML_STATUS_OK;
  if (scribe.skipped)
    return absl::UnimplementedError("Expat has skipped an entity");
  if (!parsed)
    return BadData("Expat: ", XML_ErrorString(XML_GetErrorCode(parser.get())));
  return scribe.Finish();
}

}  // namespace xylem
