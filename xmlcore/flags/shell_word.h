#ifndef XYLEM_XMLCORE_FLAGS_SHELL_WORD_H_
#define XYLEM_XMLCORE_FLAGS_SHELL_WORD_H_

#include <algorithm>
#include <span>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "xmlcore/base/strings.h"

namespace xylem {

// `word`, quoted if a POSIX shell would not take it as it is.
inline std::string ShellWord(const std::string& word) {
  const bool is_plain = std::ranges::all_of(word, [](char c) {
    return absl::ascii_isalnum(c) ||
           std::string_view("-_=./").find(c) != std::string_view::npos;
  });
  if (is_plain && !word.empty()) return word;
  return Cat("'", absl::StrReplaceAll(word, {{"'", R"('\'')"}}), "'");
}

inline std::string ShellCommand(std::span<const std::string> words) {
  std::string command;
  for (const std::string& word : words)
    command += Cat(command.empty() ? "" : " ", ShellWord(word));
  return command;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_FLAGS_SHELL_WORD_H_
