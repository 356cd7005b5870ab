#include "experiments/harness/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <memory>

#include "xmlcore/base/status.h"
#include "xmlcore/io/output.h"

namespace xylem::experiments {
namespace {

// A file in memory that a child can inherit. Unlike a pipe, it never fills.
class Exchange {
 public:
  Exchange() : descriptor_(memfd_create("exchange", MFD_CLOEXEC)) {}
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;
  ~Exchange() { close(descriptor_); }

  int descriptor() const { return descriptor_; }

  absl::Status Put(std::string_view bytes) const {
    XYLEM_RETURN_IF_ERROR(WriteFully(descriptor_, bytes, "a file in memory"));
    lseek(descriptor_, 0, SEEK_SET);
    return absl::OkStatus();
  }

  std::string Get() const {
    std::string bytes;
    char block[4096];
    for (ssize_t size = 0;
         (size = pread(descriptor_, block, sizeof(block),
                       static_cast<off_t>(bytes.size()))) > 0;) {
      bytes.append(block, size);
    }
    return bytes;
  }

 private:
  int descriptor_;
};

int Wait(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

absl::Status Failure(std::string_view who, int status, std::string_view said) {
  return absl::InternalError(Cat(
      who,
      WIFSIGNALED(status) ? " was ended by signal " : " failed with status ",
      WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status), ": ",
      said));
}

}  // namespace

absl::StatusOr<std::string> RunProgram(const std::vector<std::string>& command,
                                       std::string_view input) {
  const Exchange streams[3];
  XYLEM_RETURN_IF_ERROR(streams[STDIN_FILENO].Put(input));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int i = 0; i < 3; ++i)
    posix_spawn_file_actions_adddup2(&actions, streams[i].descriptor(), i);

  std::vector<std::string> words = command;
  std::vector<char*> argv(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return SystemError(Cat("cannot run ", command[0]), error);

  const int status = Wait(child);
  if (status != 0)
    return Failure(command[0], status, streams[STDERR_FILENO].Get());
  return streams[STDOUT_FILENO].Get();
}

absl::StatusOr<std::string> RunForked(
    double seconds, const std::function<absl::StatusOr<std::string>()>& work) {
  const Exchange exchange;
  const pid_t child = fork();
  if (child < 0) return SystemError("cannot fork");
  if (child == 0) {
    const auto micros = static_cast<int64_t>(seconds * 1e6);
    const itimerval limit = {{}, {micros / 1000000, micros % 1000000}};
    setitimer(ITIMER_REAL, &limit, nullptr);
    const absl::StatusOr<std::string> result = work();
    const absl::Status put =
        exchange.Put(result.ok() ? *result : result.status().ToString());
    _exit(result.ok() && put.ok() ? 0 : 1);
  }

  const int status = Wait(child);
  if (status == 0) return exchange.Get();
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
    return absl::DeadlineExceededError("stopped at the time limit");
  return Failure("a trial run", status, exchange.Get());
}

}  // namespace xylem::experiments
