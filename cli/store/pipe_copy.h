#ifndef XYLEM_CLI_STORE_PIPE_COPY_H_
#define XYLEM_CLI_STORE_PIPE_COPY_H_

#include <string>

#include "absl/status/statusor.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/reader_factory.h"

namespace xylem::cli {

// Copies the document of a new reader to a nameless file beside `output`, to be
// read any number of times. The file goes with the factory.
absl::StatusOr<ReaderFactory> CopyOfPipe(Reader& reader,
                                         const std::string& output,
                                         const ReaderOptions& options);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_STORE_PIPE_COPY_H_
