#include "xmlcore/writer/json.h"

#include <cstdint>

#include "absl/strings/str_format.h"
#include "xmlcore/base/characters.h"

namespace xylem {

void WriteJsonCharacters(std::string_view text, Output& output) {
  size_t plain = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto c = static_cast<uint8_t>(text[i]);
    if (c >= ' ' && c != '"' && c != '\\') continue;
    output.Write(text.substr(plain, i - plain));
    plain = i + 1;
    output.Write('\\');
    const size_t named = std::string_view("\n\"\\\t\r").find(text[i]);
    if (named != std::string_view::npos) {
      output.Write("n\"\\tr"[named]);
    } else {
      output.Write(absl::StrFormat("u%04x", c));
    }
  }
  output.Write(text.substr(plain));
}

std::string JsonString(std::string_view bytes) {
  std::string json;
  Output output = Output::ToString(json);
  output.Write('"');
  for (;;) {
    const size_t valid = Utf8PrefixLength(bytes);
    WriteJsonCharacters(bytes.substr(0, valid), output);
    if (valid == bytes.size()) break;
    output.Write("\uFFFD");
    bytes.remove_prefix(valid + 1);
  }
  output.Write('"');
  output.Flush().IgnoreError();  // A string takes anything.
  return json;
}

}  // namespace xylem
