// XPath's comparisons, for many contexts at once. A comparison with a node-set
// holds if it holds for any of its nodes.

#ifndef XYLEM_XMLCORE_XPATH_COMPARE_H_
#define XYLEM_XMLCORE_XPATH_COMPARE_H_

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/tree/rows.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/ast.h"

namespace xylem::xpath {

// 1 for true, 0 for false.
using Flags = std::vector<uint8_t>;

// Strings are only ever compared for equality.
template <typename T>
bool Holds(Op op, const T& left, const T& right) {
  switch (op) {
    case Op::kEqual:
      return left == right;
    case Op::kNotEqual:
      return left != right;
    case Op::kLess:
      return left < right;
    case Op::kLessEqual:
      return left <= right;
    case Op::kGreater:
      return left > right;
    default:
      return left >= right;
  }
}

// A set of values for each context, as in Rows.
template <typename T>
struct ValueRows {
  std::span<const T> pool;
  std::span<const Range> ranges;
};

// Whether each row of `left` has a value that stands in `op` to a value in that
// row of `right`. Long rows that overlap are not read again for each context.
Flags CompareRows(Op op, ValueRows<double> left, ValueRows<double> right);
Flags CompareRows(Op op, ValueRows<std::string_view> left,
                  ValueRows<std::string_view> right);

// A comparison with a constant on its right, made ready to test many nodes. For
// `=` with a node-set, this is the build side of a hash join.
class ValueTest {
 public:
  ValueTest(Op op, const Value& right, const Tree& tree);

  Flags Test(std::span<const std::string_view> values) const;

 private:
  Op op_;
  bool as_numbers_;
  double number_ = 0;  // Of a node-set, the one most likely to satisfy `op_`.
  Arena arena_;
  absl::flat_hash_set<std::string_view> strings_;
};

std::vector<double> ParseNumbers(std::span<const std::string_view> texts);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_COMPARE_H_
