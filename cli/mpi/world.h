// The little of MPI that Xylem uses. Only the main thread may call it. A fault
// in MPI ends the whole job.

#ifndef XYLEM_CLI_MPI_WORLD_H_
#define XYLEM_CLI_MPI_WORLD_H_

#include <string>
#include <string_view>

namespace xylem::cli {

class World {
 public:
  World(int& argc, char**& argv);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  int rank() const { return rank_; }
  int size() const { return size_; }

  // A message may have any size. Send returns only once it is being received,
  // so a slow receiver holds the sender back. Both sleep while they wait.
  static void Send(int to, std::string_view message);
  static std::string Receive(int from);

  [[noreturn]] static void Abort(int exit_status);

 private:
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_MPI_WORLD_H_
