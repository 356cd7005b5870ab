// How the work of queries is divided among the ranks.

#ifndef XYLEM_CLI_MPI_QUERY_PLAN_H_
#define XYLEM_CLI_MPI_QUERY_PLAN_H_

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/input/open_input.h"
#include "cli/mpi/task.h"
#include "cli/program/console.h"
#include "cli/query/query_runner.h"
#include "partition/partitioned_document.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {

// Of all stores, only a partition can be cut into slices.
absl::StatusOr<std::unique_ptr<partition::PartitionedDocument>> OpenPartition(
    const std::string& path, const InputOptions& options);

struct QueryPlan {
  // The tasks of one query on a partition or on a large plain file.
  struct Share {
    size_t first_task = 0;
    size_t slices = 0;
    std::string obstacle = {};  // Why there are none.
  };

  struct Entry {
    std::string path;

    // If any query is split on it. Rank 0 runs the others.
    std::unique_ptr<Store> store = nullptr;

    // Else the one task that it is.
    size_t task = 0;

    // By query, if splitting it was considered.
    std::vector<Share> shares = {};
    bool is_plain = false;
  };

  // Has the ranks do tasks, and returns what each has written.
  using Round = std::function<std::vector<std::string>(std::vector<Task>)>;

  // An input that cannot be listed is reported to `console`.
  QueryPlan(std::span<const std::string> arguments, const QueryRunner& runner,
            int ranks, const Round& round, Console& console);

  // A line for --explain.
  std::string Explain(const Entry& entry, size_t query) const;

  std::vector<Entry> entries;
  std::vector<Task> tasks;
  int ranks;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_MPI_QUERY_PLAN_H_
