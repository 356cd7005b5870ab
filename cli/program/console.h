#ifndef XYLEM_CLI_PROGRAM_CONSOLE_H_
#define XYLEM_CLI_PROGRAM_CONSOLE_H_

#include <algorithm>
#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <string_view>
#include <thread>

#include "absl/status/status.h"
#include "xmlcore/base/effect.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"

namespace xylem::cli {

// For the start of main(). If a standard stream is closed, the next file to be
// opened would take its number, and get what is meant for it. This fills the
// gap with something that fails just as a closed stream does.
void ReserveStandardStreams();

// Standard output, standard error and the exit status.
class Console {
 public:
  Console();

  // With these instead of the two streams. It shows no progress.
  Console(Output::Drain out, std::function<void(std::string_view)> tell);

  // For another thread: all goes to `trunk` as effects.
  Console(Console& trunk, const PostEffect& post);

  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console();

  Output& out() { return out_; }

  // Writes to standard error, after all that has gone to out().
  void Tell(std::string_view text);
  void Warn(std::string_view warning);

  // Reports an error, and lets it count for the exit status.
  void Fail(const absl::Status& status);

  // For an error that another console has reported.
  void Inherit(int exit_status) {
    exit_status_ = std::max(exit_status_, exit_status);
  }

  bool has_failed() const { return exit_status_ != 0; }

  // While reading `input` takes long, and standard error is a terminal, shows
  // how far it has come. Null ends that.
  void Watch(std::shared_ptr<const InputInfo> input);

  // On a terminal, shows what is being done, until there is anything else to
  // show.
  void ShowStep(std::string_view step);

  // Flushes, and returns the exit status.
  int Finish();

 private:
  void ShowProgress();
  void EraseProgress();

  Output out_;
  // Null for standard error.
  const std::function<void(std::string_view)> tell_;
  int exit_status_ = 0;

  std::mutex mutex_;  // Of the terminal, and of what follows.
  std::condition_variable changed_;
  std::shared_ptr<const InputInfo> watched_;
  bool progress_shown_ = false;
  bool in_line_ = false;  // Output to the same terminal has not ended its line.
  bool closing_ = false;
  std::thread watcher_;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_PROGRAM_CONSOLE_H_
