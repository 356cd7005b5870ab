// A query on slices of a partition or portions of a plain file: running one,
// and joining their results.

#ifndef XYLEM_CLI_MPI_SLICES_H_
#define XYLEM_CLI_MPI_SLICES_H_

#include <cstdint>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "cli/mpi/query_plan.h"
#include "cli/mpi/task.h"
#include "cli/mpi/team.h"
#include "cli/program/console.h"
#include "cli/query/query_runner.h"
#include "partition/partitioned_document.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/xpath/value.h"

namespace xylem::cli {

// Prints the nodes of a slice as `xylem query` would, but not the end of the
// result. A count goes in the outcome.
class SliceRunner {
 public:
  explicit SliceRunner(const QueryRunner& runner) : runner_(runner) {}

  Outcome Run(const Task& task, Console& console);

 private:
  absl::StatusOr<std::unique_ptr<Source>> SourceOf(const Task& task,
                                                   Console& console);

  const QueryRunner& runner_;
  std::string path_;
  std::unique_ptr<partition::PartitionedDocument> document_;  // Of `path_`.
};

// Gives the results of the tasks to `printer`, which writes to `console`.
// Returns the bytes that they read.
absl::StatusOr<uint64_t> JoinSlices(Team& team, const QueryPlan::Share& share,
                                    Type type, ResultPrinter::Format format,
                                    ResultPrinter& printer, Console& console);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_MPI_SLICES_H_
