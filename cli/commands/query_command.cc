#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/commands/commands.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "cli/query/query_runner.h"
#include "xmlcore/base/status.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/input.h"

namespace xylem::cli {
namespace {

class QueryCommand final : public Command {
 public:
  Description Describe() const override {
    return {
        "query", "evaluate XPath 1.0 on each input",
        "xylem query [OPTIONS] XPATH INPUT...\n"
        "       xylem query [OPTIONS] --queries FILE INPUT...",
        "  xylem query --text '//article[year = 2005]/title' dblp.xml.gz\n"
        "  xylem query --count -H '//_:page' dumps/\n"
        "  xylem query --cache dblp.cache '/dblp/book/title' dblp.xml.gz\n"};
  }

  void AddFlags(Flags& flags) override { runner_.AddFlags(flags); }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    XYLEM_RETURN_IF_ERROR(runner_.Start(arguments, Input::Open));
    return runner_.AnswerAll(arguments, console, {});
  }

 private:
  QueryRunner runner_;
};

}  // namespace

std::unique_ptr<Command> MakeQueryCommand() {
  return std::make_unique<QueryCommand>();
}

}  // namespace xylem::cli
