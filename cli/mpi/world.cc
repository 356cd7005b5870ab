#define OMPI_SKIP_MPICXX 1
#include "cli/mpi/world.h"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <thread>

namespace xylem::cli {
namespace {

// MPI counts in int. A message goes in pieces of this size, and a shorter one
// ends it.
constexpr size_t kPieceBytes = size_t{4} << 20;

// MPI's own waiting spins, and would take the core from the working thread.
template <typename Test>
void WaitUntil(Test is_done) {
  constexpr std::chrono::microseconds kLongest(1000);
  for (std::chrono::microseconds pause(5); !is_done();
       pause = std::min(2 * pause, kLongest))
    std::this_thread::sleep_for(pause);
}

void Await(MPI_Request& request) {
  WaitUntil([&] {
    int is_done = 0;
    MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
    return is_done != 0;
  });
}

}  // namespace

World::World(int& argc, char**& argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

World::~World() { MPI_Finalize(); }

void World::Send(int to, std::string_view message) {
  for (size_t size = kPieceBytes; size == kPieceBytes;
       message.remove_prefix(size)) {
    size = std::min(message.size(), kPieceBytes);
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Issend(message.data(), static_cast<int>(size), MPI_BYTE, to, 0,
               MPI_COMM_WORLD, &request);
    Await(request);
  }
}

std::string World::Receive(int from) {
  std::string message;
  for (int size = kPieceBytes; size == kPieceBytes;) {
    MPI_Status status;
    WaitUntil([&] {
      int has_come = 0;
      MPI_Iprobe(from, 0, MPI_COMM_WORLD, &has_come, &status);
      return has_come != 0;
    });
    MPI_Get_count(&status, MPI_BYTE, &size);
    message.resize(message.size() + size);
    MPI_Recv(message.data() + message.size() - size, size, MPI_BYTE, from, 0,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }
  return message;
}

void World::Abort(int exit_status) {
  MPI_Abort(MPI_COMM_WORLD, exit_status);
  std::_Exit(exit_status);
}

}  // namespace xylem::cli
