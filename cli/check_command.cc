#include <utility>

#include "cli/command.h"
#include "cli/inputs.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/reader.h"

namespace xylem::cli {
namespace {

class CheckCommand final : public Command {
 public:
  Description Describe() const override {
    return {"check", "see whether each input is well-formed",
            "xylem check [OPTIONS] INPUT...",
            "  xylem check export.xml\n"
            "  xylem check --load-external --verbose articles/\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Switch("-v, --verbose", "also name the inputs that are well-formed",
                 verbose_);
    AddReaderFlags(flags, options_);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (arguments.empty())
      return BadArgument("expected an input; see xylem check --help");
    options_.warn = [&](std::string_view warning) { console.Warn(warning); };
    ForEachInput(arguments, console, [&](Input input) {
      const std::string name = input.info()->name;
      XYLEM_RETURN_IF_ERROR(CheckXml(std::move(input), options_));
      if (verbose_) console.out().Write(Cat(name, ": well-formed\n"));
      return absl::OkStatus();
    });
    return absl::OkStatus();
  }

 private:
  bool verbose_ = false;
  ReaderOptions options_ = {.strict = true};
};

}  // namespace

std::unique_ptr<Command> MakeCheckCommand() {
  return std::make_unique<CheckCommand>();
}

}  // namespace xylem::cli
