#ifndef XYLEM_CLI_COMMAND_H_
#define XYLEM_CLI_COMMAND_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "cli/console.h"
#include "cli/flags.h"

namespace xylem::cli {

class Command {
 public:
  struct Description {
    std::string_view name;
    std::string_view summary;
    std::string_view usage;
    std::string_view examples;
  };

  virtual ~Command() = default;

  virtual Description Describe() const = 0;
  virtual void AddFlags(Flags& flags) = 0;

  // Returns an error that ends the command. One that spoils only one of its
  // inputs goes to `console`.
  virtual absl::Status Run(std::vector<std::string> arguments,
                           Console& console) = 0;
};

std::unique_ptr<Command> MakeQueryCommand();
std::unique_ptr<Command> MakeCheckCommand();
std::unique_ptr<Command> MakeInfoCommand();

std::unique_ptr<Command> MakeCompressCommand();
std::unique_ptr<Command> MakePartitionCommand();
std::unique_ptr<Command> MakeIndexCommand();
std::unique_ptr<Command> MakeXbwCommand();
std::unique_ptr<Command> MakeRestoreCommand();
std::unique_ptr<Command> MakeEditCommand();

}  // namespace xylem::cli

#endif  // XYLEM_CLI_COMMAND_H_
