#include "cli/advise/trial.h"

#include <fcntl.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xxhash.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <memory>
#include <string_view>

#include "absl/cleanup/cleanup.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::cli {
namespace {

constexpr int kSignals[] = {SIGHUP, SIGINT, SIGTERM};

// A handler can reach nothing but globals.
std::atomic<int> caught_signal = 0;
std::atomic<pid_t> running_child = 0;

void Catch(int signal) {
  caught_signal = signal;
  if (const pid_t child = running_child; child > 0) kill(child, SIGKILL);
}

// With fork, the child's peak memory starts from the private pages that we hold
// now. With posix_spawn it would start from our own peak.
pid_t Start(std::vector<std::string> words, int out, int error) {
  words.insert(words.begin(), "xylem");
  std::vector<char*> argv(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();

  const pid_t child = fork();
  if (child != 0) return child;
  dup2(out, STDOUT_FILENO);
  dup2(error, STDERR_FILENO);
  execv("/proc/self/exe", argv.data());
  _exit(127);
}

void Digest(int descriptor, Trial& trial) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(
      XXH3_createState(), XXH3_freeState);
  XXH3_64bits_reset(state.get());
  char block[1 << 16];
  for (ssize_t size = 0; (size = read(descriptor, block, sizeof(block))) > 0;
       trial.printed_bytes += size)
    XXH3_64bits_update(state.get(), block, size);
  trial.digest = XXH3_64bits_digest(state.get());
}

absl::Status Failure(int status, int error_descriptor) {
  if (WIFSIGNALED(status))
    return absl::InternalError(
        Cat("it was ended by signal ", WTERMSIG(status)));

  std::string said(4096, '\0');
  said.resize(std::max<ssize_t>(
      0, pread(error_descriptor, said.data(), said.size(), 0)));
  constexpr std::string_view kName = "xylem: ";
  const size_t last = said.rfind(kName);
  const std::string message =
      last == std::string::npos
          ? Cat("it ended with status ", WEXITSTATUS(status))
          : std::string(
                TrimSpace(std::string_view(said).substr(last + kName.size())));
  return WEXITSTATUS(status) == 2 ? BadArgument(message) : BadData(message);
}

}  // namespace

absl::StatusOr<Trial> RunTrial(const std::vector<std::string>& arguments) {
  XYLEM_RETURN_IF_ERROR(Interruptions::status());
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return SystemError("cannot make a pipe");
  fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
  const int errors = memfd_create("errors", MFD_CLOEXEC);
  const absl::Cleanup close_both = [&] {
    close(ends[0]);
    close(errors);
  };
  malloc_trim(0);

  const auto start = std::chrono::steady_clock::now();
  const pid_t child = Start(arguments, ends[1], errors);
  const absl::Status started =
      child < 0 ? SystemError("cannot start a process") : absl::OkStatus();
  close(ends[1]);
  XYLEM_RETURN_IF_ERROR(started);

  Trial trial;
  running_child = child;
  Digest(ends[0], trial);
  running_child = 0;
  int status = 0;
  rusage usage = {};
  if (wait4(child, &status, 0, &usage) < 0)
    return SystemError("cannot wait for a process");
  trial.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
          .count();
  trial.peak_bytes = 1024 * static_cast<double>(usage.ru_maxrss);

  XYLEM_RETURN_IF_ERROR(Interruptions::status());
  if (status != 0) return Failure(status, errors);
  return trial;
}

// `signal` restarts reads and waits. What was ignored, as under nohup, stays
// so.
Interruptions::Interruptions() {
  std::signal(SIGCHLD, SIG_DFL);
  for (const int signal : kSignals) {
    if (std::signal(signal, Catch) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

Interruptions::~Interruptions() {
  for (const int signal : kSignals) {
    if (std::signal(signal, SIG_DFL) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  if (caught_signal != 0) raise(caught_signal);
}

absl::Status Interruptions::status() {
  return caught_signal == 0 ? absl::OkStatus()
                            : absl::CancelledError("interrupted");
}

}  // namespace xylem::cli
