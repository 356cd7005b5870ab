#include "xmlcore/source/collection.h"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <string_view>
#include <system_error>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/transcode.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

// In upper case, and from before that of a compressor.
std::string Extension(const fs::path& file) {
  const std::string last = AsciiUpper(file.extension().native());
  const bool is_compressed =
      last == ".GZ" || last == ".ZST" || last == ".XZ" || last == ".BZ2";
  return is_compressed ? AsciiUpper(file.stem().extension().native()) : last;
}

// A file that cannot be read is kept, so that its error is reported.
bool StartsLikeXml(const fs::path& file) {
  absl::StatusOr<Input> input = Input::Open(file);
  if (!input.ok()) return true;
  std::string_view head = input->Peek(1024);
  head.remove_prefix(DetectUnicodeForm(head).mark_size);
  const size_t first = head.find_first_not_of(std::string_view(" \t\n\r\0", 5));
  return first != std::string_view::npos && head[first] == '<';
}

void AddFile(const fs::path& file, Collection& collection) {
  const std::string extension = Extension(file);
  if (extension == ".DTD" || extension == ".ENT" || extension == ".MOD") return;
  std::error_code error;
  const bool is_regular = fs::is_regular_file(file, error);
  if (error && extension == ".XML") {
    collection.files.emplace_back(SystemError(file.native(), error.value()));
  } else if (is_regular && (extension == ".XML" || StartsLikeXml(file))) {
    collection.files.emplace_back(file);
  } else {
    ++collection.skipped;
  }
}

}  // namespace

Collection ListDocuments(
    const std::string& path,
    const std::function<bool(const std::string&)>& is_one_input) {
  Collection collection;
  std::error_code error;
  if (path == "-" || !fs::is_directory(path, error)) {
    collection.files.emplace_back(path);
    return collection;
  }

  std::vector<fs::path> pending = {path};  // The next is last.
  for (bool is_top = true; !pending.empty(); is_top = false) {
    const fs::path next = std::move(pending.back());
    pending.pop_back();
    if (is_one_input(next)) {
      collection.files.emplace_back(next);
      continue;
    }

    if (!is_top && !fs::is_directory(fs::symlink_status(next, error))) {
      AddFile(next, collection);
      continue;
    }

    const auto first = static_cast<ptrdiff_t>(pending.size());
    for (fs::directory_iterator entry(next, error);
         !error && entry != fs::directory_iterator(); entry.increment(error)) {
      if (!entry->path().filename().native().starts_with('.'))
        pending.push_back(entry->path());
    }
    if (error)
      collection.files.emplace_back(SystemError(next.native(), error.value()));
    std::sort(pending.begin() + first, pending.end(), std::greater());
  }
  if (collection.files.empty()) {
    collection.files.emplace_back(
        absl::NotFoundError(Cat(path, ": the directory has no XML files")));
  }
  return collection;
}

}  // namespace xylem
