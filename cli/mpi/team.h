// The ranks at work. Rank 0 sends each its tasks of a round. Every rank does
// its own in order, on a second thread, and sends what they print. Rank 0 takes
// that task by task, so the whole is in order and nobody waits in a circle.

#ifndef XYLEM_CLI_MPI_TEAM_H_
#define XYLEM_CLI_MPI_TEAM_H_

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "absl/status/status.h"
#include "cli/mpi/mailbox.h"
#include "cli/mpi/task.h"
#include "cli/mpi/world.h"
#include "cli/program/console.h"

namespace xylem::cli {

struct Outcome {
  // An error that the task has not reported itself.
  absl::Status status = absl::OkStatus();
  uint64_t items = 0;
  uint64_t bytes_read = 0;
};

class Team {
 public:
  // What it writes to the console goes to rank 0.
  using Work = std::function<Outcome(const Task&, Console&)>;

  // On a rank but 0, it waits for its first round.
  explicit Team(const World& world);

  int size() const { return world_.size(); }
  bool leads() const { return world_.rank() == 0; }

  // For the other ranks.
  bool is_dismissed() const { return is_dismissed_; }
  const std::string& brief() const { return brief_; }
  void Serve(const Work& work);

  // For rank 0, once for each round. Every task has a rank, and each rank gets
  // `brief`. If `merge` fails, so does the job, at once.
  void Lead(const std::string& brief, std::vector<Task> tasks, const Work& work,
            Console& console, const std::function<absl::Status()>& merge);

  // Within `merge`, by rising numbers: passes on the output of a task to `out`,
  // and its messages and its exit status to `console`. Those that are left out
  // are dropped.
  Outcome Collect(size_t number,
                  const std::function<void(std::string_view)>& out,
                  Console& console);

  // For rank 0, at its end.
  void Dismiss() const;

  // After Lead: a line of JSON for each rank.
  std::string Statistics() const;

 private:
  struct Member {
    std::string batch;
    size_t offset = 0;
    uint64_t tasks = 0;
    uint64_t bytes_read = 0;
    uint64_t bytes_sent = 0;
  };

  void AwaitRound();
  std::jthread StartWork(const Work& work);
  Outcome CollectNext(const std::function<void(std::string_view)>& out,
                      Console& console);
  void SkipTo(size_t number);

  const World& world_;
  std::string brief_;
  std::vector<Task> tasks_;  // On rank 0, everybody's.
  bool is_dismissed_ = false;
  Mailbox mailbox_;

  std::vector<Member> members_;  // Empty before Lead.
  size_t collected_ = 0;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_MPI_TEAM_H_
