#include "xmlcore/xpath/value.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "xmlcore/base/characters.h"

namespace xylem {
namespace {

// Integers of this many digits, and these powers of ten, are exact as doubles.
// So their quotient is rounded just once, and correctly.
constexpr size_t kExactDigits = 15;
constexpr double kPowersOfTen[kExactDigits + 1] = {
    1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

double ParseLongDecimal(std::string_view text) {
  double number = 0;
  const auto parsed =
      std::from_chars(text.data(), text.data() + text.size(), number);
  if (parsed.ec != std::errc::result_out_of_range) return number;
  const bool is_tiny = text[text.find_first_not_of('0')] == '.';
  return is_tiny ? 0 : std::numeric_limits<double>::infinity();
}

}  // namespace

std::string_view TypeName(Type type) {
  constexpr std::string_view kNames[] = {"node-set", "boolean", "number",
                                         "string"};
  return kNames[static_cast<size_t>(type)];
}

std::string FormatNumber(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number > 0 ? "Infinity" : "-Infinity";
  if (number == 0) return "0";

  // The shortest form, as d.ddde+xx.
  char buffer[32];
  char* const end = std::to_chars(buffer, std::end(buffer), std::abs(number),
                                  std::chars_format::scientific)
                        .ptr;
  char* const e = std::find(buffer, end, 'e');
  int exponent = 0;
  std::from_chars(e + (e[1] == '+' ? 2 : 1), end, exponent);
  std::string digits(buffer, std::remove(buffer, e, '.'));

  if (exponent < 0) {
    digits.insert(0, "0." + std::string(-exponent - 1, '0'));
  } else if (const size_t whole = exponent + 1; whole < digits.size()) {
    digits.insert(whole, 1, '.');
  } else {
    digits.resize(whole, '0');
  }
  return number < 0 ? '-' + digits : digits;
}

double ParseNumber(std::string_view text) {
  text = TrimSpace(text);
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);

  uint64_t mantissa = 0;
  size_t digits = 0;
  size_t point = std::string_view::npos;
  for (const char c : text) {
    if (IsDigit(c)) {
      mantissa = mantissa * 10 + (c - '0');
      ++digits;
    } else if (c == '.' && point == std::string_view::npos) {
      point = digits;
    } else {
      return std::numeric_limits<double>::quiet_NaN();
    }
  }
  if (digits == 0) return std::numeric_limits<double>::quiet_NaN();

  const double number =
      digits > kExactDigits
          ? ParseLongDecimal(text)
          : static_cast<double>(mantissa) /
                kPowersOfTen[digits - std::min(point, digits)];
  return negative ? -number : number;
}

bool ToBoolean(const Value& value) {
  if (const auto* nodes = std::get_if<NodeSet>(&value)) return !nodes->empty();
  if (const auto* text = std::get_if<std::string>(&value))
    return !text->empty();
  if (const auto* number = std::get_if<double>(&value)) {
    return *number != 0 && !std::isnan(*number);
  }
  return std::get<bool>(value);
}

double ToNumber(const Value& value, const Tree& tree) {
  if (const auto* number = std::get_if<double>(&value)) return *number;
  if (const auto* boolean = std::get_if<bool>(&value)) return *boolean ? 1 : 0;
  return ParseNumber(ToString(value, tree));
}

std::string ToString(const Value& value, const Tree& tree) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* number = std::get_if<double>(&value))
    return FormatNumber(*number);
  if (const auto* boolean = std::get_if<bool>(&value))
    return *boolean ? "true" : "false";
  const auto& nodes = std::get<NodeSet>(value);
  std::string scratch;
  return nodes.empty() ? "" : std::string(tree.StringValue(nodes[0], scratch));
}

}  // namespace xylem
