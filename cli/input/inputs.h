// From the INPUT arguments of a command to open inputs.

#ifndef XYLEM_CLI_INPUT_INPUTS_H_
#define XYLEM_CLI_INPUT_INPUTS_H_

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/input/open_input.h"
#include "cli/program/console.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {

// Sends the reader's warnings and its progress to the console.
void Connect(ReaderOptions& options, Console& console);

// Calls `visit` with each input. A directory stands for the documents in it and
// below, or else the stores, in sorted order. An error with one input is
// reported, and the rest go on; unless there is no way left to write their
// results.
//
// Small files are visited on many threads at once, each with a console whose
// output comes to `console` in order. `separator` is printed between inputs.
using InputVisitor = std::function<absl::Status(const Store&, Console&)>;
void ForEachInput(std::span<const std::string> paths, InputOptions options,
                  Console& console, const InputVisitor& visit,
                  std::string_view separator = "");

// The same, one after another and on this thread; the others only read ahead.
// If `visit` returns Cancelled, there is no error and no further input.
using InputOpener = absl::FunctionRef<absl::StatusOr<std::unique_ptr<Store>>()>;
void ForEachInputInTurn(
    std::span<const std::string> paths, InputOptions options, Console& console,
    const std::function<absl::Status(const std::string&, InputOpener)>& visit);

// The same, for a caller that opens each input in its own way, or not at all.
void ForEachPath(std::span<const std::string> paths,
                 const InputOptions& options, Console& console,
                 const std::function<absl::Status(const std::string&)>& visit);

// The same paths at once. Only files whose names leave a doubt are opened.
std::vector<std::string> ListInputs(std::span<const std::string> paths,
                                    const InputOptions& options,
                                    Console& console);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_INPUTS_H_
