#include "xmlcore/workload/text_lines.h"

#include <utility>

#include "absl/strings/str_split.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/position.h"
#include "xmlcore/io/transcode.h"

namespace xylem {

absl::StatusOr<std::vector<TextLine>> ReadTextLines(Input input) {
  const std::string name = input.info()->name;
  std::unique_ptr<PeekableSource> bytes = std::move(input).TakeBytes();
  const UnicodeForm form = DetectUnicodeForm(bytes->Peek(4));
  bytes->Skip(form.mark_size);
  XYLEM_ASSIGN_OR_RETURN(
      const auto utf8,
      Transcode(std::move(bytes),
                form.encoding.empty() ? "UTF-8" : form.encoding));

  std::string text;
  const absl::Status status = ReadAll(*utf8, kMaxMarkupBytes, text);
  text.resize(NormalizeLineEnds(text.data(), text.size()));
  XYLEM_RETURN_IF_ERROR(At(PlaceAfter(text, name), status));

  // Old DOS editors end a file with Ctrl-Z.
  if (text.ends_with('\x1A')) text.pop_back();
  const size_t valid = std::min(Utf8PrefixLength(text), text.find('\0'));
  if (valid < text.size()) {
    return BadData(PlaceAfter(text.substr(0, valid), name),
                   ": this is not Unicode text; save the file as UTF-8");
  }

  std::vector<TextLine> lines;
  size_t number = 0;
  for (const absl::string_view piece : absl::StrSplit(text, '\n')) {
    std::string_view line = FromAbsl(piece);
    ++number;

    // Files that were joined have a byte order mark in the middle.
    if (line.starts_with("\uFEFF")) line.remove_prefix(3);
    line = TrimSpace(line);
    if (line.empty() || line.starts_with('#')) continue;
    lines.push_back({Cat(name, ":", number), std::string(line)});
  }
  return lines;
}

}  // namespace xylem
