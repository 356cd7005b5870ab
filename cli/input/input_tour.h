// Goes through the INPUT arguments of a command, on many threads. Each takes a
// run of files from the walk, and works on them. What they print, and what they
// leave for the calling thread, comes in the order of the files.

#ifndef XYLEM_CLI_INPUT_INPUT_TOUR_H_
#define XYLEM_CLI_INPUT_INPUT_TOUR_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/input/open_input.h"
#include "cli/input/output_check.h"
#include "cli/program/console.h"
#include "xmlcore/base/crew.h"
#include "xmlcore/io/descriptor.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/collection.h"
#include "xmlcore/source/directory_walk.h"

namespace xylem::cli {

class InputTour {
 public:
  // On the calling thread. Cancelled ends the tour.
  using InTurn = std::function<absl::Status(const std::string& path)>;

  // On one of the threads, with a regular file.
  using Helper =
      std::function<absl::Status(const std::string& path, Input input)>;

  // What one thread works with.
  class Desk {
   public:
    explicit Desk(InputTour& tour);

    Console& console() { return console_; }

    // Leaves an input to be done in turn. It then has all the processors.
    absl::Status Defer(const std::string& path);

    // Leaves `work` on an input, which holds `bytes`, for the calling thread.
    absl::Status Defer(const std::string& path, Effect work, size_t bytes = 0);

   private:
    friend class InputTour;

    absl::Status Post(Effect effect, size_t bytes = 0);

    // The kernel need not walk the whole path for each file of a directory.
    absl::StatusOr<Input> Open(const std::string& path);

    InputTour& tour_;
    Console console_;
    Crew::Turn* turn_ = nullptr;
    Helper helper_;
    Census census_;
    std::string directory_path_;
    Descriptor directory_;
    uint64_t bytes_ = 0;  // Of the files of its run.
  };

  // Without `new_helper`, all is done in turn and there are no other threads.
  InputTour(std::span<const std::string> paths, const InputOptions& options,
            Console& console, InTurn in_turn,
            std::function<Helper(Desk&)> new_helper);

  void Run();

  // Instead of Run: adds to `inputs` what it would go through, but leaves the
  // stores of a directory without documents to `in_turn`.
  void List(std::vector<std::string>& inputs);

 private:
  struct Item {
    enum class Role : uint8_t { kNamed, kListed, kEndOfDirectory };

    DirectoryWalk::Entry entry;
    Role role;
  };

  std::optional<Item> NextItem();
  bool Step(Monitor::Lock& lock, int thread);
  absl::Status Handle(const Item& item, Desk& desk);
  absl::Status HandOver(Desk& desk);

  // On the calling thread.
  void Pause(bool is_paused);
  absl::Status Perform(const std::string& path, const Effect& work);
  absl::Status EndDirectory(const std::string& path);

  std::span<const std::string> paths_;  // Those still to come.
  const InputOptions& options_;
  Console& console_;
  const InTurn in_turn_;
  const std::function<Helper(Desk&)> new_helper_;
  const std::function<bool(const std::string&)> is_one_input_;
  const StandardOutput standard_output_;
  Census census_;

  // For the thread that is walking.
  std::optional<DirectoryWalk> walk_;

  // Under the crew's lock.
  Crew crew_;
  std::vector<std::unique_ptr<Desk>> desks_;
  size_t run_length_ = 1;
  bool is_walking_ = false;
  bool is_paused_ = false;
  bool has_ended_ = false;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_INPUT_TOUR_H_
