#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/build_flags.h"
#include "cli/command.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "partition/options.h"
#include "partition/partition.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/reader_factory.h"

namespace xylem::cli {
namespace {

class PartitionCommand final : public Command {
 public:
  Description Describe() const override {
    return {
        "partition",
        "cut a document into files, so that frequent queries read small ones",
        "xylem partition [OPTIONS] INPUT --workload FILE -o DIR",
        "  printf '0.6\\t//date\\n0.3\\t//person\\n' > queries.tsv\n"
        "  xylem partition auctions.xml --workload queries.tsv -o parts -n 3\n"
        "  xylem query --explain //date parts\n"};
  }

  void AddFlags(Flags& flags) override {
    using partition::Measure;
    using partition::Optimizer;
    flags.Option("-n, --fragments", "N", "the number of files (default: 3)",
                 options_.files);
    flags.Size("--max-size", "the most that one file may hold",
               options_.max_file_bytes);
    flags.Choice("--cost", "what the cost counts (default: bytes)",
                 options_.measure,
                 {{"bytes", Measure::kBytes},
                  {"events", Measure::kEvents},
                  {"nodes", Measure::kNodes}});
    flags.Choice("--optimizer",
                 "how to merge (default: exact if few, else local)",
                 options_.optimizer,
                 {{"greedy", Optimizer::kGreedy},
                  {"exact", Optimizer::kExact},
                  {"local", Optimizer::kLocalSearch}});
    build_.AddTo(flags, "DIR", true);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    XYLEM_RETURN_IF_ERROR(build_.Open("partition", arguments, console));
    XYLEM_ASSIGN_OR_RETURN(const ReaderFactory document, build_.Rereadable());
    XYLEM_ASSIGN_OR_RETURN(const partition::Report report,
                           partition::Partition(document, build_.workload(),
                                                build_.output(), options_));
    for (const std::string& warning : report.warnings) console.Warn(warning);
    return absl::OkStatus();
  }

 private:
  BuildFlags build_;
  partition::Options options_;
};

}  // namespace

std::unique_ptr<Command> MakePartitionCommand() {
  return std::make_unique<PartitionCommand>();
}

}  // namespace xylem::cli
