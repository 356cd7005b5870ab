// stopwatch [--private] PROGRAM [ARGUMENT...]
//
// Runs a program, and then prints a last line with its seconds and its peak
// resident bytes. Linux counts the memory of the process that starts a program
// towards that program's peak, so a benchmark cannot measure it directly.
//
// With --private, the peak is without the pages of mapped files. Linux keeps no
// such peak, so it is sampled all the time, which slows the program.

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <string>
#include <string_view>

namespace {

// Until the child has ended.
int64_t WatchPrivateKibibytes(pid_t child) {
  const std::string path = "/proc/" + std::to_string(child) + "/status";
  for (int64_t peak = 0;; usleep(100)) {
    std::ifstream status(path);
    std::string word;
    while (status >> word && word != "RssAnon:") {
    }
    int64_t now = 0;
    if (!(status >> now)) return peak;
    peak = std::max(peak, now);
  }
}

}  // namespace

int main(int argc, char** argv) {
  const bool is_private = argc > 1 && std::string_view(argv[1]) == "--private";
  argc -= is_private ? 1 : 0;
  argv += is_private ? 1 : 0;
  if (argc < 2) return 2;
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    execv(argv[1], argv + 1);
    std::perror(argv[1]);
    _exit(127);
  }

  const int64_t own = is_private ? WatchPrivateKibibytes(child) : 0;
  int status = 0;
  rusage usage = {};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0) return 1;
  const std::chrono::duration<double> elapsed =
      std::chrono::steady_clock::now() - start;
  std::printf("\n%.9f %ld\n", elapsed.count(),
              (is_private ? own : usage.ru_maxrss) * 1024);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
