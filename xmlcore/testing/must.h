// Taking results that cannot be errors, in tests and in fuzz targets.

#ifndef XYLEM_XMLCORE_TESTING_MUST_H_
#define XYLEM_XMLCORE_TESTING_MUST_H_

#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace xylem {

// Throws if `status` is an error, which fails the test with its message.
void Must(const absl::Status& status);

// The same, or the value.
template <typename T>
T Must(absl::StatusOr<T> result) {
  Must(result.status());
  return *std::move(result);
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_MUST_H_
