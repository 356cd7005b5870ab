#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/command.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "cli/index_builder.h"
#include "xmlcore/base/status.h"

namespace xylem::cli {
namespace {

class IndexCommand final : public Command {
 public:
  Description Describe() const override {
    return {"index", "store documents with an index of their paths and words",
            "xylem index [OPTIONS] INPUT... -o STORE",
            "  xylem index articles/ -o articles.index\n"
            "  xylem query -H \"//sec[contains-phrase(st, 'animation')]\" "
            "articles.index\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Option("-o, --output", "STORE", "where to write", output_);
    builder_.AddFlags(flags);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (arguments.empty() || output_.empty())
      return BadArgument(
          "expected inputs, -o and where to write; see xylem index --help");
    return builder_.Build(arguments, output_, console);
  }

 private:
  std::string output_;
  IndexBuilder builder_;
};

}  // namespace

std::unique_ptr<Command> MakeIndexCommand() {
  return std::make_unique<IndexCommand>();
}

}  // namespace xylem::cli
