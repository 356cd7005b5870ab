#include "packaging/completion.h"

#include <algorithm>
#include <string_view>
#include <vector>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "cli/program/command.h"
#include "xmlcore/base/shell_word.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"

namespace xylem::packaging {
namespace {

// One spelling of an option.
struct Option {
  std::string name;
  std::string value_name;
  std::string help;

  bool takes_path() const {
    return std::ranges::any_of(kPaths, [&](std::string_view path) {
      return value_name.starts_with(path);
    });
  }

  // With spaces between them; empty unless the value is one of some words.
  std::string choices() const {
    return value_name.find('|') == std::string::npos
               ? ""
               : absl::StrReplaceAll(value_name, {{"|", " "}});
  }

  static constexpr std::string_view kPaths[] = {
      "DEFINITION", "DIR", "FILE", "OUT", "REGISTRY", "STORE"};
};

std::vector<Option> OptionsOf(cli::Command& command) {
  Flags flags;
  command.AddFlags(flags);
  std::vector<Option> options = {{"--help", "", "print the help"}};
  for (const Flags::Description& flag : flags.Describe()) {
    for (const absl::string_view name : absl::StrSplit(flag.names, ", "))
      options.push_back({std::string(name), flag.value_name, flag.help});
  }
  return options;
}

}  // namespace

// Where it offers nothing, "-o default" offers files.
std::string BashCompletion(const cli::Program& program) {
  std::string commands = "--help --version";
  std::string values;
  std::string options;
  for (const auto& command : program.commands) {
    const std::string_view name = command->Describe().name;
    commands += Cat(" ", name);
    std::string names;
    for (const Option& option : OptionsOf(*command)) {
      names += Cat(option.name, " ");
      if (!option.choices().empty())
        values += Cat("    ", name, ":", option.name,
                      ":*) words=", ShellWord(option.choices()), " ;;\n");
    }
    options += Cat("    ", name, ":*:-*) words=", ShellWord(names), " ;;\n");
  }

  return Cat(R"sh(# shellcheck shell=bash
_xylem() {
  local current=$2 previous=$3 words=
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  case ${COMP_WORDS[1]}:$previous:$current in
)sh",
             values, options,
             "  esac\n  ((COMP_CWORD == 1)) && words=", ShellWord(commands),
             R"sh(
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _xylem xylem
)sh");
}

std::string ZshCompletion(const cli::Program& program) {
  std::string commands;
  std::string cases;
  for (const auto& command : program.commands) {
    const cli::Command::Description about = command->Describe();
    commands += Cat("  ", ShellWord(Cat(about.name, ":", about.summary)), "\n");
    cases += Cat("  ", about.name, ") _arguments -S \\\n");
    for (const Option& option : OptionsOf(*command)) {
      std::string action = option.takes_path() ? "_files" : " ";
      if (!option.choices().empty()) action = Cat("(", option.choices(), ")");
      const std::string help = absl::StrReplaceAll(
          option.help, {{"[", "\\["}, {"]", "\\]"}, {"$", "\\$"}});
      cases +=
          Cat("    ",
              ShellWord(Cat("*", option.name, "[", help, "]",
                            option.value_name.empty()
                                ? ""
                                : Cat(":", option.value_name, ":", action))),
              " \\\n");
    }
    cases += "    '*:input:_files' ;;\n";
  }

  return Cat("#compdef xylem\nlocal -a commands=(\n", commands, R"sh()
if ((CURRENT == 2)); then
  _describe command commands
  return
fi
shift words
((CURRENT--))
case $words[1] in
)sh",
             cases, "esac\n");
}

std::string FishCompletion(const cli::Program& program) {
  std::string script;
  for (const auto& command : program.commands) {
    const cli::Command::Description about = command->Describe();
    script +=
        Cat("complete -c xylem -n __fish_use_subcommand -f -a ", about.name,
            " -d ", ShellWord(std::string(about.summary)), "\n");
    for (const Option& option : OptionsOf(*command)) {
      script += Cat("complete -c xylem -n '__fish_seen_subcommand_from ",
                    about.name, "' ",
                    option.name.starts_with("--")
                        ? Cat("-l ", option.name.substr(2))
                        : Cat("-s ", option.name.substr(1)));
      if (!option.value_name.empty())
        script += option.takes_path()
                      ? " -r"
                      : Cat(" -x -a ", ShellWord(option.choices()));
      script += Cat(" -d ", ShellWord(option.help), "\n");
    }
  }
  return script;
}

}  // namespace xylem::packaging
