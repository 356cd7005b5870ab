#ifndef XYLEM_XMLCORE_BASE_SHELL_WORD_H_
#define XYLEM_XMLCORE_BASE_SHELL_WORD_H_

#include <span>
#include <string>
#include <string_view>

namespace xylem {

// `word`, quoted if a POSIX shell would not take it as it is.
std::string ShellWord(std::string_view word);

std::string ShellCommand(std::span<const std::string> words);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_SHELL_WORD_H_
