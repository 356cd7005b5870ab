// The documents and workloads of the comparison.

#ifndef XYLEM_EXPERIMENTS_COMPARE_SUBJECTS_H_
#define XYLEM_EXPERIMENTS_COMPARE_SUBJECTS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {

struct Subject {
  std::string id;  // Part of the names of cases and files.
  std::string title;
  Dataset dataset;
  std::string binary = {};  // The file whose view the document is, if any.

  // The frequencies add up to 1.
  Workload workload = {};
  std::vector<std::string> labels = {};
  std::string workload_file = {};
};

// XMark with the first XPathMark query of each group, and the three on text; or
// the user's document, with --workload or --queries.
absl::StatusOr<Subject> XPathMarkSubject(Experiment& experiment, double factor);

// That; XMark with Nakao's Table 5.5; KANJIDIC2; and a bitmap. With --input,
// only the first.
absl::StatusOr<std::vector<Subject>> AllSubjects(Experiment& experiment);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_COMPARE_SUBJECTS_H_
