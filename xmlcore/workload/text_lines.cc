#include "xmlcore/workload/text_lines.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_split.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/position.h"
#include "xmlcore/io/transcode.h"

namespace xylem {
namespace {

// A spreadsheet's error in place of a number must not make its row vanish.
bool IsComment(std::string_view line) {
  constexpr std::string_view kErrors[] = {
      "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
  return line.starts_with('#') &&
         std::ranges::none_of(kErrors, [&](std::string_view error) {
           return line.starts_with(error);
         });
}

}  // namespace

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
    if (TrimSpace(line).empty() || IsComment(TrimSpace(line))) continue;
    lines.push_back({Cat(name, ":", number), std::string(line)});
  }
  return lines;
}

}  // namespace xylem
