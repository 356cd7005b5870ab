#ifndef XYLEM_XMLCORE_XPATH_REGEX_H_
#define XYLEM_XMLCORE_XPATH_REGEX_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace re2 {
class RE2;
}

namespace xylem::xpath {

// matches() and replace() of XPath 2.0, in linear time. Any threads can share
// one.
class Regex {
 public:
  // The flags are any of i, s, m, x and q. If the pattern is wrong at some
  // byte, `error_offset` is set to that.
  static absl::StatusOr<Regex> Compile(std::string_view pattern,
                                       std::string_view flags,
                                       size_t* error_offset = nullptr);

  bool Matches(std::string_view text) const;

  // In `replacement`, $0 is the match, $1 and up are groups, and \$ and \\ the
  // plain characters.
  absl::StatusOr<std::string> Replace(std::string_view text,
                                      std::string_view replacement) const;

 private:
  // A text as one of the programs must see it. It may point into `scratch`.
  struct Search;
  Search SearchIn(std::string_view text, std::string& scratch) const;

  std::shared_ptr<const re2::RE2> general_;

  // For special texts, where the pattern calls for them; see regex.cc.
  std::shared_ptr<const re2::RE2> for_ascii_;
  std::shared_ptr<const re2::RE2> for_marked_lines_;

  bool literal_ = false;
  bool matches_empty_ = false;
};

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_REGEX_H_
