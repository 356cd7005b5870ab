#include "xmlcore/dtd/xml_text.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/decompress.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/transcode.h"

namespace xylem {
namespace {

using namespace std::string_view_literals;
using Evidence = Encoding::Evidence;

constexpr size_t kHeadSize = 256;
constexpr size_t kMaxHeadSize = size_t{1} << 20;

// Takes ` name="value"` from `at`, if that is what stands there.
std::optional<std::string_view> TakeField(std::string_view text, size_t& at,
                                          std::string_view name) {
  size_t next = EndOfSpace(text, at);
  if (next == at || !text.substr(next).starts_with(name)) return std::nullopt;
  next = EndOfSpace(text, next + name.size());
  if (!text.substr(next).starts_with('=')) return std::nullopt;
  next = EndOfSpace(text, next + 1);
  if (next == text.size() || (text[next] != '"' && text[next] != '\'')) {
    return std::nullopt;
  }
  const size_t close = text.find(text[next], next + 1);
  if (close == std::string_view::npos) return std::nullopt;
  at = close + 1;
  return text.substr(next + 1, close - next - 1);
}

bool IsVersion(std::string_view text) {
  return text.size() > 2 && text.starts_with("1.") &&
         std::ranges::all_of(text.substr(2), IsDigit);
}

bool IsEncodingName(std::string_view text) {
  return !text.empty() && absl::ascii_isalpha(text[0]) &&
         std::ranges::all_of(text, [](char c) {
           return absl::ascii_isalnum(c) || c == '.' || c == '_' || c == '-';
         });
}

absl::Status RefuseOtherFormats(std::string_view head) {
  constexpr std::pair<std::string_view, std::string_view> kFormats[] = {
      {"\xFD\x37zXZ\0"sv, "xz data, not XML: pipe it through `xz -dc`"},
      {"BZh", "bzip2 data, not XML: pipe it through `bzip2 -dc`"},
      {"PK\3\4", "a zip archive, not XML: pipe a member through `unzip -p`"},
      {"7z\xBC\xAF", "a 7z archive, not XML: pipe it through `7z x -so`"}};
  for (const auto& [magic, advice] : kFormats) {
    if (head.starts_with(magic)) return BadData("this is ", advice);
  }
  return absl::OkStatus();
}

// The head of an EBCDIC file, near enough to read its declaration.
std::string FromEbcdic(std::string_view head) {
  std::string text;
  auto decoded = Transcode(Input::FromMemory(head).TakeBytes(), "IBM037");
  if (decoded.ok()) ReadAll(**decoded, kMaxHeadSize, text).IgnoreError();
  return text;
}

// For bytes in which '<' takes one byte. Errors are left to the parser.
std::string DeclaredEncoding(PeekableSource& bytes, bool external_entity) {
  for (size_t seen = 0;;) {
    std::string_view head =
        bytes.PeekSoon(std::max(kHeadSize, 4 * seen), seen + 1);
    seen = head.size();
    const bool all = bytes.ended() || seen >= kMaxHeadSize;
    std::string decoded;
    if (IsEbcdicDeclaration(head)) head = decoded = FromEbcdic(head);

    const std::string_view text = head.substr(EndOfSpace(head));
    if (!std::string_view("<?xml").starts_with(text.substr(0, 5))) return "";
    const XmlDeclaration declared = ScanXmlDeclaration(text, external_entity);
    if (all ||
        (text.size() > sizeof("<?xml") && !declared.scanned.incomplete)) {
      return std::string(declared.encoding);
    }
  }
}

}  // namespace

XmlDeclaration ScanXmlDeclaration(std::string_view text, bool external_entity) {
  XmlDeclaration result;
  if (!text.starts_with("<?xml") || NameLength(text.substr(2)) != 3) {
    return result;
  }
  const size_t close = text.find("?>");
  if (close == std::string_view::npos) {
    result.scanned = {0, "the XML declaration is never closed", true};
    return result;
  }

  text = text.substr(0, close);
  size_t at = 5;
  const auto version = TakeField(text, at, "version");
  const auto encoding = TakeField(text, at, "encoding");
  const auto standalone =
      external_entity ? std::nullopt : TakeField(text, at, "standalone");
  at = EndOfSpace(text, at);

  if (at != text.size()) {
    result.scanned = {at,
                      external_entity
                          ? "expected version=\"...\" and encoding=\"...\", in "
                            "this order"
                          : "expected version=\"...\", encoding=\"...\" and "
                            "standalone=\"...\", in this order"};
  } else if (version.has_value() ? !IsVersion(*version) : !external_entity) {
    result.scanned = {0, "the XML declaration needs version=\"1.0\""};
  } else if (encoding.has_value() ? !IsEncodingName(*encoding)
                                  : external_entity) {
    result.scanned = {0, "the XML declaration needs the name of an encoding"};
  } else if (standalone.has_value() && standalone != "yes" &&
             standalone != "no") {
    result.scanned = {0, "standalone must be 'yes' or 'no'"};
  } else {
    result = {{.length = close + 2},
              version.value_or("1.0"),
              encoding.value_or(""),
              standalone == "yes"};
  }
  return result;
}

std::string Encoding::Contradiction(std::string_view declared) const {
  if (evidence == Evidence::kOption || evidence == Evidence::kDeclaration) {
    return "";
  }
  if (declared.empty()) {
    return evidence != Evidence::kZeroBytes
               ? ""
               : Cat("the text is ", name,
                     ", but has neither a byte order mark nor a declaration");
  }
  if (NamesForm(declared, name)) return "";
  return Cat("the declared encoding is ", declared, ", but the ",
             evidence == Evidence::kMark ? "byte order mark says "
                                         : "first bytes say ",
             name);
}

absl::StatusOr<XmlText> OpenXmlText(std::unique_ptr<PeekableSource> bytes,
                                    const std::string& chosen,
                                    bool external_entity, WarningSink warn) {
  bytes = IgnoringTrailingBytes(std::move(bytes), warn);
  XYLEM_RETURN_IF_ERROR(RefuseOtherFormats(bytes->PeekHead(8)));
  const UnicodeForm form = DetectUnicodeForm(bytes->PeekHead(8));
  bytes->Skip(form.mark_size);

  XmlText text;
  NamedBy named_by =
      external_entity ? NamedBy::kExternalEntity : NamedBy::kDocument;
  if (!chosen.empty()) {
    text.encoding = {NamesForm(chosen, form.encoding) ? form.encoding : chosen,
                     Evidence::kOption};
    named_by = NamedBy::kOption;
  } else if (!form.encoding.empty()) {
    text.encoding = {form.encoding, form.mark_size > 0 ? Evidence::kMark
                                                       : Evidence::kZeroBytes};
  } else if (std::string name = DeclaredEncoding(*bytes, external_entity);
             !name.empty()) {
    if (IsWideEncoding(name)) {
      return BadData("the declared encoding is ", name,
                     ", but the text has one byte for each letter; ",
                     external_entity
                         ? "declare the true encoding"
                         : "name the true encoding, as in --encoding UTF-8");
    }
    text.encoding = {std::move(name), Evidence::kDeclaration};
  }
  XYLEM_ASSIGN_OR_RETURN(
      text.utf8, Transcode(std::move(bytes), text.encoding.name, named_by,
                           std::move(warn)));
  return text;
}

}  // namespace xylem
