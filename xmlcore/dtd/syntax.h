// The parts of XML's syntax that content and the DTD have in common.

#ifndef XYLEM_XMLCORE_DTD_SYNTAX_H_
#define XYLEM_XMLCORE_DTD_SYNTAX_H_

#include <cstddef>
#include <string_view>

#include "absl/status/status.h"

namespace xylem {

// What came of scanning a construct at the start of some text.
struct Scanned {
  // Its length; or, if `error` is set, the offset of the fault.
  size_t length = 0;
  const char* error = nullptr;

  // The fault is that the text ended. More text might mend it.
  bool incomplete = false;

  std::string_view name = {};     // Of an entity, or a target.
  std::string_view content = {};  // Of a comment or a processing instruction.
  char32_t character = 0;         // Of a character reference.
};

Scanned ScanReference(std::string_view text);              // At '&' or '%'.
Scanned ScanComment(std::string_view text);                // At "<!--".
Scanned ScanProcessingInstruction(std::string_view text);  // At "<?".

// What a character reference or a predefined entity stands for; else 0.
char32_t CharacterOf(const Scanned& reference);

// The length of the longest prefix that is UTF-8 of characters that XML allows.
size_t XmlTextLength(std::string_view text);

// What is wrong with the first character of `text`.
absl::Status BadCharacter(std::string_view text);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DTD_SYNTAX_H_
