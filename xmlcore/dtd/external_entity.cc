#include "xmlcore/dtd/external_entity.h"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <utility>

#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"
#include "xmlcore/dtd/syntax.h"
#include "xmlcore/dtd/xml_text.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/position.h"
#include "xmlcore/io/read_log.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

std::string PercentDecoded(std::string_view uri) {
  std::string path;
  for (size_t i = 0; i < uri.size(); ++i) {
    unsigned byte = 0;
    const char* digits = uri.data() + i + 1;
    const bool escaped =
        uri[i] == '%' && i + 2 < uri.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 &&
        byte != 0;
    path += escaped ? static_cast<char>(byte) : uri[i];
    if (escaped) i += 2;
  }
  return path;
}

}  // namespace

std::optional<std::string> LocalPath(std::string_view system_id,
                                     const std::string& directory) {
  const size_t mark = system_id.find_first_of(":/");
  if (mark != std::string_view::npos && system_id[mark] == ':') {
    if (AsciiUpper(system_id.substr(0, mark)) != "FILE") return std::nullopt;
    system_id.remove_prefix(mark + 1);
  }
  for (const std::string_view this_host : {"///", "//localhost/"}) {
    if (system_id.starts_with(this_host)) {
      system_id.remove_prefix(this_host.size() - 1);
    }
  }
  if (system_id.starts_with("//")) return std::nullopt;
  return fs::path(directory == "." ? "" : directory) /
         PercentDecoded(system_id);
}

bool IsBelow(const std::string& path, const std::string& directory) {
  ReadLog::NoteFile(path);
  std::error_code error;
  const fs::path inner = fs::canonical(path, error);
  if (error) return false;
  const fs::path outer = fs::canonical(directory, error);
  return !error && std::ranges::mismatch(outer, inner).in1 == outer.end();
}

absl::StatusOr<ExternalText> ReadExternalText(const std::string& path,
                                              std::string_view version) {
  ReadLog::NoteFile(path);
  std::error_code error;
  if (!fs::is_regular_file(path, error)) {
    return error ? SystemError(Cat("cannot read ", path), error.value())
                 : BadData(path, " is not a regular file");
  }
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path == "-" ? "./-" : path));
  ExternalText result = {path, ""};
  auto opened = OpenXmlText(
      std::move(input).TakeBytes(), "", true, [&](const std::string& warning) {
        result.warnings.push_back(Cat("in ", path, ", ", warning));
      });
  XYLEM_RETURN_IF_ERROR(At(path, opened.status()));

  std::string& text = result.text;
  absl::Status status = ReadAll(*opened->utf8, kMaxMarkupBytes, text);
  text.resize(NormalizeLineEnds(text.data(), text.size()));
  const size_t valid = XmlTextLength(text);
  if (valid < text.size()) status = BadCharacter(text.substr(valid, 4));
  if (!status.ok()) return At(PlaceAfter(text.substr(0, valid), path), status);

  const XmlDeclaration declared = ScanXmlDeclaration(text, true);
  result.start = declared.scanned.length;
  std::string complaint = opened->encoding.Contradiction(declared.encoding);
  if (declared.version == "1.1" && version != "1.1") {
    complaint = "an XML 1.0 document cannot use an XML 1.1 entity";
  }
  if (declared.scanned.error != nullptr) complaint = declared.scanned.error;
  if (complaint.empty()) return result;
  return BadData(PlaceAfter(text.substr(0, result.start), path), ": ",
                 complaint);
}

}  // namespace xylem
