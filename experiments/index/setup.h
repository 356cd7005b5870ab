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

  void Add(const Dataset& file) {
    files.push_back(file.path);
    bytes += file.bytes;
  }

  std::string Title() const;
};

// Of 70, 213, 350 and 495 MB at paper scale, and a fortieth of that at
// quick; each holds the one before. Or the user's file or directory.
absl::StatusOr<std::vector<Corpus>> Corpora(const Experiment& experiment);

// The smallest of those from another seed, and with other phrases.
absl::StatusOr<Corpus> SmallestCorpus(const Experiment& experiment,
                                      uint64_t seed, uint64_t phrase_gap);

// Real prose: the first files of the PostgreSQL manual in XHTML, from Debian's
// postgresql-doc, up to about `bytes`. It has no files on a system that leaves
// out /usr/share/doc.
absl::StatusOr<Corpus> RealCorpus(uint64_t bytes);

// PSP labels, Prefix-Diff, and no limit on phrases.
index::Options AsPublished();

absl::Status BuildIndex(const Corpus& corpus, const std::string& path,
                        const index::Options& options);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_INDEX_SETUP_H_
