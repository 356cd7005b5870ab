#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "cli/commands/commands.h"
#include "cli/input/input_flags.h"
#include "cli/input/inputs.h"
#include "cli/input/open_input.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {
namespace {

class CheckCommand final : public Command {
 public:
  Description Describe() const override {
    return {"check", "see whether each input is well-formed, or a whole store",
            "xylem check [OPTIONS] INPUT...",
            "  xylem check export.xml\n"
            "  xylem check --load-external --verbose articles/\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Switch("-v, --verbose", "also name the inputs that are well-formed",
                 verbose_);
    AddFilterFlags(flags, options_.filter);
    AddReaderFlags(flags, options_.reader);
    options_.binary.AddFlags(flags);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (arguments.empty())
      return BadArgument("expected an input; see xylem check --help");
    ForEachInput(arguments, options_, console,
                 [&](const Store& store, Console& own) {
                   XYLEM_RETURN_IF_ERROR(store.Verify());
                   if (verbose_)
                     own.out().Write(Cat(store.name(), ": well-formed\n"));
                   return absl::OkStatus();
                 });
    return absl::OkStatus();
  }

 private:
  bool verbose_ = false;
  InputOptions options_ = {.reader = {.strict = true}};
};

}  // namespace

std::unique_ptr<Command> MakeCheckCommand() {
  return std::make_unique<CheckCommand>();
}

}  // namespace xylem::cli
