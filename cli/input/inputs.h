// From the INPUT arguments of a command to open inputs.

#ifndef XYLEM_CLI_INPUT_INPUTS_H_
#define XYLEM_CLI_INPUT_INPUTS_H_

#include <functional>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "cli/input/open_input.h"
#include "cli/program/console.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {

// Sends the reader's warnings and its progress to the console.
void Connect(ReaderOptions& options, Console& console);

// Calls `visit` with each input in turn. A directory stands for the documents
// in it and below, or else the stores, in sorted order. An error with one input
// is reported, and the rest go on; unless there is no way left to write their
// results.
void ForEachInput(std::span<const std::string> paths, InputOptions options,
                  Console& console,
                  const std::function<absl::Status(const Store&)>& visit);

// The same, for a caller that opens each input itself, or not at all.
void ForEachPath(std::span<const std::string> paths,
                 const InputOptions& options, Console& console,
                 const std::function<absl::Status(const std::string&)>& visit);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_INPUTS_H_
