// Shimizu and Yoshikawa, section 4: an index with PSP labels, in format 1.

#ifndef XYLEM_INDEX_PSP_BUILDER_H_
#define XYLEM_INDEX_PSP_BUILDER_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "index/builder.h"
#include "index/options.h"

namespace xylem::index {

// Commit is for once, after at least one document and no error.
absl::StatusOr<std::unique_ptr<Builder>> NewPspBuilder(const std::string& path,
                                                       const Options& options);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_PSP_BUILDER_H_
