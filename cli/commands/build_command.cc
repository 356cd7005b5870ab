// The command of any store: xylem compress, xylem index and so on.

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/commands/commands.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "cli/store/store_maker.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/technique/technique.h"

namespace xylem::cli {
namespace {

class BuildCommand final : public Command {
 public:
  explicit BuildCommand(const Technique& store)
      : name_(store.name),
        building_(store.building),
        usage_(Cat("xylem ", name_, " [OPTIONS] INPUT",
                   building_.takes_collection ? "..." : "",
                   building_.takes_workload ? " --workload FILE" : "", " -o ",
                   building_.output)),
        maker_(store) {}

  Description Describe() const override {
    return {name_, building_.summary, usage_, building_.examples};
  }

  void AddFlags(Flags& flags) override {
    flags.Option("-o, --output", std::string(building_.output),
                 "where to write", output_);
    maker_.AddFlags(flags);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (building_.takes_collection ? arguments.empty() : arguments.size() != 1)
      return Expected(building_.takes_collection ? "inputs" : "one input");
    if (output_.empty()) return Expected("-o and where to write");

    XYLEM_ASSIGN_OR_RETURN(const uint64_t documents,
                           maker_.Make(arguments, output_, console));
    return maker_.Verdict(output_, documents, console);
  }

 private:
  absl::Status Expected(std::string_view what) const {
    return BadArgument("expected ", what, "; see xylem ", name_, " --help");
  }

  const std::string_view name_;
  const Technique::Building& building_;
  const std::string usage_;
  StoreMaker maker_;
  std::string output_;
};

}  // namespace

std::unique_ptr<Command> MakeBuildCommand(const Technique& store) {
  return std::make_unique<BuildCommand>(store);
}

}  // namespace xylem::cli
