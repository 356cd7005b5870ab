#ifndef XYLEM_XMLCORE_BASE_ROUNDED_H_
#define XYLEM_XMLCORE_BASE_ROUNDED_H_

#include <string>

namespace xylem {

// To three significant digits, without an exponent.
std::string Rounded(double value);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_ROUNDED_H_
