#include "xmlcore/io/footprint.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <filesystem>
#include <system_error>
#include <vector>

namespace xylem {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> FilesOf(const std::string& path) {
  std::error_code error;
  if (fs::is_regular_file(path, error)) return {path};

  std::vector<fs::path> files;
  for (fs::recursive_directory_iterator at(path, error), end;
       !error && at != end; at.increment(error)) {
    if (at->is_regular_file(error)) files.push_back(at->path());
  }
  return files;
}

void ForEachDescriptor(const std::string& path, void (*use)(int)) {
  for (const fs::path& file : FilesOf(path)) {
    const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) continue;
    use(descriptor);
    close(descriptor);
  }
}

}  // namespace

uint64_t StoredBytes(const std::string& path) {
  uint64_t bytes = 0;
  for (const fs::path& file : FilesOf(path)) {
    std::error_code error;
    const uint64_t size = fs::file_size(file, error);
    if (!error) bytes += size;
  }
  return bytes;
}

void DropFromPageCache(const std::string& path) {
  ForEachDescriptor(path, [](int descriptor) {
    fdatasync(descriptor);  // Dirty pages would stay.
    posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED);
  });
}

void LoadIntoPageCache(const std::string& path) {
  ForEachDescriptor(path, [](int descriptor) {
    std::string block(size_t{256} << 10, '\0');
    while (read(descriptor, block.data(), block.size()) > 0) {
    }
  });
}

bool IsInMemory(const std::string& path) {
  struct statfs system = {};
  return statfs(path.c_str(), &system) == 0 &&
         (system.f_type == TMPFS_MAGIC || system.f_type == RAMFS_MAGIC);
}

}  // namespace xylem
