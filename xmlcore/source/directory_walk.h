#ifndef XYLEM_XMLCORE_SOURCE_DIRECTORY_WALK_H_
#define XYLEM_XMLCORE_SOURCE_DIRECTORY_WALK_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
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

  struct Child {
    std::string name;
    Entry::Kind kind;
  };

  using DirectoryTest =
      std::function<bool(const std::string&, std::span<const Child>)>;

  // It gives a directory that `is_one_input`, instead of what that has.
  // `filter` must outlive it.
  DirectoryWalk(const std::string& top, DirectoryTest is_one_input,
                const FileFilter& filter);

  std::optional<Entry> Next();

 private:
  struct Listing {
    std::string prefix;
    std::vector<Child> children;  // The next is last.
  };

  static absl::Status List(const std::string& directory,
                           std::vector<Child>& children);

  const std::string top_;
  const DirectoryTest is_one_input_;
  const FileFilter& filter_;
  std::vector<Listing> listings_;  // From the top down.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_DIRECTORY_WALK_H_
