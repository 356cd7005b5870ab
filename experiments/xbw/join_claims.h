// Tables 2 and 3 at the paper's sizes, and its claims on them.

#ifndef XYLEM_EXPERIMENTS_XBW_JOIN_CLAIMS_H_
#define XYLEM_EXPERIMENTS_XBW_JOIN_CLAIMS_H_

#include <span>

#include "experiments/harness/experiment.h"
#include "experiments/xbw/subject.h"

namespace xylem::experiments {

inline constexpr const char* kTable1[] = {"A/B", "B/C",  "C/a",  "D/e",
                                          "E/h", "A//C", "B//a", "A//g"};

// The subjects have the paper's five sizes, and the cases of each are in the
// group of its name. They must outlive the experiment's run.
void AddTable2(Experiment& experiment, std::span<const JoinSubject> subjects,
               const JoinSubject& largest_flat);
void AddTable3(Experiment& experiment, std::span<const JoinSubject> subjects);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_XBW_JOIN_CLAIMS_H_
