// From the INPUT arguments of a command to open inputs.

#ifndef XYLEM_CLI_INPUTS_H_
#define XYLEM_CLI_INPUTS_H_

#include <functional>
#include <span>
#include <string>

#include "cli/console.h"
#include "cli/flags.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/options.h"

namespace xylem::cli {

// The options of every command that reads XML.
void AddReaderFlags(Flags& flags, ReaderOptions& options);

// Calls `visit` with each input in turn. A directory stands for the XML files
// in it and below, in sorted order. An error with one input is reported, and
// the rest go on; unless there is no way left to write their results.
void ForEachInput(std::span<const std::string> paths, Console& console,
                  const std::function<absl::Status(Input)>& visit);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUTS_H_
