#include "cli/inputs.h"

#include <memory>
#include <new>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/strings/numbers.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/transcode.h"
#include "xmlcore/source/collection.h"

namespace xylem::cli {
namespace {

// A handler that enters NAME=VALUE in `map`.
template <typename Map>
Flags::Handler Binder(Map& map, bool (*is_name)(std::string_view)) {
  return [&map, is_name](const std::string& binding) {
    const size_t equals = binding.find('=');
    if (equals == std::string::npos || !is_name(binding.substr(0, equals))) {
      return BadArgument("expected a name, '=' and a value, but found ",
                         Quoted(binding));
    }
    map[binding.substr(0, equals)] = binding.substr(equals + 1);
    return absl::OkStatus();
  };
}

absl::Status VisitFile(
    const std::string& path,
    const std::function<absl::Status(const std::string&)>& visit) {
  try {
    return visit(path);
  } catch (const std::bad_alloc&) {
    return OverLimit(path,
                     ": out of memory; --explain shows what a query keeps");
  }
}

Collection ListInputs(const std::string& path, const InputOptions& options) {
  Collection documents = ListDocuments(path, [&](const std::string& entry) {
    return IsStoreDirectory(entry) ||
           (options.lists_binary_files && options.binary.Recognizes(entry));
  });

  // A store beside documents is likely to hold the same, and would answer
  // twice.
  const bool has_none = documents.files.size() == 1 && !documents.files[0].ok();
  return has_none && documents.skipped > 0 ? ListDocuments(path, IsStoreFile)
                                           : documents;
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

void Connect(ReaderOptions& options, Console& console) {
  options.warn = [&console](std::string_view warning) {
    console.Warn(warning);
  };
  options.watch = [&console](std::shared_ptr<const InputInfo> input) {
    console.Watch(std::move(input));
  };
}

void AddBindingFlags(Flags& flags, Bindings& bindings) {
  flags.Option("-N, --namespace", "PREFIX=URI",
               "bind a prefix; the root's are bound, its default as _",
               Binder(bindings.namespaces, IsNcName));
  flags.Option("--var", "NAME=VALUE", "bind $NAME to a string",
               Binder(bindings.variables, IsQName));
}

void AddWorkloadFlags(Flags& flags, std::string& file, Bindings& bindings) {
  flags.Option("--workload", "FILE",
               "lines of FREQUENCY<TAB>XPATH, or a log of queries", file);
  AddBindingFlags(flags, bindings);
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
    if (collection.skipped > 0) {
      console.Warn(
          Cat(path, ": skipped ", collection.skipped,
              collection.skipped == 1 ? " file that is" : " files that are",
              " neither XML nor of a known format"));
    }
    for (const absl::StatusOr<std::string>& file : collection.files) {
      if (!console.out().status().ok()) return;
      console.Fail(file.ok() ? VisitFile(*file, visit) : file.status());
      console.Watch(nullptr);
    }
  }
}

}  // namespace xylem::cli
