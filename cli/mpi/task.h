// Pieces of work, and which rank gets each.

#ifndef XYLEM_CLI_MPI_TASK_H_
#define XYLEM_CLI_MPI_TASK_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "partition/slice.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/reader/portion.h"

namespace xylem::cli {

inline constexpr int kAnyRank = -1;

struct Task {
  std::vector<std::string> paths;
  uint64_t bytes = 0;

  // Of the query that `slice` is for, or of the shard.
  uint64_t number = 0;
  std::optional<partition::Slice> slice = std::nullopt;

  int rank = kAnyRank;

  // For a plain file: into how many shares it is cut, if this task is to
  // outline the one with `number`; or the portion to run that query on.
  uint64_t shares = 0;
  std::optional<Portion> portion = std::nullopt;
};

// Gives each task that has no rank to the one with the fewest bytes so far. It
// goes in order, so that results come when they are wanted; or from the largest
// down, if that is clearly more even.
void Assign(std::vector<Task>& tasks, int ranks);

// Joins neighbours into at most `shards` tasks of about the same size, and
// numbers them.
std::vector<Task> JoinIntoShards(const std::vector<Task>& tasks,
                                 uint64_t shards);

// The task of one file or one partition. What cannot be opened again, such as a
// pipe, is for rank 0.
Task TaskOf(const std::string& path);

void PutTask(std::string& bytes, const Task& task);
Task TakeTask(ByteCursor& cursor);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_MPI_TASK_H_
