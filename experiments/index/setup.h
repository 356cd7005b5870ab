// The data of section 6 of Shimizu and Yoshikawa's paper.

#ifndef XYLEM_EXPERIMENTS_INDEX_SETUP_H_
#define XYLEM_EXPERIMENTS_INDEX_SETUP_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/harness/experiment.h"
#include "index/builder.h"
#include "index/options.h"

namespace xylem::experiments {

struct Corpus {
  std::vector<std::string> files;
  uint64_t bytes = 0;

  std::string Title() const;
};

// Of 70, 213, 350 and 495 MB at paper scale, and a twenty-fifth of that at
// quick; each holds the one before. Or the user's file or directory.
absl::StatusOr<std::vector<Corpus>> Corpora(const Experiment& experiment);

// PSP labels, Prefix-Diff, and no limit on phrases.
index::Options AsPublished();

absl::Status BuildIndex(const Corpus& corpus, const std::string& path,
                        const index::Options& options);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_INDEX_SETUP_H_
