#include "xmlcore/base/rounded.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"

namespace xylem {

std::string Rounded(double value) {
  if (value == 0 || !std::isfinite(value)) return absl::StrFormat("%g", value);
  const int decimals =
      2 - static_cast<int>(std::floor(std::log10(std::abs(value))));
  const double unit = std::pow(10, -decimals);
  return absl::StrFormat("%.*f", std::max(decimals, 0),
                         std::round(value / unit) * unit);
}

}  // namespace xylem
