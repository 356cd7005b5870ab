#include "binview/format.h"

#include <algorithm>
#include <mutex>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "binview/language/compiler.h"
#include "binview/language/source_element.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/transcode.h"

namespace xylem::binview {
namespace {

bool IsMagic(std::string_view magic) {
  if (magic.empty() || magic.size() % 2 != 0 ||
      magic.size() > 2 * Registry::kHeadSize)
    return false;
  for (; !magic.empty(); magic.remove_prefix(2)) {
    if (!magic.starts_with("..") &&
        !std::ranges::all_of(magic.substr(0, 2), absl::ascii_isxdigit))
      return false;
  }
  return true;
}

// `magic` is in hexadecimal digits, with '.' for any.
bool HasMagic(std::string_view head, std::string_view magic) {
  if (magic.size() > 2 * head.size()) return false;
  for (size_t i = 0; i < magic.size(); ++i) {
    const int digit =
        static_cast<uint8_t>(head[i / 2]) >> (i % 2 == 0 ? 4 : 0) & 0xF;
    if (magic[i] != '.' &&
        absl::ascii_tolower(magic[i]) != "0123456789abcdef"[digit])
      return false;
  }
  return true;
}

// With or without its dot, and in either case.
bool HasExtension(std::string_view path, std::string_view extension) {
  if (extension.starts_with('.')) extension.remove_prefix(1);
  return path.size() > extension.size() &&
         path[path.size() - extension.size() - 1] == '.' &&
         absl::EndsWithIgnoreCase(ToAbsl(path), ToAbsl(extension));
}

bool StartsLikeXml(std::string_view head) {
  head.remove_prefix(DetectUnicodeForm(head).mark_size);
  head.remove_prefix(EndOfSpace(head));
  const std::string letters = absl::StrReplaceAll(
      ToAbsl(head.substr(0, 16)), {{absl::string_view("\0", 1), ""}});
  return letters.starts_with("<?") || letters.starts_with("<!") ||
         (letters.starts_with('<') && NameLength(letters.substr(1)) > 0 &&
          head.find('>') != std::string_view::npos);
}

std::vector<std::string> WordsOf(const std::string* list) {
  if (list == nullptr) return {};
  return absl::StrSplit(*list, absl::ByAnyChar(ToAbsl(kSpaces)),
                        absl::SkipEmpty());
}

}  // namespace

absl::StatusOr<Format> Format::Load(const std::string& location) {
  XYLEM_ASSIGN_OR_RETURN(auto definition, LoadDefinition(location));
  return Format(std::move(definition));
}

absl::StatusOr<Format> Format::Parse(std::string_view xml,
                                     const std::string& name) {
  XYLEM_ASSIGN_OR_RETURN(auto definition, ParseDefinition(xml, name));
  return Format(std::move(definition));
}

struct Registry::Slot {
  Entry entry;
  std::once_flag once;
  absl::StatusOr<Format> format;

  const absl::StatusOr<Format>& Compiled() {
    std::call_once(once, [this] { format = Format::Load(entry.definition); });
    return format;
  }
};

Registry::Registry() {
  // A text may start with "BM", but has no zeros where a header's size is.
  const Entry builtins[] = {
      {"bmp",
       "xylem:bmp.xml",
       {"424d..........................000000"},
       {"bmp", "dib"}},
      {"wav", "xylem:wav.xml", {"52494646........57415645"}, {"wav"}},
      {"png", "xylem:png.xml", {"89504e470d0a1a0a"}, {"png"}},
      {"jpeg", "xylem:jpeg.xml", {"ffd8ff"}, {"jpg", "jpeg"}},
      {"tiff", "xylem:tiff.xml", {"49492a00", "4d4d002a"}, {"tif", "tiff"}}};
  for (const Entry& entry : builtins) Add(entry).IgnoreError();
}

absl::Status Registry::Add(Entry entry) {
  for (const std::string& magic : entry.magics) {
    if (!IsMagic(magic))
      return BadArgument("the magic ", Quoted(magic), " is not 1 to ",
                         kHeadSize,
                         " bytes, each two hexadecimal digits or '..'");
  }
  (*slots_.insert(slots_.begin(), std::make_shared<Slot>()))->entry =
      std::move(entry);
  return absl::OkStatus();
}

absl::Status Registry::AddFile(const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(const std::string xml, ReadWholeFile(path));
  XYLEM_ASSIGN_OR_RETURN(const SourceElement root, ParseSource(xml, path));
  if (root.name != "registry")
    return root.Error("expected <registry>, but found <", root.name, ">");
  for (const SourceElement& entry : root.children) {
    if (entry.name != "entry")
      return entry.Error("expected <entry>, but found <", entry.name, ">");
    XYLEM_RETURN_IF_ERROR(entry.Allow("name definition magic extension"));
    XYLEM_ASSIGN_OR_RETURN(const std::string definition,
                           entry.Require("definition"));
    const std::string* name = entry.Find("name");
    const absl::Status added =
        Add({name == nullptr ? "" : *name, entry.Resolve(definition),
             WordsOf(entry.Find("magic")), WordsOf(entry.Find("extension"))});
    if (!added.ok()) return entry.Error(added.message());
  }
  return absl::OkStatus();
}

Registry::Slot* Registry::Match(std::string_view path,
                                std::string_view head) const {
  for (const auto& slot : slots_) {
    for (const std::string& magic : slot->entry.magics) {
      if (HasMagic(head.substr(0, kHeadSize), magic)) return slot.get();
    }
  }
  for (const auto& slot : slots_) {
    for (const std::string& extension : slot->entry.extensions) {
      if (HasExtension(path, extension))
        return StartsLikeXml(head) ? nullptr : slot.get();
    }
  }
  return nullptr;
}

absl::StatusOr<Format> Registry::Find(std::string_view path,
                                      std::string_view head) const {
  if (Slot* slot = Match(path, head)) return slot->Compiled();
  return BadData(path,
                 ": is not a binary file of a known format; give its "
                 "definition with --format");
}

absl::StatusOr<Format> Registry::Named(const std::string& name) const {
  for (const auto& slot : slots_) {
    if (slot->entry.name == name) return slot->Compiled();
  }
  return Format::Load(name);
}

}  // namespace xylem::binview
