// The rule that ties Xylem together, as a test suite: every technique answers
// all of XPath with exactly the bytes that the plain document gives.
//
//   SourceOpener BuildMyStore(const Subject& subject) { ... }
//
//   INSTANTIATE_TEST_SUITE_P(
//       MyPackage, SameAnswers,
//       testing::Values(TestedTechnique{"Mine", BuildMyStore}), TechniqueName);

#ifndef XYLEM_XMLCORE_TESTING_SAME_ANSWERS_H_
#define XYLEM_XMLCORE_TESTING_SAME_ANSWERS_H_

#include <ostream>
#include <string>

#include "gtest/gtest.h"
#include "xmlcore/testing/first_difference.h"

namespace xylem {

inline void PrintTo(const TestedTechnique& technique, std::ostream* out) {
  *out << technique.name;
}

class SameAnswers : public testing::TestWithParam<TestedTechnique> {};

inline std::string TechniqueName(
    const testing::TestParamInfo<TestedTechnique>& info) {
  return info.param.name;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_SAME_ANSWERS_H_
