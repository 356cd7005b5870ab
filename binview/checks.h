#ifndef XYLEM_BINVIEW_CHECKS_H_
#define XYLEM_BINVIEW_CHECKS_H_

#include "absl/status/status.h"
#include "binview/definition.h"

namespace xylem::binview {

// Finds what makes no sense in compiled patterns, and notes what each
// expression depends on.
absl::Status CheckDefinition(Definition& definition);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_CHECKS_H_
