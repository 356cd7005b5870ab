// Scripts that complete the commands of xylem, their options and their values.

#ifndef XYLEM_PACKAGING_COMPLETION_H_
#define XYLEM_PACKAGING_COMPLETION_H_

#include <string>

#include "cli/program/dispatch.h"

namespace xylem::packaging {

std::string BashCompletion(const cli::Program& program);
std::string ZshCompletion(const cli::Program& program);
std::string FishCompletion(const cli::Program& program);

}  // namespace xylem::packaging

#endif  // XYLEM_PACKAGING_COMPLETION_H_
