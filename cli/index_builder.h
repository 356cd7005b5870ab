// What `xylem index` does, for it and for xylem-mpi.

#ifndef XYLEM_CLI_INDEX_BUILDER_H_
#define XYLEM_CLI_INDEX_BUILDER_H_

#include <span>
#include <string>

#include "absl/status/status.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "cli/open_input.h"
#include "index/options.h"

namespace xylem::cli {

class IndexBuilder {
 public:
  // All but the output.
  void AddFlags(Flags& flags);

  // An error with one input goes to `console`, and then nothing is written.
  absl::Status Build(std::span<const std::string> paths,
                     const std::string& output, Console& console) const;

  const InputOptions& input_options() const { return input_; }

 private:
  index::Options options_;

  // The pictures beside some articles would make most of the index.
  InputOptions input_ = {.lists_binary_files = false};
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INDEX_BUILDER_H_
