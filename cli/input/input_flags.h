// The options that several commands have.

#ifndef XYLEM_CLI_INPUT_INPUT_FLAGS_H_
#define XYLEM_CLI_INPUT_INPUT_FLAGS_H_

#include <string>

#include "xmlcore/flags/flags.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/collection.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::cli {

// Of every command that reads XML.
void AddReaderFlags(Flags& flags, ReaderOptions& options);

// Of every command that takes directories.
void AddFilterFlags(Flags& flags, FileFilter& filter);

// -N and --var.
void AddBindingFlags(Flags& flags, Bindings& bindings);

// Those, and --workload.
void AddWorkloadFlags(Flags& flags, std::string& file, Bindings& bindings);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_INPUT_FLAGS_H_
