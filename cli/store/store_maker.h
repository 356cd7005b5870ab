// What the commands that build a store do, for them and for xylem-mpi.

#ifndef XYLEM_CLI_STORE_STORE_MAKER_H_
#define XYLEM_CLI_STORE_STORE_MAKER_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/input/open_input.h"
#include "cli/program/console.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/technique/store_builder.h"
#include "xmlcore/technique/technique.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::cli {

class StoreMaker {
 public:
  explicit StoreMaker(const Technique& technique);

  // All but the output.
  void AddFlags(Flags& flags);

  // Returns the number of documents in the store, or 0 if bad inputs kept it
  // from being written. An error with one input of a collection goes to
  // `console`.
  absl::StatusOr<uint64_t> Make(std::span<const std::string> paths,
                                const std::string& output,
                                Console& console) const;

  // What there is to say in the end, given that number.
  absl::Status Verdict(const std::string& output, uint64_t documents,
                       const Console& console) const;

  const InputOptions& input_options() const { return input_; }
  bool keeps_going() const { return keeps_going_; }

 private:
  class Job;

  absl::StatusOr<Workload> TakeWorkload(const std::string& output) const;

  const Technique& technique_;
  const std::unique_ptr<StoreBuilder> builder_;
  std::string workload_file_;
  Bindings bindings_;
  InputOptions input_;
  bool keeps_going_ = false;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_STORE_STORE_MAKER_H_
