#include "cli/mpi/query_plan.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/input/inputs.h"
#include "cli/input/open_input.h"
#include "cli/mpi/plain_file.h"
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

uint64_t RoundsFor(uint64_t bytes, size_t ranks) {
  return std::min(bytes / ranks / kSliceBytes + 1, kMostRounds);
}

absl::StatusOr<partition::Slicing> DivideInRounds(
    const partition::PartitionedDocument& document, const Query& query,
    Content content, size_t ranks) {
  XYLEM_ASSIGN_OR_RETURN(const partition::Slicing slicing,
                         document.Divide(query, content, ranks));
  uint64_t bytes = 0;
  for (const partition::Slice& slice : slicing.slices) bytes += slice.bytes;
  const uint64_t rounds = RoundsFor(bytes, ranks);
  return rounds == 1 ? slicing
                     : document.Divide(query, content, rounds * ranks);
}

// What is wrong with the partition or a query shows again when it runs.
void AddSlices(const QueryRunner& runner, int ranks, QueryPlan::Entry& entry,
               std::vector<Task>& tasks) {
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

std::vector<Portion> FindPortions(const Task& whole, int ranks,
                                  const QueryPlan::Round& round) {
  const uint64_t shares = RoundsFor(whole.bytes, ranks) * ranks;
  std::vector<Task> tasks(shares - 1, whole);
  for (uint64_t share = 0; share < tasks.size(); ++share) {
    tasks[share].number = share;
    tasks[share].shares = shares;
    tasks[share].rank = static_cast<int>(share % ranks);
  }
  std::vector<ShareOutline> outlines;
  for (const std::string& bytes : round(std::move(tasks))) {
    ByteCursor cursor(bytes);
    outlines.push_back(TakeOutline(cursor));
  }
  return PortionsOf(outlines);
}

void AddPortions(const QueryRunner& runner, int ranks, const Task& whole,
                 const QueryPlan::Round& round, Console& console,
                 QueryPlan::Entry& entry, std::vector<Task>& tasks) {
  const auto unsplit = [&](const std::string& obstacle) {
    entry.shares.assign(runner.queries().size(), {0, 0, obstacle});
  };
  if (whole.rank != kAnyRank) return unsplit("only rank 0 can read it");
  const auto store = OpenInput(entry.path, runner.options());
  if (!store.ok()) return;
  const std::string obstacle =
      ObstacleToSplitting(**store, whole.bytes, runner);
  if (!obstacle.empty()) return unsplit(obstacle);

  const std::vector<Portion> portions = FindPortions(whole, ranks, round);
  if (portions.size() == 1)
    return unsplit(
        "no place to start was found; it must be uncompressed UTF-8");

  // Now that no task will give the warnings of the file's start, this must.
  InputOptions loud = runner.options();
  Connect(loud.reader, console);
  auto own = OpenInput(entry.path, loud);
  if (!own.ok()) return;

  entry.store = *std::move(own);
  entry.is_plain = true;
  for (size_t number = 0; number < runner.queries().size(); ++number) {
    entry.shares.push_back({tasks.size(), portions.size()});
    for (size_t i = 0; i < portions.size(); ++i) {
      const uint64_t end =
          i + 1 < portions.size() ? portions[i + 1].bytes_before : whole.bytes;
      Task& task = tasks.emplace_back(whole);
      task.bytes = end - std::min(end, portions[i].bytes_before);
      task.number = number;
      task.portion = portions[i];
    }
  }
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
                     const QueryRunner& runner, int ranks, const Round& round,
                     Console& console)
    : ranks(ranks) {
  std::vector<Task> wholes;
  uint64_t total = 0;
  ForEachPath(arguments, runner.options(), console,
              [&](const std::string& path) {
                total += wholes.emplace_back(TaskOf(path)).bytes;
                return absl::OkStatus();
              });

  const bool may_split =
      ranks > 1 && !runner.uses_cache() && !runner.has_limit();
  for (const Task& whole : wholes) {
    Entry& entry = entries.emplace_back(whole.paths[0]);
    if (may_split && IsStoreDirectory(entry.path)) {
      AddSlices(runner, ranks, entry, tasks);
    } else if (may_split &&
               (wholes.size() == 1 || 2 * whole.bytes * ranks > 3 * total)) {
      AddPortions(runner, ranks, whole, round, console, entry, tasks);
    }
    entry.task = tasks.size();
    if (entry.store == nullptr) tasks.push_back(whole);
  }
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
      text +=
          Cat("  rank ", task.rank, " reads about ", task.bytes, " bytes from ",
              task.slice.has_value()
                  ? Cat("event ", task.slice->begin)
                  : Cat("line ", task.portion.value_or(Portion()).start.line),
              "\n");
    return text;
  }
  return Cat("split: by files; this one is for rank ", tasks[entry.task].rank,
             "\n");
}

}  // namespace xylem::cli
