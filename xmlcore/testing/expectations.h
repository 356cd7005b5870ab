// What tests of statuses need.

#ifndef XYLEM_XMLCORE_TESTING_EXPECTATIONS_H_
#define XYLEM_XMLCORE_TESTING_EXPECTATIONS_H_

#include <stdexcept>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace xylem {

// The value; or an exception, which fails the test with the error's message.
template <typename T>
T Must(absl::StatusOr<T> result) {
  if (!result.ok()) throw std::runtime_error(result.status().ToString());
  return *std::move(result);
}

inline void Must(const absl::Status& status) {
  if (!status.ok()) throw std::runtime_error(status.ToString());
}

inline const absl::Status& StatusOf(const absl::Status& status) {
  return status;
}

template <typename T>
const absl::Status& StatusOf(const absl::StatusOr<T>& result) {
  return result.status();
}

MATCHER(Succeeds, "") {
  *result_listener << StatusOf(arg);
  return StatusOf(arg).ok();
}

MATCHER_P(FailsWith, words, "") {
  *result_listener << StatusOf(arg);
  return !StatusOf(arg).ok() &&
         StatusOf(arg).message().find(words) != std::string::npos;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_EXPECTATIONS_H_
