#ifndef XYLEM_CLI_MPI_MAILBOX_H_
#define XYLEM_CLI_MPI_MAILBOX_H_

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <mutex>
#include <string>
#include <string_view>

namespace xylem::cli {

// Frames on their way from a rank's working thread to its main thread. When it
// is full the worker waits, which bounds the memory.
class Mailbox {
 public:
  // A frame is its kind and a string.
  enum class Kind : uint8_t { kOutput, kMessage, kOutcome };

  // Large output becomes several frames.
  void Put(Kind kind, std::string_view bytes);
  void Close();
  void Open();

  // One or more whole frames; "" once it is closed and empty.
  std::string Take();

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::string> batches_;
  bool is_closed_ = false;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_MPI_MAILBOX_H_
