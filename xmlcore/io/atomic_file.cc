#include "xmlcore/io/atomic_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/partial_files.h"

namespace xylem {
namespace {

using Kind = Destination::Kind;

constexpr int kFirstOwnDescriptor = STDERR_FILENO + 1;

// In a process whose standard error is closed, a new file takes its number, and
// would get the warnings.
int AboveStandardStreams(int descriptor) {
  if (descriptor < 0 || descriptor >= kFirstOwnDescriptor) return descriptor;
  const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, kFirstOwnDescriptor);
  close(descriptor);
  return moved;
}

int OpenForWriting(const char* path, int flags) {
  return AboveStandardStreams(open(path, flags | O_WRONLY | O_CLOEXEC, 0666));
}

// The name by which an unnamed file can be linked into a directory.
std::string LinkSource(int descriptor) {
  return Cat("/proc/self/fd/", descriptor);
}

int OpenUnnamed(const std::string& directory) {
  const int descriptor = OpenForWriting(directory.c_str(), O_TMPFILE);
  if (descriptor < 0 || access(LinkSource(descriptor).c_str(), F_OK) == 0) {
    return descriptor;
  }
  close(descriptor);
  return -1;
}

bool LinkUnnamed(int descriptor, const char* name) {
  return linkat(AT_FDCWD, LinkSource(descriptor).c_str(), AT_FDCWD, name,
                AT_SYMLINK_FOLLOW) == 0;
}

}  // namespace

absl::StatusOr<std::unique_ptr<AtomicFile>> AtomicFile::Create(
    const std::string& path, Naming naming) {
  XYLEM_ASSIGN_OR_RETURN(Destination target, FindDestination(path));
  if (target.kind == Kind::kStream) return RefuseStream(path);
  if (target.kind == Kind::kDirectory || path.ends_with('/'))
    return SystemError(path, EISDIR);

  std::string partial;
  int descriptor =
      naming == Naming::kAlways ? -1 : OpenUnnamed(target.directory());
  if (descriptor < 0) {
    partial = NamePartialFile(target.directory(), [&](const char* name) {
      if (descriptor >= 0) close(descriptor);
      return descriptor = OpenForWriting(name, O_CREAT | O_EXCL);
    });
    if (partial.empty()) {
      absl::Status status = SystemError(path);
      if (descriptor >= 0) close(descriptor);
      return status;
    }
  }
  return std::unique_ptr<AtomicFile>(
      new AtomicFile(descriptor, path, std::move(target), std::move(partial)));
}

absl::StatusOr<std::unique_ptr<AtomicFile>> AtomicFile::CreateOrStream(
    const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(Destination target, FindDestination(path));
  if (target.kind != Kind::kStream) return Create(path);

  // A copy of our own descriptor shares its position.
  const int descriptor =
      target.descriptor >= 0
          ? fcntl(target.descriptor, F_DUPFD_CLOEXEC, kFirstOwnDescriptor)
          : OpenForWriting(target.path.c_str(), O_APPEND | O_NOCTTY);
  if (descriptor < 0) return SystemError(path);
  return std::unique_ptr<AtomicFile>(
      new AtomicFile(descriptor, path, std::move(target), ""));
}

AtomicFile::AtomicFile(int descriptor, std::string name, Destination target,
                       std::string partial)
    : descriptor_(descriptor),
      name_(std::move(name)),
      target_(std::move(target)),
      partial_(std::move(partial)),
      output_(Output::ToDescriptor(descriptor, name_)) {}

// NFS keeps a name for a file that is still open.
AtomicFile::~AtomicFile() {
  close(descriptor_);
  if (!partial_.empty()) ReleasePartialFile(partial_);
}

std::string AtomicFile::provisional_path() const {
  return partial_.empty() ? LinkSource(descriptor_) : partial_;
}

absl::Status AtomicFile::Overwrite(uint64_t offset, std::string_view bytes) {
  XYLEM_RETURN_IF_ERROR(output_.Flush());
  if (lseek(descriptor_, offset, SEEK_SET) < 0) return SystemError(name_);
  XYLEM_RETURN_IF_ERROR(WriteFully(descriptor_, bytes, name_));
  return lseek(descriptor_, 0, SEEK_END) < 0 ? SystemError(name_)
                                             : absl::OkStatus();
}

absl::Status AtomicFile::Commit() {
  XYLEM_RETURN_IF_ERROR(output_.Flush());
  if (target_.kind == Kind::kStream) return absl::OkStatus();

  CopyOwnership(target_.path, descriptor_);
  if (fsync(descriptor_) != 0) return SystemError(name_);
  XYLEM_RETURN_IF_ERROR(TakeTargetsName());
  return SyncDirectory(target_.directory(), descriptor_);
}

// A link cannot replace a file, and a rename needs a name to start from.
absl::Status AtomicFile::TakeTargetsName() {
  if (partial_.empty()) {
    if (LinkUnnamed(descriptor_, target_.path.c_str())) return absl::OkStatus();
    HoldPartialFile(descriptor_);
    partial_ = NamePartialFile(target_.directory(), [&](const char* name) {
      return LinkUnnamed(descriptor_, name) ? descriptor_ : -1;
    });
  }
  if (partial_.empty() || rename(partial_.c_str(), target_.path.c_str()) != 0)
    return SystemError(name_);
  ReleasePartialFile(std::exchange(partial_, ""));
  return absl::OkStatus();
}

absl::Status WriteFileAtomically(const std::string& path,
                                 std::string_view bytes) {
  XYLEM_ASSIGN_OR_RETURN(const auto file, AtomicFile::Create(path));
  file->output().Write(bytes);
  return file->Commit();
}

}  // namespace xylem
