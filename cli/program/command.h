#ifndef XYLEM_CLI_PROGRAM_COMMAND_H_
#define XYLEM_CLI_PROGRAM_COMMAND_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "cli/program/console.h"
#include "xmlcore/flags/flags.h"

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

}  // namespace xylem::cli

#endif  // XYLEM_CLI_PROGRAM_COMMAND_H_
