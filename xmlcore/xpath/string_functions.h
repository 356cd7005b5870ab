// XPath's functions on single strings and numbers. Strings are UTF-8, and
// positions count characters.

#ifndef XYLEM_XMLCORE_XPATH_STRING_FUNCTIONS_H_
#define XYLEM_XMLCORE_XPATH_STRING_FUNCTIONS_H_

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"

namespace xylem::xpath {

// To the nearest integer; a half goes up.
double Round(double number);

std::string_view Substring(std::string_view text, double start,
                           std::optional<double> length);

// By Unicode's full mappings, in no particular language.
std::string LowerCase(std::string_view text);
std::string UpperCase(std::string_view text);

// Whether the value of xml:lang is `wanted` or a sublanguage of it.
bool IsLanguage(std::string_view value, std::string_view wanted);

// translate(), with its table made once. The arguments must outlive it.
class Translator {
 public:
  Translator(std::string_view from, std::string_view to);

  bool IsFor(std::string_view from, std::string_view to) const {
    return from == from_ && to == to_;
  }

  std::string operator()(std::string_view text) const;

 private:
  std::string_view from_;
  std::string_view to_;
  std::array<std::optional<std::string_view>, 128> ascii_;
  absl::flat_hash_map<std::string_view, std::string_view> others_;
};

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_STRING_FUNCTIONS_H_
