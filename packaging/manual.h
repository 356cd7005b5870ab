#ifndef XYLEM_PACKAGING_MANUAL_H_
#define XYLEM_PACKAGING_MANUAL_H_

#include <string>

#include "cli/program/dispatch.h"

namespace xylem::packaging {

// A page in the language of man(7).
std::string Manual(const cli::Program& program);

}  // namespace xylem::packaging

#endif  // XYLEM_PACKAGING_MANUAL_H_
