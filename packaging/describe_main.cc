// describe man|bash|zsh|fish
//
// Prints the manual page or a completion script, made from the same tables as
// xylem --help.

#include <iostream>
#include <map>
#include <string>
#include <string_view>

#include "cli/commands/commands.h"
#include "packaging/completion.h"
#include "packaging/manual.h"

int main(int argc, char** argv) {
  const std::map<std::string_view, std::string (*)(const xylem::cli::Program&)>
      writers = {{"man", xylem::packaging::Manual},
                 {"bash", xylem::packaging::BashCompletion},
                 {"zsh", xylem::packaging::ZshCompletion},
                 {"fish", xylem::packaging::FishCompletion}};
  if (argc != 2 || !writers.contains(argv[1])) {
    std::cerr << "Usage: describe man|bash|zsh|fish\n";
    return 2;
  }
  return std::cout << writers.at(argv[1])(xylem::cli::Xylem()) << std::flush
             ? 0
             : 1;
}
