#include "xmlcore/io/read_log.h"

#include <algorithm>
#include <utility>

#include "xmlcore/io/file_stamp.h"

namespace xylem {
namespace {

thread_local ReadLog* current = nullptr;

void AddFile(ReadLog& log, ReadLog::File file) {
  const auto at =
      std::ranges::lower_bound(log.files, file.path, {}, &ReadLog::File::path);
  if (at == log.files.end() || at->path != file.path) {
    log.files.insert(at, std::move(file));
  } else if (at->stamp != file.stamp) {
    at->stamp.clear();
  }
}

std::string Absolute(const std::string& path) {
  return path.starts_with('/') ? path : PlaceOf(".") + "/" + path;
}

}  // namespace

ReadLog::Scope::Scope(ReadLog* log) : log_(log), outer_(current) {
  if (log != nullptr) current = log;
}

ReadLog::Scope::~Scope() {
  current = outer_;
  if (log_ == nullptr || outer_ == nullptr || outer_ == log_) return;
  for (const File& file : log_->files) AddFile(*outer_, file);
  for (const std::string& warning : log_->warnings) NoteWarning(warning);
}

void ReadLog::NoteFile(const std::string& path) {
  if (current == nullptr) return;
  const std::string absolute = Absolute(path);
  AddFile(*current, {absolute, FileStamp(absolute)});
}

void ReadLog::NoteUnrecognizable(const std::string& path) {
  if (current != nullptr) AddFile(*current, {Absolute(path), ""});
}

void ReadLog::NoteWarning(std::string_view warning) {
  if (current != nullptr && std::ranges::count(current->warnings, warning) == 0)
    current->warnings.emplace_back(warning);
}

const ReadLog::File* ReadLog::Unrecognizable() const {
  for (const File& file : files) {
    if (file.stamp.empty()) return &file;
  }
  return nullptr;
}

bool ReadLog::IsCurrent() const {
  return std::ranges::all_of(files, [](const File& file) {
    return !file.stamp.empty() && FileStamp(file.path) == file.stamp;
  });
}

}  // namespace xylem
