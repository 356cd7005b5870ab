#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_format.h"
#include "cli/commands/commands.h"
#include "cli/input/input_flags.h"
#include "cli/input/inputs.h"
#include "cli/input/open_input.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/statistics.h"
#include "xmlcore/source/store.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::cli {
namespace {

absl::Status PrintPaths(const Store& store, Output& out) {
  for (size_t document = 0; document < store.document_count(); ++document) {
    XYLEM_ASSIGN_OR_RETURN(const auto reader, store.NewReader(document));
    XYLEM_ASSIGN_OR_RETURN(const Statistics found, Survey(*reader));
    out.Write(document == 0 ? "path\tnodes\ttext_bytes\n" : "\n");
    for (PathId id = 1; id < found.summary.size(); ++id) {
      out.Write(Cat(found.summary.ToString(id, *reader->names()), "\t",
                    found.summary[id].nodes, "\t", found.text_bytes[id], "\n"));
    }
  }
  return absl::OkStatus();
}

absl::Status PrintFacts(const Store& store, Output& out) {
  XYLEM_ASSIGN_OR_RETURN(Store::Facts facts, store.Describe());
  facts.emplace(facts.begin(), "file", store.name());
  for (const auto& [key, value] : facts)
    out.Write(absl::StrFormat("%-24s %s\n", Cat(key, ":"), value));
  return absl::OkStatus();
}

class InfoCommand final : public Command {
 public:
  Description Describe() const override {
    return {"info", "describe each input", "xylem info [OPTIONS] INPUT...",
            "  xylem info export.xml\n"
            "  xylem info --paths export.xml | sort -k2,2nr | head\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Switch("--paths", "list each path, with its nodes and their text",
                 paths_);
    flags.Switch("--layout", "list where a store keeps each path", layout_);
    AddFilterFlags(flags, options_.filter);
    AddReaderFlags(flags, options_.reader);
    options_.binary.AddFlags(flags);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (arguments.empty())
      return BadArgument("expected an input; see xylem info --help");
    if (paths_ && layout_)
      return BadArgument("--paths and --layout exclude each other");

    const auto describe = [&](const Store& store, Console& own) {
      if (layout_) return store.WriteLayout(own.out());
      return paths_ ? PrintPaths(store, own.out())
                    : PrintFacts(store, own.out());
    };
    ForEachInput(arguments, options_, console, describe, "\n");
    return absl::OkStatus();
  }

 private:
  bool paths_ = false;
  bool layout_ = false;
  InputOptions options_;
};

}  // namespace

std::unique_ptr<Command> MakeInfoCommand() {
  return std::make_unique<InfoCommand>();
}

}  // namespace xylem::cli
