#include "cli/program/console.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <string>
#include <utility>

#include "absl/strings/str_format.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::cli {
namespace {

constexpr std::chrono::milliseconds kProgressInterval(500);

void WriteError(std::string_view text) {
  WriteFully(STDERR_FILENO, text, "standard error")
      .IgnoreError();  // Nowhere to say so.
}

}  // namespace

void ReserveStandardStreams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0)
      open("/dev/null", O_PATH);  // The lowest is free.
  }
}

Console::Console()
    : out_([this,
            is_terminal = isatty(STDOUT_FILENO) != 0](std::string_view bytes) {
        std::unique_lock lock(mutex_, std::defer_lock);
        if (is_terminal) {
          lock.lock();
          EraseProgress();
          in_line_ = !bytes.ends_with('\n');
        }
        return WriteFully(STDOUT_FILENO, bytes, "standard output");
      }) {}

Console::Console(Output::Drain out, std::function<void(std::string_view)> tell)
    : out_(std::move(out)), tell_(std::move(tell)) {}

Console::Console(Console& trunk, const PostEffect& post)
    : Console(
          [&trunk, post](std::string_view bytes) {
            return post(
                [&trunk, copy = std::string(bytes)] {
                  trunk.out().Write(copy);
                  return trunk.out().status();
                },
                bytes.size());
          },
          [&trunk, post](std::string_view text) {
            const auto tell = [&trunk, copy = std::string(text)] {
              trunk.Tell(copy);
              return trunk.out().status();
            };
            post(tell, text.size()).IgnoreError();  // The next fails too.
          }) {}

Console::~Console() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
    EraseProgress();
  }
  changed_.notify_all();
  if (watcher_.joinable()) watcher_.join();
}

void Console::Tell(std::string_view text) {
  out_.Flush().IgnoreError();  // Finish reports it.
  if (tell_) return tell_(text);

  const std::lock_guard lock(mutex_);
  EraseProgress();
  WriteError(text);
}

void Console::Warn(std::string_view warning) {
  Tell(Cat("xylem: warning: ", warning, "\n"));
}

void Console::Fail(const absl::Status& status) {
  if (status.ok() || status == out_.status()) return;
  Tell(Cat("xylem: ", status.message(), "\n"));
  Inherit(ExitStatusOf(status));
}

int Console::Finish() {
  const absl::Status written = out_.Flush();
  if (written.ok()) return exit_status_;
  Tell(Cat("xylem: ", written.message(), "\n"));
  return std::max(exit_status_, 1);
}

void Console::Watch(std::shared_ptr<const InputInfo> input) {
  const std::lock_guard lock(mutex_);
  watched_ = std::move(input);
  EraseProgress();
  if (!tell_ && !watcher_.joinable() && isatty(STDERR_FILENO) != 0) {
    watcher_ = std::thread([this] { ShowProgress(); });
  }
}

void Console::ShowStep(std::string_view step) {
  if (tell_ || isatty(STDERR_FILENO) == 0) return;
  const std::lock_guard lock(mutex_);
  EraseProgress();
  WriteError(step);
  progress_shown_ = !step.empty();
}

void Console::ShowProgress() {
  std::unique_lock lock(mutex_);
  while (!changed_.wait_for(lock, kProgressInterval,
                            [this] { return closing_; })) {
    if (watched_ == nullptr || in_line_) continue;
    const uint64_t read = watched_->bytes_read;
    if (read == 0) continue;
    std::string line = absl::StrFormat("\r\x1B[K%s: %d MB",
                                       Quoted(watched_->name), read / 1000000);
    if (watched_->size > 0)
      absl::StrAppendFormat(&line, " (%d%%)", 100 * read / watched_->size);
    WriteError(line);
    progress_shown_ = true;
  }
}

void Console::EraseProgress() {
  if (std::exchange(progress_shown_, false)) WriteError("\r\x1B[K");
}

}  // namespace xylem::cli
