#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/build_flags.h"
#include "cli/command.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/status.h"

namespace xylem::cli {
namespace {

class XbwCommand final : public Command {
 public:
  Description Describe() const override {
    return {"xbw", "store a document as small as gzip would, open to queries",
            "xylem xbw [OPTIONS] INPUT -o STORE",
            "  xylem xbw auctions.xml.gz -o auctions.xbw\n"
            "  xylem query --count //closed_auction//keyword auctions.xbw\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Option("--level", "N", "of zstd, from 1 to 19 (default: 7)", level_);
    flags.Size("--block-size", "of the values (default: 512K)",
               options_.block_bytes);
    build_.AddTo(flags, "STORE", false);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    XYLEM_RETURN_IF_ERROR(build_.Open("xbw", arguments, console));
    options_.level = static_cast<int>(
        std::min<uint64_t>(level_, std::numeric_limits<int>::max()));
    options_.threads = build_.options().reader.threads;
    XYLEM_ASSIGN_OR_RETURN(const auto reader, build_.input().NewReader());
    return xbw::Build(*reader, build_.output(), options_);
  }

 private:
  BuildFlags build_;
  xbw::Options options_;
  uint64_t level_ = options_.level;
};

}  // namespace

std::unique_ptr<Command> MakeXbwCommand() {
  return std::make_unique<XbwCommand>();
}

}  // namespace xylem::cli
