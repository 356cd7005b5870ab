// Splitting one file of plain XML among the ranks; see
// xmlcore/reader/portion.h.

#ifndef XYLEM_CLI_MPI_PLAIN_FILE_H_
#define XYLEM_CLI_MPI_PLAIN_FILE_H_

#include <cstdint>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "cli/mpi/task.h"
#include "cli/mpi/team.h"
#include "cli/program/console.h"
#include "cli/query/query_runner.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {

// Why `store`, whose file has `bytes`, is not to be split; empty if it can be.
std::string ObstacleToSplitting(const Store& store, uint64_t bytes,
                                const QueryRunner& runner);

// Writes the outline to the console.
Outcome OutlineShare(const Task& task, const QueryRunner& runner,
                     Console& console);

// Its warnings go to `console`, but for those of the file's start.
absl::StatusOr<std::unique_ptr<Source>> SourceOfPortion(
    const std::string& path, const Portion& portion, const QueryRunner& runner,
    Console& console);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_MPI_PLAIN_FILE_H_
