// Ours: what makes no sense in a definition, found before any file is read.

#ifndef XYLEM_BINVIEW_LANGUAGE_PATTERN_CHECKS_H_
#define XYLEM_BINVIEW_LANGUAGE_PATTERN_CHECKS_H_

#include "absl/status/status.h"

namespace xylem::binview {

struct Definition;

// Finds what makes no sense in compiled patterns, and notes what each
// expression depends on.
absl::Status CheckDefinition(Definition& definition);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LANGUAGE_PATTERN_CHECKS_H_
