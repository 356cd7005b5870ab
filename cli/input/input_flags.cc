#include "cli/input/input_flags.h"

#include <string_view>

#include "absl/strings/numbers.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/transcode.h"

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

Flags::Handler Appender(std::vector<std::string>& patterns) {
  return [&patterns](const std::string& pattern) {
    patterns.push_back(pattern);
    return pattern.empty() ? BadArgument("the pattern is empty")
                           : absl::OkStatus();
  };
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
      "--threads", "N", "use N threads (default: one for each processor)",
      [&options](const std::string& count) {
        return absl::SimpleAtoi(count, &options.threads) && options.threads > 0
                   ? absl::OkStatus()
                   : BadArgument(Quoted(count), " is not a positive number");
      });
}

void AddFilterFlags(Flags& flags, FileFilter& filter) {
  flags.Option("--include", "GLOB",
               "of a directory, take only the files that match",
               Appender(filter.include));
  flags.Option("--exclude", "GLOB",
               "leave out the files and directories that match",
               Appender(filter.exclude));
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

}  // namespace xylem::cli
