// The regular expressions of XPath 2.0: appendix F of XML Schema Part 2, with
// section 7.6.1 of Functions and Operators. Where those see an error and RE2's
// syntax has a meaning, as for (?i) and \b, that meaning is taken.

#ifndef XYLEM_XMLCORE_XPATH_REGEX_PARSER_H_
#define XYLEM_XMLCORE_XPATH_REGEX_PARSER_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/xpath/character_set.h"

namespace xylem::xpath {

// The limits that docs/limits.md states. The size of a pattern is the number of
// its groups, anchors and ranges of characters, with each count written out.
inline constexpr size_t kMaxRegexCount = 1000;
inline constexpr size_t kMaxRegexSize = 1'000'000;

struct RegexFlags {
  bool ignores_case = false;   // i
  bool dot_is_all = false;     // s
  bool multiline = false;      // m
  bool ignores_space = false;  // x
  bool literal = false;        // q
  bool reluctant = false;      // (?U)
};

// A pattern in a form that no flag affects.
struct ParsedRegex {
  // One character out of a set; or else an operator in RE2's syntax.
  struct Item {
    CharacterSet set = {};
    std::string syntax = {};
  };

  std::vector<Item> items;
  size_t size = 0;
  bool has_alternatives = false;
  bool has_line_anchors = false;
  bool has_end_anchor = false;  // For the end of the whole text.

  // If not empty, the pattern is wrong at this byte, and the rest is void.
  std::string complaint;
  size_t complaint_offset = 0;
};

ParsedRegex ParseRegex(std::string_view pattern, const RegexFlags& flags);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_REGEX_PARSER_H_
