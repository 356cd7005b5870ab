#include "cli/inputs.h"

#include <new>
#include <utility>

#include "absl/strings/numbers.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/transcode.h"
#include "xmlcore/source/collection.h"

namespace xylem::cli {
namespace {

absl::Status VisitFile(const std::string& path, Console& console,
                       const std::function<absl::Status(Input)>& visit) {
  try {
    XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
    console.Watch(input.info());
    return visit(std::move(input));
  } catch (const std::bad_alloc&) {
    return OverLimit(path,
                     ": out of memory; --explain shows what a query keeps");
  }
}

}  // namespace

void AddReaderFlags(Flags& flags, ReaderOptions& options) {
  flags.Option("--encoding", "NAME",
               "read the input in this encoding, whatever it says",
               [&options](const std::string& name) {
                 options.encoding = name;
                 return Transcode(Input::FromMemory("").TakeBytes(), name).ok()
                            ? absl::OkStatus()
                            : BadArgument("unknown encoding ", Quoted(name),
                                          "; see `iconv -l`");
               });
  flags.Switch("--load-external",
               "read the external DTD and entities from local files",
               options.load_external);
  flags.Option(
      "--threads", "N", "read with N threads (default: up to 4)",
      [&options](const std::string& count) {
        return absl::SimpleAtoi(count, &options.threads) && options.threads > 0
                   ? absl::OkStatus()
                   : BadArgument(Quoted(count), " is not a positive number");
      });
}

void ForEachInput(std::span<const std::string> paths, Console& console,
                  const std::function<absl::Status(Input)>& visit) {
  for (const std::string& path : paths) {
    const Collection collection = ListDocuments(path);
    if (collection.skipped > 0) {
      console.Warn(
          Cat(path, ": skipped ", collection.skipped,
              collection.skipped == 1 ? " file that is" : " files that are",
              " not XML"));
    }
    for (const absl::StatusOr<std::string>& file : collection.files) {
      if (!console.out().status().ok()) return;
      console.Fail(file.ok() ? VisitFile(*file, console, visit)
                             : file.status());
      console.Watch(nullptr);
    }
  }
}

}  // namespace xylem::cli
