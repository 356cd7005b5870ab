// What the commands that make a store from one document have in common.

#ifndef XYLEM_CLI_BUILD_FLAGS_H_
#define XYLEM_CLI_BUILD_FLAGS_H_

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "cli/open_input.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/store.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::cli {

// An error if writing `output` would destroy any of `inputs`, or lie inside a
// store among them.
absl::Status CheckOutput(const std::string& output,
                         std::span<const std::string> inputs);

class BuildFlags {
 public:
  // `output_name` is such as "OUT.xml".
  void AddTo(Flags& flags, const std::string& output_name, bool takes_workload);

  // Checks the flags and the arguments, reads the workload and opens the input.
  absl::Status Open(std::string_view command,
                    const std::vector<std::string>& arguments,
                    Console& console);

  // After Open. A pipe is first copied to a nameless file beside the output.
  absl::StatusOr<ReaderFactory> Rereadable();
  const Store& input() const { return *input_; }
  const Workload& workload() const { return workload_; }
  const std::string& output() const { return output_; }

  InputOptions& options() { return options_; }

 private:
  bool takes_workload_ = false;
  std::string workload_file_;
  std::string output_;
  std::string path_;
  Bindings bindings_;
  InputOptions options_;
  Workload workload_;
  std::unique_ptr<Store> input_;
  std::unique_ptr<AtomicFile> spool_;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_BUILD_FLAGS_H_
