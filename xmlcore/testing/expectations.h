// What tests of statuses need.

#ifndef XYLEM_XMLCORE_TESTING_EXPECTATIONS_H_
#define XYLEM_XMLCORE_TESTING_EXPECTATIONS_H_

#include <string>

#include "absl/status/statusor.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/testing/must.h"

namespace xylem {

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
