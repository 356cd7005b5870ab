#ifndef XYLEM_XMLCORE_XPATH_LEXER_H_
#define XYLEM_XMLCORE_XPATH_LEXER_H_

#include <cstddef>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace xylem::xpath {

struct Token {
  enum class Kind {
    kEnd,
    kSymbol,    // Punctuation and operators, `and` and `div` too.
    kNameTest,  // name, prefix:name, * or prefix:*.
    kFunction,  // A name before '(': a function or a node type.
    kAxis,      // A name before "::".
    kString,    // The text is without its quotes.
    kNumber,
    kVariable,  // The text is without its '$'.
  };

  Kind kind = Kind::kEnd;
  std::string_view text;
  size_t offset = 0;

  bool Is(std::string_view symbol) const {
    return kind == Kind::kSymbol && text == symbol;
  }
};

// Section 3.7 of XPath 1.0. The last token is kEnd.
absl::StatusOr<std::vector<Token>> Lex(std::string_view query);

// An InvalidArgument error that shows the query, and points at `offset`.
absl::Status QueryError(std::string_view query, size_t offset,
                        std::string_view complaint);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_LEXER_H_
