#ifndef XYLEM_XMLCORE_BASE_EFFECT_H_
#define XYLEM_XMLCORE_BASE_EFFECT_H_

#include <cstddef>
#include <functional>

#include "absl/status/status.h"

namespace xylem {

// What work on any thread leaves for one thread to do in order, such as
// printing. An error ends all the work.
using Effect = std::function<absl::Status()>;

// Hands over an effect that holds `bytes` of memory. It may wait for earlier
// effects, and fails if the work has ended.
using PostEffect = std::function<absl::Status(Effect effect, size_t bytes)>;

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_EFFECT_H_
