#include "index/writer/changes.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <span>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/descriptor.h"
#include "xmlcore/io/file_stamp.h"

namespace xylem::index {
namespace {

constexpr uint64_t kFilesAtOnce = 1024;

// The kernel need not walk the whole path for each file of a directory.
class FileLooker {
 public:
  // All zeros if it is not there.
  struct stat StatusOf(std::string_view path) {
    const size_t name = path.rfind('/') + 1;
    if (path.substr(0, name) != directory_path_) {
      directory_path_ = path.substr(0, name);
      directory_ =
          Descriptor(open(directory_path_.c_str(), O_PATH | O_CLOEXEC));
    }
    name_ = path.substr(name);
    struct stat status = {};
    if (fstatat(name == 0 ? AT_FDCWD : directory_.get(), name_.c_str(), &status,
                0) != 0)
      return {};
    return status;
  }

 private:
  std::string directory_path_;
  Descriptor directory_;
  std::string name_;
};

using Stored = std::vector<std::pair<std::string_view, Changes::Input>>;

Stored LookAt(const Volume& volume, const Catalog::Run& run) {
  Stored stored;
  stored.reserve(run.count);
  FileLooker files;
  for (size_t number = run.first; number < run.first + run.count; ++number) {
    const StoredDocument document = volume.Document(number);
    const struct stat status = files.StatusOf(document.name);
    Changes::Input& input =
        stored.emplace_back(document.name, Changes::Input()).second;
    if (document.stamp != 0 && document.stamp == ShortStamp(status))
      input = {run.volume, number, document.end - document.root,
               static_cast<uint64_t>(status.st_size)};
  }
  return stored;
}

// Most inputs come in the order that they had. Only the others need hashing.
class PathFinder {
 public:
  explicit PathFinder(std::span<const std::string> paths) : paths_(paths) {}

  // The number of paths if it is none of them.
  size_t IndexOf(std::string_view path) {
    constexpr size_t kNear = 16;
    size_t index = next_;
    const size_t near_end = std::min(next_ + kNear, paths_.size());
    while (index < near_end && paths_[index] != path) ++index;
    if (index == near_end) index = Hashed(path);
    if (index < paths_.size()) next_ = index + 1;
    return index;
  }

 private:
  size_t Hashed(std::string_view path) {
    if (indexes_.empty()) {
      indexes_.reserve(paths_.size());
      for (size_t i = 0; i < paths_.size(); ++i) indexes_.emplace(paths_[i], i);
    }
    const auto found = indexes_.find(path);
    return found == indexes_.end() ? paths_.size() : found->second;
  }

  const std::span<const std::string> paths_;
  size_t next_ = 0;
  absl::flat_hash_map<std::string_view, size_t> indexes_;
};

}  // namespace

absl::StatusOr<Changes> FindChanges(
    const Shelf& old, int threads,
    const std::function<std::vector<std::string>()>& list) {
  OrderedPool<Stored> pool(FullThreadCount(threads));
  for (const Catalog::Run& run : old.catalog().runs) {
    for (uint64_t done = 0; done < run.count; done += kFilesAtOnce) {
      const Catalog::Run part = {run.volume, run.first + done,
                                 std::min(kFilesAtOnce, run.count - done)};
      pool.Submit(
          [&old, part] { return LookAt(*old.volumes()[part.volume], part); });
    }
  }

  Changes changes;
  changes.paths = list();
  changes.inputs.resize(changes.paths.size());
  PathFinder paths(changes.paths);
  while (!pool.empty()) {
    for (const auto& [name, input] : pool.Take()) {
      const size_t index = paths.IndexOf(name);
      if (index < changes.inputs.size()) {
        changes.inputs[index] = input;
      } else {
        changes.dropped.insert(name);
      }
    }
  }
  for (const auto& volume : old.volumes())
    XYLEM_RETURN_IF_ERROR(volume->status());

  FileLooker files;
  for (size_t i = 0; i < changes.inputs.size(); ++i) {
    if (changes.inputs[i].volume == Changes::kNoVolume)
      changes.inputs[i].bytes = files.StatusOf(changes.paths[i]).st_size;
  }
  return changes;
}

}  // namespace xylem::index
