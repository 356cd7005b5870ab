#include "cli/mpi/task.h"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <numeric>
#include <queue>
#include <system_error>
#include <utility>

#include "cli/input/open_input.h"

namespace xylem::cli {
namespace {

namespace fs = std::filesystem;

// Returns the most bytes that a rank gets.
uint64_t AssignInOrder(const std::vector<Task>& tasks,
                       const std::vector<size_t>& order, int ranks,
                       std::vector<int>& chosen) {
  // Opening a file costs about as much as reading this many bytes.
  constexpr uint64_t kBytesPerTask = 4096;
  std::vector<uint64_t> loads(ranks);
  for (const Task& task : tasks) {
    if (task.rank != kAnyRank) loads[task.rank] += task.bytes;
  }
  std::priority_queue<std::pair<uint64_t, int>,
                      std::vector<std::pair<uint64_t, int>>, std::greater<>>
      idlest;
  for (int rank = 0; rank < ranks; ++rank) idlest.emplace(loads[rank], rank);

  chosen.resize(tasks.size());
  for (const size_t number : order) {
    chosen[number] = tasks[number].rank;
    if (chosen[number] != kAnyRank) continue;
    const int rank = chosen[number] = idlest.top().second;
    idlest.pop();
    idlest.emplace(loads[rank] += tasks[number].bytes + kBytesPerTask, rank);
  }
  return std::ranges::max(loads);
}

uint64_t SizeOf(const fs::path& file) {
  std::error_code error;
  const uint64_t size = fs::file_size(file, error);
  return error ? 0 : size;
}

}  // namespace

void Assign(std::vector<Task>& tasks, int ranks) {
  std::vector<size_t> order(tasks.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<int> in_order;
  const uint64_t most_in_order = AssignInOrder(tasks, order, ranks, in_order);

  std::ranges::stable_sort(order, std::greater(),
                           [&](size_t number) { return tasks[number].bytes; });
  std::vector<int> by_size;
  const uint64_t most_by_size = AssignInOrder(tasks, order, ranks, by_size);

  const std::vector<int>& chosen =
      most_by_size + most_by_size / 20 < most_in_order ? by_size : in_order;
  for (size_t i = 0; i < tasks.size(); ++i) tasks[i].rank = chosen[i];
}

std::vector<Task> JoinIntoShards(const std::vector<Task>& tasks,
                                 uint64_t shards) {
  uint64_t left = 0;
  for (const Task& task : tasks) left += task.bytes;

  std::vector<Task> joined;
  for (size_t i = 0; i < tasks.size(); ++i) {
    const Task& task = tasks[i];
    const uint64_t to_come = shards - joined.size();
    if (joined.empty() ||
        (to_come > 0 && (tasks.size() - i <= to_come ||
                         joined.back().bytes + task.bytes / 2 >
                             (joined.back().bytes + left) / (to_come + 1)))) {
      joined.push_back({{}, 0, joined.size()});
    }
    Task& shard = joined.back();
    shard.paths.insert(shard.paths.end(), task.paths.begin(), task.paths.end());
    shard.bytes += task.bytes;
    shard.rank = std::max(shard.rank, task.rank);
    left -= task.bytes;
  }
  return joined;
}

Task TaskOf(const std::string& path) {
  Task task = {{path}, SizeOf(path)};
  if (!IsRereadable(path)) task.rank = 0;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(path, error))
    task.bytes += SizeOf(entry.path());
  return task;
}

void PutTask(std::string& bytes, const Task& task) {
  PutVarint(bytes, task.paths.size());
  for (const std::string& path : task.paths) PutString(bytes, path);
  PutVarint(bytes, task.number);
  PutVarint(bytes, task.shares);
  PutVarint(bytes, task.portion.has_value() ? 1 : 0);
  if (task.portion.has_value()) PutPortion(bytes, *task.portion);
  PutVarint(bytes, task.slice.has_value() ? 1 : 0);
  if (!task.slice.has_value()) return;
  PutVarint(bytes, task.slice->begin);
  PutVarint(bytes, task.slice->end);
}

Task TakeTask(ByteCursor& cursor) {
  Task task = {std::vector<std::string>(cursor.Count())};
  for (std::string& path : task.paths) path = cursor.String();
  task.number = cursor.Varint();
  task.shares = cursor.Varint();
  if (cursor.Varint() != 0) task.portion = TakePortion(cursor);
  if (cursor.Varint() != 0) task.slice = {cursor.Varint(), cursor.Varint()};
  return task;
}

}  // namespace xylem::cli
