#include <unistd.h>

#include <iostream>

#include "absl/strings/numbers.h"
#include "experiments/data/xmark.h"
#include "xmlcore/base/status.h"
#include "xmlcore/flags/flags.h"

namespace xylem::experiments {
namespace {

absl::Status Run(const std::vector<std::string>& arguments) {
  double factor = 1;
  uint64_t seed = 1;
  bool dtd = false;
  bool help = false;
  Flags flags;
  flags.Option("--factor", "F", "the size; 1, the default, is about 116 MB",
               [&](const std::string& text) {
                 return absl::SimpleAtod(text, &factor) && factor > 0 &&
                                factor <= kMaxXMarkFactor
                            ? absl::OkStatus()
                            : BadArgument("expected a number above 0, up to ",
                                          kMaxXMarkFactor);
               });
  flags.Option("--seed", "N", "the default is 1", seed);
  flags.Switch("--dtd", "print the DTD instead", dtd);
  flags.Switch("-h, --help", "print this help", help);
  XYLEM_ASSIGN_OR_RETURN(const auto others, flags.Parse(arguments));
  if (!others.empty())
    return BadArgument("unexpected ", Quoted(others[0]), "; see --help");

  Output output = Output::ToDescriptor(STDOUT_FILENO, "standard output");
  if (help) {
    output.Write(
        Cat("Writes an XMark document to standard output.\n\n", flags.Help(),
            "\nExample:\n  bazel run //experiments/data:generate_xmark -- "
            "--factor 0.1 > auctions.xml\n"));
  } else if (dtd) {
    output.Write(XMarkDtd());
  } else {
    GenerateXMark(factor, seed, output);
  }
  return output.Flush();
}

}  // namespace
}  // namespace xylem::experiments

int main(int argc, char** argv) {
  const absl::Status status = xylem::experiments::Run({argv + 1, argv + argc});
  if (!status.ok()) std::cerr << "generate_xmark: " << status.message() << "\n";
  return xylem::ExitStatusOf(status);
}
