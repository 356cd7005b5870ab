// The data of section 4.4 of Nakao's thesis.

#ifndef XYLEM_EXPERIMENTS_COMPRESS_SETUP_H_
#define XYLEM_EXPERIMENTS_COMPRESS_SETUP_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compress/compress.h"
#include "compress/options.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {

struct NamedWorkload {
  std::string name;
  Workload workload;
};

// Tables 4.4 and 4.5; or the user's.
absl::StatusOr<std::vector<NamedWorkload>> CompressionWorkloads(
    const Experiment& experiment);

// Five sizes from 1 to 100 MB, or four up to 50 at quick scale. The thesis
// names 1 and 5 among them.
absl::StatusOr<std::vector<Dataset>> CompressionDatasets(
    const Experiment& experiment);

// The one reading that keeps both the formula of section 4.2.1 and Figure 4.5.
// No subtree is cut.
inline constexpr compress::Options kAsPublished = {
    .ancestors = compress::AncestorShare::kParentBySize, .block_bytes = 0};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_COMPRESS_SETUP_H_
