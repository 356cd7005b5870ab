#ifndef XYLEM_XMLCORE_IO_ATOMIC_DIRECTORY_H_
#define XYLEM_XMLCORE_IO_ATOMIC_DIRECTORY_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace xylem {

// A directory that appears whole or not at all. It is filled under a hidden
// name beside its target. A writer that is killed leaves that behind, and the
// next one for the same target clears it away. A target that exists keeps its
// permissions and its identity, so a shell that stands in it sees the new
// files.
class AtomicDirectory {
 public:
  // Says whether a directory that is not empty may be replaced.
  using Replaceable = std::function<bool(const std::string& directory)>;

  static absl::StatusOr<std::unique_ptr<AtomicDirectory>> Create(
      const std::string& path, Replaceable replaceable);

  AtomicDirectory(const AtomicDirectory&) = delete;
  AtomicDirectory& operator=(const AtomicDirectory&) = delete;

  // Discards what has not been committed.
  ~AtomicDirectory();

  // Where to write the file `name`, by AtomicFile.
  std::string PathOf(std::string_view name) const;

  absl::Status Commit();

 private:
  AtomicDirectory(std::string name, std::string target,
                  Replaceable replaceable);

  absl::Status CheckTarget() const;
  absl::Status Exchange() const;
  bool RefillOld() const;

  std::string name_;  // For messages.
  std::string target_;
  std::string partial_;
  Replaceable replaceable_;
  int lock_ = -1;  // Set once the partial directory is ours.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_ATOMIC_DIRECTORY_H_
