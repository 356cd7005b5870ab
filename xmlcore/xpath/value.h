#ifndef XYLEM_XMLCORE_XPATH_VALUE_H_
#define XYLEM_XMLCORE_XPATH_VALUE_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"

namespace xylem {

// XPath's four types. Type is in the order of Value's alternatives.
using Value = std::variant<NodeSet, bool, double, std::string>;
enum class Type : uint8_t { kNodeSet, kBoolean, kNumber, kString };

inline Type TypeOf(const Value& value) {
  return static_cast<Type>(value.index());
}
std::string_view TypeName(Type type);

// XPath's string() of a number: the fewest digits that tell it from every other
// double, and never an exponent.
std::string FormatNumber(double number);

// XPath's number() of a string: NaN unless it is a plain decimal number.
double ParseNumber(std::string_view text);

// XPath's boolean(), number() and string(). Nodes belong to `tree`.
bool ToBoolean(const Value& value);
double ToNumber(const Value& value, const Tree& tree);
std::string ToString(const Value& value, const Tree& tree);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_XPATH_VALUE_H_
