#include "xmlcore/xpath/regex.h"

#include "re2/re2.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"

namespace xylem::xpath {
namespace {

// The x flag: white space counts only in a character class.
std::string WithoutSpace(std::string_view pattern) {
  std::string result;
  bool in_class = false;
  bool escaped = false;
  for (const char c : pattern) {
    if (IsSpace(c) && !in_class) continue;
    if (!escaped && (c == '[' || c == ']')) in_class = c == '[';
    escaped = !escaped && c == '\\';
    result += c;
  }
  return result;
}

}  // namespace

absl::StatusOr<Regex> Regex::Compile(std::string_view pattern,
                                     std::string_view flags) {
  if (flags.find_first_not_of("ismxq") != std::string_view::npos) {
    return BadArgument("the flags ", Quoted(flags),
                       " can only be i, s, m, x and q");
  }
  const auto has = [&](char flag) {
    return flags.find(flag) != std::string_view::npos;
  };
  re2::RE2::Options options;
  options.set_log_errors(false);
  options.set_case_sensitive(!has('i'));
  options.set_dot_nl(has('s'));
  options.set_literal(has('q'));

  std::string source(pattern);
  if (!has('q'))
    source =
        Cat(has('m') ? "(?m)" : "", has('x') ? WithoutSpace(pattern) : source);
  Regex regex;
  regex.regex_ = std::make_shared<const re2::RE2>(source, options);
  if (!regex.regex_->ok()) {
    return BadArgument("the regular expression ", Quoted(pattern),
                       " is wrong: ", regex.regex_->error());
  }
  regex.literal_ = has('q');
  regex.matches_empty_ = regex.Matches("");
  return regex;
}

bool Regex::Matches(std::string_view text) const {
  return re2::RE2::PartialMatch({text.data(), text.size()}, *regex_);
}

absl::StatusOr<std::string> Regex::ToRewrite(
    std::string_view replacement) const {
  std::string rewrite;
  for (size_t i = 0; i < replacement.size(); ++i) {
    const char c = replacement[i];
    const char next = i + 1 < replacement.size() ? replacement[i + 1] : '\0';
    if (literal_ || (c != '$' && c != '\\')) {
      rewrite.append(c == '\\' ? 2 : 1, c);
      continue;
    }
    if (c == '$' && IsDigit(next)) {
      if (next - '0' <= regex_->NumberOfCapturingGroups())
        rewrite += {'\\', next};
    } else if (c == '\\' && (next == '\\' || next == '$')) {
      rewrite.append(next == '\\' ? 2 : 1, next);
    } else {
      return BadArgument(
          "in the replacement ", Quoted(replacement),
          R"(, write $1 for a group, \$ for '$' and \\ for '\')");
    }
    ++i;
  }
  return rewrite;
}

absl::StatusOr<std::string> Regex::Replace(std::string_view text,
                                           std::string_view replacement) const {
  if (matches_empty_) {
    return BadArgument(
        "the regular expression of replace() must not match the empty string");
  }
  XYLEM_ASSIGN_OR_RETURN(const std::string rewrite, ToRewrite(replacement));
  std::string result(text);
  re2::RE2::GlobalReplace(&result, *regex_, rewrite);
  return result;
}

}  // namespace xylem::xpath
