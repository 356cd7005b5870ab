#include "cli/input/inputs.h"

#include <memory>
#include <new>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/input/output_check.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/collection.h"

namespace xylem::cli {
namespace {

absl::Status VisitFile(
    const std::string& path,
    const std::function<absl::Status(const std::string&)>& visit) {
  XYLEM_RETURN_IF_ERROR(CheckNotStandardOutput(path));
  try {
    return visit(path);
  } catch (const std::bad_alloc&) {
    return OverLimit(path,
                     ": out of memory; --explain shows what a query keeps");
  }
}

Collection ListInputs(const std::string& path, const InputOptions& options) {
  const auto is_one_input = [&](const std::string& entry) {
    return IsStoreDirectory(entry) ||
           (options.lists_binary_files && options.binary.Recognizes(entry));
  };
  Collection documents =
      ListDocuments(path, is_one_input, options.filter, options.reader);

  // A store beside documents is likely to hold the same, and would answer
  // twice.
  const bool has_none = documents.files.size() == 1 && !documents.files[0].ok();
  if (!has_none || documents.skipped == 0) return documents;
  return ListDocuments(path, IsStoreFile, options.filter, options.reader);
}

void WarnOfSkipped(const std::string& path, const Collection& collection,
                   Console& console) {
  if (const size_t count = collection.skipped; count > 0) {
    console.Warn(Cat(path, ": skipped ", count,
                     count == 1 ? " file that is" : " files that are",
                     " neither XML nor of a known format"));
  }
  if (const size_t count = collection.html_pages.size(); count > 0) {
    console.Warn(Cat(path, ": skipped ", count,
                     count == 1 ? " HTML page that is not XML: "
                                : " HTML pages that are not XML, such as ",
                     collection.html_pages.front()));
  }
}

}  // namespace

void Connect(ReaderOptions& options, Console& console) {
  options.warn = [&console](std::string_view warning) {
    console.Warn(warning);
  };
  options.watch = [&console](std::shared_ptr<const InputInfo> input) {
    console.Watch(std::move(input));
  };
}

void ForEachInput(std::span<const std::string> paths, InputOptions options,
                  Console& console,
                  const std::function<absl::Status(const Store&)>& visit) {
  Connect(options.reader, console);
  ForEachPath(
      paths, options, console, [&](const std::string& path) -> absl::Status {
        XYLEM_ASSIGN_OR_RETURN(const auto store, OpenInput(path, options));
        return visit(*store);
      });
}

void ForEachPath(std::span<const std::string> paths,
                 const InputOptions& options, Console& console,
                 const std::function<absl::Status(const std::string&)>& visit) {
  for (const std::string& path : paths) {
    const Collection collection = ListInputs(path, options);
    WarnOfSkipped(path, collection, console);
    for (const absl::StatusOr<std::string>& file : collection.files) {
      if (!console.out().status().ok()) return;
      console.Fail(file.ok() ? VisitFile(*file, visit) : file.status());
      console.Watch(nullptr);
    }
  }
}

}  // namespace xylem::cli
