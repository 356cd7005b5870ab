#ifndef XYLEM_XMLCORE_XPATH_REGEX_H_
#define XYLEM_XMLCORE_XPATH_REGEX_H_

#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace re2 {
class RE2;
}

namespace xylem::xpath {

// matches() and replace(): XPath 2.0's flags and replacements, on RE2's syntax.
class Regex {
 public:
  // The flags are any of i, s, m, x and q.
  static absl::StatusOr<Regex> Compile(std::string_view pattern,
                                       std::string_view flags);

  bool Matches(std::string_view text) const;

  // In `replacement`, $0 to $9 are groups, and \$ and \\ the plain characters.
  absl::StatusOr<std::string> Replace(std::string_view text,
                                      std::string_view replacement) const;

 private:
  absl::StatusOr<std::string> ToRewrite(std::string_view replacement) const;

  std::shared_ptr<const re2::RE2> regex_;
  bool literal_ = false;
  bool matches_empty_ = false;
};

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_REGEX_H_
