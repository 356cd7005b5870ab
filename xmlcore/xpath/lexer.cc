#include "xmlcore/xpath/lexer.h"

#include <algorithm>
#include <string>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"

namespace xylem::xpath {
namespace {

using Kind = Token::Kind;

// Longer ones first.
constexpr std::string_view kSymbols[] = {
    "//", "::", "..", "!=", "<=", ">=", "/", "(", ")", "[",
    "]",  ".",  "@",  ",",  "|",  "+",  "-", "=", "<", ">"};

size_t DigitsEnd(std::string_view text, size_t at) {
  while (at < text.size() && IsDigit(text[at])) ++at;
  return at;
}

size_t NumberLength(std::string_view text) {
  const size_t whole = DigitsEnd(text, 0);
  if (!text.substr(whole).starts_with('.')) return whole;
  const size_t end = DigitsEnd(text, whole + 1);
  return end == 1 ? 0 : end;
}

size_t QNameLength(std::string_view text, bool wildcard) {
  const size_t first = NcNameLength(text);
  if (first == 0 || !text.substr(first).starts_with(':')) return first;
  const std::string_view rest = text.substr(first + 1);
  const size_t second =
      wildcard && rest.starts_with('*') ? 1 : NcNameLength(rest);
  return second == 0 ? first : first + 1 + second;
}

// After an operand, `*` and `div` are operators, not name tests.
bool EndsOperand(const Token& token) {
  return token.kind != Kind::kSymbol || token.Is(")") || token.Is("]") ||
         token.Is(".") || token.Is("..");
}

// No name can stand where an operator must, so "div2" is "div 2".
std::string_view OperatorIn(std::string_view name) {
  for (const std::string_view word : {"and", "or", "div", "mod"}) {
    const std::string_view rest =
        name.substr(std::min(word.size(), name.size()));
    if (name.starts_with(word) && NcNameLength(rest) == 0) return word;
  }
  return name;
}

// The token that `rest` starts with, as written; kEnd if there is none.
Token NextToken(std::string_view rest, bool after_operand) {
  if (rest[0] == '"' || rest[0] == '\'') {
    const size_t close = rest.find(rest[0], 1);
    if (close == std::string_view::npos) return {};
    return {Kind::kString, rest.substr(0, close + 1)};
  }
  if (rest[0] == '$') {
    const size_t length = QNameLength(rest.substr(1), false);
    return {length == 0 ? Kind::kEnd : Kind::kVariable,
            rest.substr(0, length + 1)};
  }
  if (const size_t length = NumberLength(rest)) {
    return {Kind::kNumber, rest.substr(0, length)};
  }
  for (const std::string_view symbol : kSymbols) {
    if (rest.starts_with(symbol)) return {Kind::kSymbol, symbol};
  }

  const std::string_view name =
      rest.substr(0, rest[0] == '*' ? 1 : QNameLength(rest, true));
  if (name.empty()) return {};
  if (after_operand) return {Kind::kSymbol, OperatorIn(name)};
  rest.remove_prefix(name.size());
  rest.remove_prefix(EndOfSpace(rest));
  if (name.ends_with('*')) return {Kind::kNameTest, name};
  if (rest.starts_with("::")) return {Kind::kAxis, name};
  return {rest.starts_with('(') ? Kind::kFunction : Kind::kNameTest, name};
}

}  // namespace

absl::StatusOr<std::vector<Token>> Lex(std::string_view query) {
  if (const size_t valid = Utf8PrefixLength(query); valid < query.size()) {
    return QueryError(query.substr(0, valid), valid, "the query is not UTF-8");
  }
  std::vector<Token> tokens;
  for (size_t at = query.find_first_not_of(kSpaces);
       at != std::string_view::npos;
       at = query.find_first_not_of(kSpaces, at)) {
    const std::string_view rest = query.substr(at);
    Token token =
        NextToken(rest, !tokens.empty() && EndsOperand(tokens.back()));
    if (token.kind == Kind::kEnd) {
      return QueryError(
          query, at,
          rest[0] == '"' || rest[0] == '\''
              ? "these quotes are never closed"
              : Cat("unexpected ",
                    Quoted(rest.substr(0, DecodeUtf8(rest).length))));
    }
    token.offset = at;
    at += token.text.size();
    if (token.kind == Kind::kString) token.text.remove_suffix(1);
    if (token.kind == Kind::kString || token.kind == Kind::kVariable) {
      token.text.remove_prefix(1);
    }
    tokens.push_back(token);
  }
  tokens.push_back({Kind::kEnd, "", query.size()});
  return tokens;
}

absl::Status QueryError(std::string_view query, size_t offset,
                        std::string_view complaint) {
  constexpr size_t kReach = 60;
  size_t begin = offset - std::min(offset, kReach);
  while (begin < offset && IsContinuationByte(query[begin])) ++begin;
  const std::string_view after = query.substr(offset, kReach);

  const std::string before =
      Cat(begin > 0 ? "..." : "", query.substr(begin, offset - begin));
  std::string shown = Cat(before, after.substr(0, WholeCharactersLength(after)),
                          offset + kReach < query.size() ? "..." : "");
  std::ranges::replace_if(shown, absl::ascii_iscntrl, ' ');
  return BadArgument("in the query at character ",
                     CountCharacters(query.substr(0, offset)) + 1, ": ",
                     complaint, "\n  ", shown, "\n  ",
                     std::string(CountCharacters(before), ' '), "^");
}

}  // namespace xylem::xpath
