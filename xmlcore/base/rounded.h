#ifndef XYLEM_XMLCORE_BASE_ROUNDED_H_
#define XYLEM_XMLCORE_BASE_ROUNDED_H_

#include <algorithm>
#include <cmath>
#include <string>

#include "absl/strings/str_format.h"

namespace xylem {

// To three significant digits, without an exponent.
inline std::string Rounded(double value) {
  if (value == 0 || !std::isfinite(value)) return absl::StrFormat("%g", value);
  const int decimals =
      2 - static_cast<int>(std::floor(std::log10(std::abs(value))));
  const double unit = std::pow(10, -decimals);
  return absl::StrFormat("%.*f", std::max(decimals, 0),
                         std::round(value / unit) * unit);
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_ROUNDED_H_
