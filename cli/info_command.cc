#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "absl/strings/str_format.h"
#include "cli/command.h"
#include "cli/inputs.h"
#include "xmlcore/base/status.h"
#include "xmlcore/source/statistics.h"

namespace xylem::cli {
namespace {

void PrintPaths(const Statistics& found, const NameTable& names, Output& out) {
  out.Write("path\tnodes\ttext_bytes\n");
  for (PathId id = 1; id < found.summary.size(); ++id) {
    out.Write(Cat(found.summary.ToString(id, names), "\t",
                  found.summary[id].nodes, "\t", found.text_bytes[id], "\n"));
  }
}

void PrintOverview(const Statistics& found, const Reader& reader, Output& out) {
  const NameTable& names = *reader.names();
  uint64_t elements = 0;
  uint64_t attributes = 0;
  uint64_t element_paths = 0;
  uint32_t depth = 0;
  std::set<std::string_view> uris;
  for (PathId id = 1; id < found.summary.size(); ++id) {
    const PathSummary::Path& path = found.summary[id];
    const bool is_element = path.kind == NodeKind::kElement;
    (is_element ? elements : attributes) += path.nodes;
    element_paths += is_element ? 1 : 0;
    depth = std::max(depth, is_element ? path.depth : 0);
    uris.insert(names[path.name].uri);
  }

  const auto line = [&](std::string_view key, const auto& value) {
    out.Write(absl::StrFormat("%-25s%s\n", Cat(key, ":"), Cat(value)));
  };
  const InputInfo& input = reader.input();
  line("file", input.name);
  line("kind",
       input.container.empty() ? "XML" : Cat("XML in ", input.container));
  line("bytes", input.bytes_read.load());
  line("encoding", reader.encoding());
  line("doctype", reader.doctype().empty() ? "no" : "yes");
  line("root", names[found.summary[1].name].qualified);
  line("elements", elements);
  line("attributes", attributes);
  line("text nodes", found.text_nodes);
  line("comments", found.comments);
  line("processing instructions", found.processing_instructions);
  line("text and value bytes",
       std::reduce(found.text_bytes.begin(), found.text_bytes.end()));
  line("depth", depth);
  line("element paths", element_paths);
  line("attribute paths", found.summary.size() - 1 - element_paths);

  for (const NamespaceBinding& binding : reader.root_declarations()) {
    if (binding.uri.empty()) continue;
    line("namespace",
         Cat(binding.prefix == kNoName ? "_" : names[binding.prefix].qualified,
             "=", binding.uri));
    uris.erase(binding.uri);
  }
  for (const std::string_view uri : uris) {
    if (!uri.empty() && uri != kXmlNamespace) line("namespace", uri);
  }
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
    AddReaderFlags(flags, options_);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (arguments.empty())
      return BadArgument("expected an input; see xylem info --help");
    options_.warn = [&](std::string_view warning) { console.Warn(warning); };
    bool is_first = true;
    ForEachInput(arguments, console, [&](Input input) -> absl::Status {
      XYLEM_ASSIGN_OR_RETURN(const auto reader,
                             Reader::Open(std::move(input), options_));
      XYLEM_ASSIGN_OR_RETURN(const Statistics found, Survey(*reader));
      if (!std::exchange(is_first, false)) console.out().Write('\n');
      if (paths_) {
        PrintPaths(found, *reader->names(), console.out());
      } else {
        PrintOverview(found, *reader, console.out());
      }
      return absl::OkStatus();
    });
    return absl::OkStatus();
  }

 private:
  bool paths_ = false;
  ReaderOptions options_;
};

}  // namespace

std::unique_ptr<Command> MakeInfoCommand() {
  return std::make_unique<InfoCommand>();
}

}  // namespace xylem::cli
