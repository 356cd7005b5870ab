#include "cli/mpi/query_plan.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/input/inputs.h"
#include "cli/input/open_input.h"
#include "partition/partitioned_document.h"
#include "partition/slice.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/query.h"

namespace xylem::cli {
namespace {

// A rank can run only so far ahead of the one whose results are being printed.
// So a large share is dealt out in several rounds.
constexpr uint64_t kSliceBytes = uint64_t{16} << 20;
constexpr uint64_t kMostRounds = 64;

absl::StatusOr<partition::Slicing> DivideInRounds(
    const partition::PartitionedDocument& document, const Query& query,
    Content content, size_t ranks) {
  XYLEM_ASSIGN_OR_RETURN(const partition::Slicing slicing,
                         document.Divide(query, content, ranks));
  uint64_t bytes = 0;
  for (const partition::Slice& slice : slicing.slices) bytes += slice.bytes;
  const uint64_t rounds =
      std::min(bytes / ranks / kSliceBytes + 1, kMostRounds);
  return rounds == 1 ? slicing
                     : document.Divide(query, content, rounds * ranks);
}

// What is wrong with the partition or a query shows again when it runs.
void AddSlices(const QueryRunner& runner, int ranks, QueryPlan::Entry& entry,
               std::vector<Task>& tasks) {
  if (ranks == 1 || !IsStoreDirectory(entry.path)) return;
  auto document = OpenPartition(entry.path, runner.options());
  if (!document.ok()) return;

  const size_t before = tasks.size();
  for (const auto& [label, query] : runner.queries()) {
    const size_t number = entry.shares.size();
    QueryPlan::Share& share = entry.shares.emplace_back(tasks.size());
    if (runner.options().builds_tree) {
      share.obstacle = "--dom builds one tree";
      continue;
    }
    const auto slicing =
        DivideInRounds(**document, query, runner.content(), ranks);
    if (!slicing.ok()) continue;
    share.slices = slicing->slices.size();
    share.obstacle = slicing->obstacle;
    for (const partition::Slice& slice : slicing->slices)
      tasks.push_back({{entry.path}, slice.bytes, number, slice});
  }
  if (tasks.size() > before) entry.store = *std::move(document);
}

}  // namespace

absl::StatusOr<std::unique_ptr<partition::PartitionedDocument>> OpenPartition(
    const std::string& path, const InputOptions& options) {
  using partition::PartitionedDocument;
  XYLEM_ASSIGN_OR_RETURN(auto store, OpenInput(path, options));
  if (dynamic_cast<PartitionedDocument*>(store.get()) == nullptr)
    return BadData(path, ": is not a partition");
  return std::unique_ptr<PartitionedDocument>(
      static_cast<PartitionedDocument*>(store.release()));
}

QueryPlan::QueryPlan(std::span<const std::string> arguments,
                     const QueryRunner& runner, int ranks, Console& console)
    : ranks(ranks) {
  ForEachPath(arguments, runner.options(), console,
              [&](const std::string& path) {
                Entry& entry = entries.emplace_back(path);
                AddSlices(runner, ranks, entry, tasks);
                entry.task = tasks.size();
                if (entry.store == nullptr) tasks.push_back(TaskOf(path));
                return absl::OkStatus();
              });
  Assign(tasks, ranks);
}

std::string QueryPlan::Explain(const Entry& entry, size_t query) const {
  if (ranks == 1) return "split: no, as there is one rank\n";
  if (!entry.shares.empty()) {
    const Share& share = entry.shares[query];
    if (share.slices == 0) return Cat("split: no, as ", share.obstacle, "\n");
    std::string text = Cat("split: into ", share.slices, " slices\n");
    for (const Task& task :
         std::span(tasks).subspan(share.first_task, share.slices))
      text += Cat("  rank ", task.rank, " reads about ", task.bytes,
                  " bytes from event ", task.slice->begin, "\n");
    return text;
  }
  if (entries.size() == 1)
    return "split: no, as the input is one file; a partition of it could be "
           "split\n";
  return Cat("split: by files; this one is for rank ", tasks[entry.task].rank,
             "\n");
}

}  // namespace xylem::cli
