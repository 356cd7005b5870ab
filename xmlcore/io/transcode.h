// Telling an encoding from the first bytes, and converting it to UTF-8.

#ifndef XYLEM_XMLCORE_IO_TRANSCODE_H_
#define XYLEM_XMLCORE_IO_TRANSCODE_H_

#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/io/byte_source.h"
#include "xmlcore/io/warning_sink.h"

namespace xylem {

struct UnicodeForm {
  std::string encoding;  // Such as "UTF-16LE"; empty if the bytes do not tell.
  size_t mark_size = 0;  // Of the byte order mark, if there is one.
};

// Goes by a byte order mark, or else by the zero bytes that UTF-16 and UTF-32
// put into a first character that is ASCII.
UnicodeForm DetectUnicodeForm(std::string_view head);

// Whether the name `encoding` fits a detected form: "utf-16" fits "UTF-16LE".
bool NamesForm(std::string_view encoding, std::string_view form);

// Whether `encoding` is a form of UTF-16 or UTF-32.
bool IsWideEncoding(std::string_view encoding);

// Whether `head` is the start of an XML declaration in EBCDIC.
bool IsEbcdicDeclaration(std::string_view head);

// Who has named an encoding. A message says how to name another.
enum class NamedBy { kDocument, kExternalEntity, kOption };

// `source` as UTF-8. UTF-8 itself passes through unchecked. `warn` is told, at
// most once and on the thread that reads, if the text seems to be in another
// encoding.
absl::StatusOr<std::unique_ptr<ByteSource>> Transcode(
    std::unique_ptr<PeekableSource> source, const std::string& encoding,
    NamedBy named_by = NamedBy::kDocument, WarningSink warn = nullptr);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_TRANSCODE_H_
