#ifndef XYLEM_EXPERIMENTS_XMLCORE_PLAIN_ANSWERS_H_
#define XYLEM_EXPERIMENTS_XMLCORE_PLAIN_ANSWERS_H_

#include <string>

#include "experiments/data/datasets.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {

// The number of elements called `name`, or "*", in the plain document.
inline absl::StatusOr<std::string> CountElements(const Dataset& dataset,
                                                 const std::string& name) {
  XYLEM_ASSIGN_OR_RETURN(const auto document, Document::Load(dataset.path));
  XYLEM_ASSIGN_OR_RETURN(const Result count,
                         Evaluate(Cat("count(//", name, ")"), *document));
  return count.string();
}

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_XMLCORE_PLAIN_ANSWERS_H_
