#include "xmlcore/source/collection.h"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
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

absl::StatusOr<bool> Examine(const std::string& file,
                             const ReaderOptions& reader, Census& census) {
  const std::string extension = Extension(file);
  if (IsAmong(extension, {".DTD", ".ENT", ".MOD"})) return false;
  std::error_code error;
  const Guess guess = fs::is_regular_file(file, error)
                          ? GuessKind(file, extension)
                          : Guess::kOther;
  if (error && extension == ".XML") return SystemError(file, error.value());
  if (guess == Guess::kOther) {
    ++census.skipped;
    return false;
  }
  if (guess == Guess::kXml || !IsMalformed(file, reader)) return true;
  if (census.html_pages++ == 0) census.first_html_page = file;
  return false;
}

}  // namespace

void Census::Add(const Census& later) {
  if (html_pages == 0) first_html_page = later.first_html_page;
  inputs += later.inputs;
  skipped += later.skipped;
  html_pages += later.html_pages;
}

absl::StatusOr<bool> IsDocument(
    const DirectoryWalk::Entry& entry,
    const std::function<bool(const std::string&)>& is_one_input,
    const ReaderOptions& reader, Census& census) {
  using Kind = DirectoryWalk::Entry::Kind;
  absl::StatusOr<bool> verdict = true;
  if (!entry.error.ok()) {
    verdict = entry.error;
  } else if (entry.kind != Kind::kDirectory &&
             (entry.kind != Kind::kRegularFile ||
              !entry.path.ends_with(".xml")) &&
             !is_one_input(entry.path)) {
    verdict = Examine(entry.path, reader, census);
  }
  census.inputs += verdict.value_or(true) ? 1 : 0;
  return verdict;
}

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

  DirectoryWalk walk(
      path,
      [&](const std::string& directory, auto /*entries*/) {
        return is_one_input(directory);
      },
      filter);
  while (const std::optional<DirectoryWalk::Entry> entry = walk.Next()) {
    const absl::StatusOr<bool> is_document =
        IsDocument(*entry, is_one_input, reader, collection.census);
    if (!is_document.ok()) collection.files.emplace_back(is_document.status());
    if (is_document.value_or(false)) collection.files.emplace_back(entry->path);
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
