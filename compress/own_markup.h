// Ours: the markup that compression adds to a document, as both the writer and
// the readers need it. Its `id` is the thesis's Cid (Figure 4.2).
// docs/formats/compressed-xml.md has an example.

#ifndef XYLEM_COMPRESS_OWN_MARKUP_H_
#define XYLEM_COMPRESS_OWN_MARKUP_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::compress {

inline constexpr uint64_t kFormatVersion = 1;

// It is made longer if the document has it already.
inline constexpr std::string_view kNamespace = "urn:xylem:compress";

// Processing instructions, whose content starts with the namespace.
inline constexpr std::string_view kHeadTarget = "xylem-compressed";
inline constexpr std::string_view kTableTarget = "xylem-table";

// Attributes of the root element.
inline constexpr std::string_view kFormatAttribute = "format";
inline constexpr std::string_view kIdsAttribute = "ids";
inline constexpr std::string_view kNestedAttribute = "nested";
inline constexpr std::string_view kDigestAttribute = "digest";

// Attributes of an element that holds a block; and the element that holds one
// of the blocks of a subtree that was cut.
inline constexpr std::string_view kIdAttribute = "id";
inline constexpr std::string_view kSizeAttribute = "size";
inline constexpr std::string_view kHotAttribute = "hot";
inline constexpr std::string_view kBlockElement = "block";

// How every compressed file starts, until a tool rewrites it.
inline std::string FileMagic() {
  return Cat(kXmlDeclaration, "<?", kHeadTarget, " ");
}

// Whether the event is one of those processing instructions.
inline bool IsOwnInstruction(const Event& event, std::string_view uri) {
  const std::string_view content = event.text();
  return event.kind() == EventKind::kProcessingInstruction &&
         content.starts_with(uri) && content.size() > uri.size() &&
         IsSpace(content[uri.size()]);
}

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_OWN_MARKUP_H_
