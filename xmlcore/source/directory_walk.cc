#include "xmlcore/source/directory_walk.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem {
namespace {

using Kind = DirectoryWalk::Entry::Kind;

// `path` lies below `top`.
bool MatchesAny(const std::vector<std::string>& patterns,
                const std::string& path, const std::string& top) {
  return std::ranges::any_of(patterns, [&](std::string pattern) {
    const std::filesystem::path entry = path;
    while (pattern.ends_with('/')) pattern.pop_back();
    const auto matches = [&](const std::filesystem::path& form) {
      return fnmatch(pattern.c_str(), form.c_str(), 0) == 0;
    };
    if (pattern.find('/') == std::string::npos)
      return matches(entry.filename());

    // With a dot, "**/name" and "./name" match at the top as well.
    const std::filesystem::path below = entry.lexically_relative(top);
    return matches(entry) || matches(below) || matches("." / below);
  });
}

Kind KindOf(DIR* directory, const dirent& entry) {
  int type = entry.d_type;
  struct stat status = {};
  if (type == DT_UNKNOWN && fstatat(dirfd(directory), entry.d_name, &status,
                                    AT_SYMLINK_NOFOLLOW) == 0)
    type = IFTODT(status.st_mode);
  if (type == DT_REG) return Kind::kRegularFile;
  return type == DT_DIR ? Kind::kDirectory : Kind::kOther;
}

}  // namespace

DirectoryWalk::DirectoryWalk(const std::string& top, DirectoryTest is_one_input,
                             const FileFilter& filter)
    : top_(top),
      is_one_input_(std::move(is_one_input)),
      filter_(filter),
      listings_({{"", {{top, Kind::kDirectory}}}}) {}

std::optional<DirectoryWalk::Entry> DirectoryWalk::Next() {
  while (!listings_.empty()) {
    Listing& listing = listings_.back();
    if (listing.children.empty()) {
      listings_.pop_back();
      continue;
    }
    Entry next = {Cat(listing.prefix, listing.children.back().name),
                  listing.children.back().kind};
    listing.children.pop_back();
    const bool is_top = listings_.size() == 1;
    if (!is_top && MatchesAny(filter_.exclude, next.path, top_)) continue;

    if (next.kind == Kind::kDirectory) {
      Listing below = {next.path.ends_with('/') ? next.path : next.path + "/",
                       {}};
      next.error = List(next.path, below.children);
      if (!is_one_input_(next.path, below.children)) {
        listings_.push_back(std::move(below));
        if (next.error.ok()) continue;
        return next;
      }
    }
    if (is_top || filter_.include.empty() ||
        MatchesAny(filter_.include, next.path, top_))
      return next;
  }
  return std::nullopt;
}

absl::Status DirectoryWalk::List(const std::string& directory,
                                 std::vector<Child>& children) {
  const std::unique_ptr<DIR, int (*)(DIR*)> stream(opendir(directory.c_str()),
                                                   closedir);
  if (stream == nullptr) return SystemError(directory);

  const auto next = [&] {
    errno = 0;
    return readdir(stream.get());
  };
  for (const dirent* entry = next(); entry != nullptr; entry = next()) {
    if (entry->d_name[0] != '.')
      children.push_back({entry->d_name, KindOf(stream.get(), *entry)});
  }
  const int error = errno;
  std::ranges::sort(children, std::greater(), &Child::name);
  return error == 0 ? absl::OkStatus() : SystemError(directory, error);
}

}  // namespace xylem
