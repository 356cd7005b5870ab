#include "xmlcore/source/collection.h"

#include <fnmatch.h>

#include <algorithm>
#include <cstdint>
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
#include "xmlcore/reader/reader.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

constexpr size_t kHeadSize = 1024;

// In upper case, and from before that of a compressor.
std::string Extension(const fs::path& file) {
  const std::string last = AsciiUpper(file.extension().native());
  const bool is_compressed =
      last == ".GZ" || last == ".ZST" || last == ".XZ" || last == ".BZ2";
  return is_compressed ? AsciiUpper(file.stem().extension().native()) : last;
}

enum class Guess : uint8_t { kOther, kXml, kHtml };

bool IsAmong(std::string_view word,
             std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

// `markup` is in upper case, and starts with '<'.
bool StartsLikeHtml(std::string_view markup) {
  while (markup.starts_with("<!--") || markup.starts_with("<?XML")) {
    const size_t end = markup.find(markup[1] == '!' ? "-->" : "?>");
    markup.remove_prefix(std::min(markup.find('<', end), markup.size()));
  }
  if (markup.starts_with("<!DOCTYPE")) {
    markup.remove_prefix(EndOfSpace(markup, sizeof("<!DOCTYPE") - 1));
  } else if (!markup.empty()) {
    markup.remove_prefix(1);
  }
  return IsAmong(markup.substr(0, markup.find_first_of(" \t\r\n/>[")),
                 {"HTML", "HEAD", "BODY", "META", "?PHP"});
}

// A file that cannot be read is kept, so that its error is reported.
Guess GuessKind(const fs::path& file, std::string_view extension) {
  if (extension == ".XML") return Guess::kXml;
  absl::StatusOr<Input> input = Input::Open(file);
  if (!input.ok()) return Guess::kXml;

  std::string head = AsciiUpper(input->Peek(kHeadSize).substr(0, kHeadSize));
  head.erase(0, DetectUnicodeForm(head).mark_size);
  std::erase(head, '\0');  // Of UTF-16 and UTF-32.
  head.erase(0, EndOfSpace(head, 0));
  if (!head.starts_with('<')) return Guess::kOther;

  // These promise XML, whatever their root is.
  if (IsAmong(extension, {".XHTML", ".XHT", ".XSL", ".XSLT"}))
    return Guess::kXml;
  const bool is_html =
      IsAmong(extension, {".HTML", ".HTM", ".SHTML", ".PHP", ".ASP", ".ASPX",
                          ".JSP", ".VUE", ".MD"}) ||
      StartsLikeHtml(head);
  return is_html ? Guess::kHtml : Guess::kXml;
}

bool IsMalformed(const fs::path& file, ReaderOptions options) {
  options.warn = nullptr;
  options.watch = nullptr;
  absl::StatusOr<Input> input = Input::Open(file);
  return input.ok() && absl::IsDataLoss(CheckXml(*std::move(input), options));
}

void AddFile(const fs::path& file, const ReaderOptions& reader,
             Collection& collection) {
  const std::string extension = Extension(file);
  if (IsAmong(extension, {".DTD", ".ENT", ".MOD"})) return;
  std::error_code error;
  const Guess guess = fs::is_regular_file(file, error)
                          ? GuessKind(file, extension)
                          : Guess::kOther;
  if (error && extension == ".XML") {
    collection.files.emplace_back(SystemError(file.native(), error.value()));
  } else if (guess == Guess::kOther) {
    ++collection.skipped;
  } else if (guess == Guess::kHtml && IsMalformed(file, reader)) {
    collection.html_pages.push_back(file);
  } else {
    collection.files.emplace_back(file);
  }
}

// `entry` lies below `top`.
bool MatchesAny(const std::vector<std::string>& patterns, const fs::path& entry,
                const fs::path& top) {
  return std::ranges::any_of(patterns, [&](std::string pattern) {
    while (pattern.ends_with('/')) pattern.pop_back();
    const auto matches = [&](const fs::path& path) {
      return fnmatch(pattern.c_str(), path.c_str(), 0) == 0;
    };
    if (pattern.find('/') == std::string::npos)
      return matches(entry.filename());

    // With a dot, "**/name" and "./name" match at the top as well.
    const fs::path below = entry.lexically_relative(top);
    return matches(entry) || matches(below) || matches("." / below);
  });
}

}  // namespace

Collection ListDocuments(
    const std::string& path,
    const std::function<bool(const std::string&)>& is_one_input,
    const FileFilter& filter, const ReaderOptions& reader) {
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
    if (!is_top && MatchesAny(filter.exclude, next, path)) continue;
    const bool is_included = is_top || filter.include.empty() ||
                             MatchesAny(filter.include, next, path);
    const bool is_directory =
        is_top || fs::is_directory(fs::symlink_status(next, error));
    if (!is_included && !is_directory) continue;

    if (is_one_input(next)) {
      if (is_included) collection.files.emplace_back(next);
      continue;
    }
    if (!is_directory) {
      AddFile(next, reader, collection);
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
    const bool is_filtered = !filter.include.empty() || !filter.exclude.empty();
    collection.files.emplace_back(absl::NotFoundError(
        Cat(path, ": the directory has no XML files",
            is_filtered ? " that --include and --exclude let through" : "")));
  }
  return collection;
}

}  // namespace xylem
