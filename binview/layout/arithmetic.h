// Ours: arithmetic for the two evaluators that work on numbers in a file.

#ifndef XYLEM_BINVIEW_LAYOUT_ARITHMETIC_H_
#define XYLEM_BINVIEW_LAYOUT_ARITHMETIC_H_

#include "xmlcore/xpath/ast.h"

namespace xylem::binview {

// One of XPath's five operators on two numbers.
inline double Arithmetic(xpath::Op op, double left, double right) {
  switch (op) {
    case xpath::Op::kAdd:
      return left + right;
    case xpath::Op::kSubtract:
      return left - right;
    case xpath::Op::kMultiply:
      return left * right;
    case xpath::Op::kDivide:
      return left / right;
    default:
      return std::fmod(left, right);
  }
}

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LAYOUT_ARITHMETIC_H_
