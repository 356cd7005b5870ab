#include "xmlcore/base/shell_word.h"

namespace xylem {

std::string ShellWord(std::string_view word) {
  constexpr std::string_view kPlain =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_=./"
      ":%+,@";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string_view::npos)
    return std::string(word);

  std::string quoted = "'";
  for (const char c : word) {
    if (c == '\'') quoted += R"('\')";
    quoted += c;
  }
  return quoted + "'";
}

std::string ShellCommand(std::span<const std::string> words) {
  std::string command;
  for (const std::string& word : words)
    command += (command.empty() ? "" : " ") + ShellWord(word);
  return command;
}

}  // namespace xylem
