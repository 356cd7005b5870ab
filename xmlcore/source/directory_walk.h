#ifndef XYLEM_XMLCORE_SOURCE_DIRECTORY_WALK_H_
#define XYLEM_XMLCORE_SOURCE_DIRECTORY_WALK_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace xylem {

// Shell patterns, in which `*` also matches a slash. One without a slash is for
// a name. One with a slash is for a path, either below the directory that is
// listed or with it.
struct FileFilter {
  std::vector<std::string> include = {};  // Files must match one, if any.
  std::vector<std::string> exclude = {};  // For directories too.
};

// The entries in a directory and below, by the bytes of their names, without
// the hidden ones. It follows no link, and opens no file.
class DirectoryWalk {
 public:
  struct Entry {
    enum class Kind : uint8_t { kRegularFile, kDirectory, kOther };

    std::string path;
    Kind kind = Kind::kOther;
    absl::Status error = absl::OkStatus();  // Why a directory was not listed.
  };

  // It gives a directory that `is_one_input`, instead of what that has.
  // `filter` must outlive it.
  DirectoryWalk(const std::string& top,
                std::function<bool(const std::string&)> is_one_input,
                const FileFilter& filter);

  std::optional<Entry> Next();

 private:
  absl::Status List(const std::string& directory);

  const std::string top_;
  const std::function<bool(const std::string&)> is_one_input_;
  const FileFilter& filter_;
  std::vector<Entry> pending_;  // The next is last.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_DIRECTORY_WALK_H_
