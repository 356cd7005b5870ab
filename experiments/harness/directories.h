// Datasets that are directories of documents.

#ifndef XYLEM_EXPERIMENTS_HARNESS_DIRECTORIES_H_
#define XYLEM_EXPERIMENTS_HARNESS_DIRECTORIES_H_

#include <cstddef>
#include <string>

#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"

namespace xylem::experiments {

// Each element `name` of an XMark document as a file: the shape of INEX and
// PubMed Central. With a `count`, they come round again until there are so
// many. The `id` of each is `name` and its number.
absl::StatusOr<Dataset> RecordFiles(Experiment& experiment,
                                    const std::string& name, size_t count = 0);

std::string RecordFile(const Dataset& records, size_t number);

// From Debian's mame-data. They are mostly attributes.
absl::StatusOr<Dataset> SoftwareLists(Experiment& experiment);

// The largest of them, which is a single file.
absl::StatusOr<Dataset> LargestSoftwareList(Experiment& experiment);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_DIRECTORIES_H_
