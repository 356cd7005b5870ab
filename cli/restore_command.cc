#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/build_flags.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "cli/inputs.h"
#include "cli/open_input.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::cli {
namespace {

class RestoreCommand final : public Command {
 public:
  Description Describe() const override {
    return {"restore", "write the document of a store as XML",
            "xylem restore [OPTIONS] STORE [-o OUT]",
            "  xylem restore small.xml -o auctions.xml\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Option("-o, --output", "OUT",
                 "where to write (default: standard output)", output_);
    AddReaderFlags(flags, options_.reader);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (arguments.size() != 1)
      return BadArgument("expected one store; see xylem restore --help");
    if (output_ != "-") XYLEM_RETURN_IF_ERROR(CheckOutput(output_, arguments));

    Connect(options_.reader, console);
    XYLEM_ASSIGN_OR_RETURN(const auto store, OpenInput(arguments[0], options_));
    XYLEM_ASSIGN_OR_RETURN(const auto reader, store->NewReader());
    if (output_ == "-") return WriteDocument(*reader, console.out());

    XYLEM_ASSIGN_OR_RETURN(const auto file, AtomicFile::Create(output_));
    XYLEM_RETURN_IF_ERROR(WriteDocument(*reader, file->output()));
    return file->Commit();
  }

 private:
  std::string output_ = "-";
  InputOptions options_;
};

}  // namespace

std::unique_ptr<Command> MakeRestoreCommand() {
  return std::make_unique<RestoreCommand>();
}

}  // namespace xylem::cli
