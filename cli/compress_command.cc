#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/build_flags.h"
#include "cli/command.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "compress/compress.h"
#include "compress/options.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/reader_factory.h"

namespace xylem::cli {
namespace {

class CompressCommand final : public Command {
 public:
  Description Describe() const override {
    return {
        "compress", "compress the subtrees that a workload rarely accesses",
        "xylem compress [OPTIONS] INPUT --workload FILE -o OUT.xml",
        "  printf '0.6\\t//person\\n0.3\\t//price\\n' > queries.tsv\n"
        "  xylem compress auctions.xml --workload queries.tsv -o small.xml\n"
        "  xylem query --count //person small.xml\n"};
  }

  void AddFlags(Flags& flags) override {
    using compress::AncestorShare;
    flags.Option("--alpha", "A", "compress below this frequency (default: 0.1)",
                 options_.alpha);
    flags.Option("--beta", "B",
                 "keep hotspots above this frequency (default: 0.3)",
                 options_.beta);
    flags.Choice("--ancestors", "what they get of a frequency (default: whole)",
                 options_.ancestors,
                 {{"whole", AncestorShare::kWhole},
                  {"by-size", AncestorShare::kBySize}});
    flags.Choice(
        "--codec", "of the blocks (default: gzip)", options_.codec,
        {{"gzip", compress::Codec::kGzip}, {"zstd", compress::Codec::kZstd}});
    flags.Size("--block-size", "cut larger subtrees (default: 256K; 0: do not)",
               options_.block_bytes);
    build_.AddTo(flags, "OUT.xml", true);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    build_.options().keeps_compression = true;
    XYLEM_RETURN_IF_ERROR(build_.Open("compress", arguments, console));
    options_.threads = build_.options().reader.threads;
    XYLEM_ASSIGN_OR_RETURN(const ReaderFactory document, build_.Rereadable());
    XYLEM_ASSIGN_OR_RETURN(const compress::Report report,
                           compress::Compress(document, build_.workload(),
                                              build_.output(), options_));
    for (const std::string& warning : report.warnings) console.Warn(warning);
    return absl::OkStatus();
  }

 private:
  BuildFlags build_;
  compress::Options options_;
};

}  // namespace

std::unique_ptr<Command> MakeCompressCommand() {
  return std::make_unique<CompressCommand>();
}

}  // namespace xylem::cli
