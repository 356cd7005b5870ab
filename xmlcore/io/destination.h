// What the path of an output stands for.

#ifndef XYLEM_XMLCORE_IO_DESTINATION_H_
#define XYLEM_XMLCORE_IO_DESTINATION_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace xylem {

struct Destination {
  enum class Kind : uint8_t {
    kNew,
    kFile,
    kDirectory,

    // What must be written through, and never replaced: a device, a pipe, or
    // whatever an open descriptor such as /dev/stdout leads to, even a file.
    kStream,
  };

  Kind kind = Kind::kNew;

  // Absolute, and without symbolic links; a dangling one is followed too.
  std::string path;

  // If the path names a descriptor of this process.
  int descriptor = -1;

  std::string directory() const;
};

// The directory that is to hold the output must exist.
absl::StatusOr<Destination> FindDestination(const std::string& path);

// The error for a stream, where the output must appear whole.
absl::Status RefuseStream(const std::string& path);

// Makes the names in a directory survive a crash. `member` is open on anything
// in it, which serves if we may write the directory but not read it.
absl::Status SyncDirectory(const std::string& directory, int member);

// Gives what `descriptor` is open on the permissions of `model`, and its owner
// and group as far as we may. Does nothing if there is no model.
void CopyOwnership(const std::string& model, int descriptor);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_DESTINATION_H_
