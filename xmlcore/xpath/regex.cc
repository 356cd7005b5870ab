// A parsed pattern is written in RE2's syntax, for up to three kinds of text.
//
// Any text. Each set is written out as its ranges.
//
// ASCII text. A set such as \w has hundreds of ranges, which slow down RE2's
// search for groups. Most text needs only the first few.
//
// Text that ends in a line feed, under the flag m. RE2 sees one more line after
// that, where ^ and $ match; XPath does not. So each line feed is marked with a
// surrogate, which no text holds: the last becomes "\n" kLast, and any other
// "\n" kInner "\n". A set that has the line feed takes such a sequence whole.
// Then ^ finds no line feed before the end, and $ finds one more character
// after it, which is outside the range of the search.

#include "xmlcore/xpath/regex.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/strings/str_replace.h"
#include "re2/re2.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/xpath/character_set.h"
#include "xmlcore/xpath/regex_parser.h"

namespace xylem::xpath {
namespace {

enum class Text { kAny, kAscii, kMarkedLines };

constexpr char kInnerLineFeed[] = "\n\xED\xA0\x80\n";
constexpr char kLastLineFeed[] = "\n\xED\xA0\x81";
constexpr char kMarkedLineFeedSyntax[] = R"(\n(?:\x{D800}\n|\x{D801}))";

// A set with more ranges makes a program for ASCII worth having.
constexpr size_t kFewRanges = 8;

std::string RangesSyntax(const CharacterSet& set) {
  if (set.ranges().empty()) return R"([^\x00-\x{10FFFF}])";
  std::string syntax = "[";
  for (const auto [first, last] : set.ranges()) {
    syntax += Cat(R"(\x{)", absl::Hex(uint32_t{first}), "}");
    if (last > first) syntax += Cat(R"(-\x{)", absl::Hex(uint32_t{last}), "}");
  }
  return syntax + "]";
}

// RE2 takes [Aa] for an 'a' of any case. Where it merges that with another
// alternative, it may lose a case or add one.
bool IsMistakenInAlternatives(const CharacterSet& set) {
  const auto& ranges = set.ranges();
  return ranges.size() == 2 && ranges[0].first == ranges[0].last &&
         ranges[1].first == ranges[1].last &&
         ranges[1].first - ranges[0].first == 'a' - 'A';
}

std::string SetSyntax(CharacterSet set, Text text, bool has_alternatives) {
  const bool marks_line_feed =
      text == Text::kMarkedLines &&
      std::ranges::any_of(set.ranges(), [](const CharacterSet::Range& range) {
        return range.first <= '\n' && range.last >= '\n';
      });
  if (text == Text::kAscii)
    set = set.Without(CharacterSet::Of(0x80, kLastCharacter));
  if (text == Text::kMarkedLines)
    set = set.Without(CharacterSet({{'\n', '\n'}, {0xD800, 0xD801}}));

  if ((has_alternatives || marks_line_feed) && IsMistakenInAlternatives(set))
    set = set.With(CharacterSet::Of(0xDFFF, 0xDFFF));  // No text holds it.
  return marks_line_feed
             ? Cat("(?:", RangesSyntax(set), "|", kMarkedLineFeedSyntax, ")")
             : RangesSyntax(set);
}

absl::StatusOr<std::shared_ptr<const re2::RE2>> ProgramFor(
    Text text, const ParsedRegex& parsed) {
  std::string syntax;
  for (const ParsedRegex::Item& item : parsed.items) {
    syntax += item.syntax.empty()
                  ? SetSyntax(item.set, text, parsed.has_alternatives)
                  : item.syntax;
  }

  constexpr int64_t kBytesForEachRange = 256;
  re2::RE2::Options options;
  options.set_log_errors(false);
  options.set_max_mem(options.max_mem() +
                      kBytesForEachRange * static_cast<int64_t>(parsed.size));
  auto program = std::make_shared<const re2::RE2>(syntax, options);
  if (program->ok()) return program;
  return BadArgument("the regular expression is too large to be compiled");
}

absl::StatusOr<RegexFlags> ParseFlags(std::string_view flags) {
  if (flags.find_first_not_of("ismxq") != std::string_view::npos) {
    return BadArgument("the flags ", Quoted(flags),
                       " can only be i, s, m, x and q");
  }
  const auto has = [&](char flag) {
    return flags.find(flag) != std::string_view::npos;
  };
  return RegexFlags{.ignores_case = has('i'),
                    .dot_is_all = has('s'),
                    .multiline = has('m'),
                    .ignores_space = has('x') && !has('q'),
                    .literal = has('q')};
}

bool IsAscii(std::string_view text) {
  uint8_t bits = 0;
  for (const char c : text) bits |= static_cast<uint8_t>(c);
  return bits < 0x80;
}

// A part of a replacement: plain text, and then perhaps a group.
struct Part {
  std::string_view text;
  int group = -1;
};

// A reference takes all the digits that still give one of the `groups`, or a
// number up to 9. A group that the pattern does not have is empty.
absl::StatusOr<std::vector<Part>> ParseReplacement(std::string_view text,
                                                   int groups) {
  std::vector<Part> parts;
  size_t begin = 0;
  for (size_t at = 0;
       (at = text.find_first_of("$\\", at)) != std::string_view::npos;) {
    Part& part = parts.emplace_back(Part{text.substr(begin, at - begin)});
    const char next = at + 1 < text.size() ? text[at + 1] : '\0';
    if (text[at] == '\\' && (next == '\\' || next == '$')) {
      begin = at + 1;
      at += 2;
      continue;
    }
    if (text[at] != '$' || !IsDigit(next)) {
      return BadArgument(
          "the replacement ", Quoted(text), " is wrong at character ",
          CountCharacters(text.substr(0, at)) + 1,
          R"(: write $1 for a group, \$ for '$' and \\ for '\')");
    }

    int number = 0;
    while (++at < text.size() && IsDigit(text[at]) &&
           10 * number + (text[at] - '0') <= std::max(groups, 9))
      number = 10 * number + (text[at] - '0');
    if (number <= groups) part.group = number;
    begin = at;
  }
  parts.push_back({text.substr(begin)});
  return parts;
}

}  // namespace

struct Regex::Search {
  const re2::RE2* program;
  std::string_view text;
  size_t end;

  bool is_marked() const { return end < text.size(); }

  bool Find(size_t from, re2::StringPiece* groups, size_t count) const {
    return program->Match({text.data(), text.size()}, from, end,
                          re2::RE2::UNANCHORED, groups,
                          static_cast<int>(count));
  }
};

absl::StatusOr<Regex> Regex::Compile(std::string_view pattern,
                                     std::string_view flags,
                                     size_t* error_offset) {
  XYLEM_ASSIGN_OR_RETURN(const RegexFlags parsed_flags, ParseFlags(flags));
  const ParsedRegex parsed = ParseRegex(pattern, parsed_flags);
  if (!parsed.complaint.empty()) {
    if (error_offset != nullptr) *error_offset = parsed.complaint_offset;
    return BadArgument(
        "the regular expression ", Quoted(pattern), " is wrong at character ",
        CountCharacters(pattern.substr(0, parsed.complaint_offset)) + 1, ": ",
        parsed.complaint);
  }

  Regex regex;
  XYLEM_ASSIGN_OR_RETURN(regex.general_, ProgramFor(Text::kAny, parsed));
  if (std::ranges::any_of(parsed.items, [](const ParsedRegex::Item& item) {
        return item.set.ranges().size() > kFewRanges;
      })) {
    XYLEM_ASSIGN_OR_RETURN(regex.for_ascii_, ProgramFor(Text::kAscii, parsed));
  }

  // Only RE2's own syntax can ask for both kinds of end, and has its meaning.
  if (parsed.has_line_anchors && !parsed.has_end_anchor) {
    XYLEM_ASSIGN_OR_RETURN(regex.for_marked_lines_,
                           ProgramFor(Text::kMarkedLines, parsed));
  }
  regex.literal_ = parsed_flags.literal;
  regex.matches_empty_ = regex.Matches("");
  return regex;
}

Regex::Search Regex::SearchIn(std::string_view text,
                              std::string& scratch) const {
  if (for_marked_lines_ != nullptr && text.ends_with('\n')) {
    text.remove_suffix(1);
    scratch = Cat(absl::StrReplaceAll(ToAbsl(text), {{"\n", kInnerLineFeed}}),
                  kLastLineFeed, " ");
    return {for_marked_lines_.get(), scratch, scratch.size() - 1};
  }
  const bool is_ascii = for_ascii_ != nullptr && IsAscii(text);
  return {(is_ascii ? for_ascii_ : general_).get(), text, text.size()};
}

bool Regex::Matches(std::string_view text) const {
  std::string scratch;
  return SearchIn(text, scratch).Find(0, nullptr, 0);
}

absl::StatusOr<std::string> Regex::Replace(std::string_view text,
                                           std::string_view replacement) const {
  if (matches_empty_) {
    return BadArgument(
        "the regular expression of replace() must not match the empty string");
  }
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Part> parts,
      literal_
          ? std::vector<Part>{{replacement}}
          : ParseReplacement(replacement, general_->NumberOfCapturingGroups()));
  std::vector<re2::StringPiece> groups(
      std::max(std::ranges::max(parts, {}, &Part::group).group, 0) + 1);

  std::string scratch;
  const Search search = SearchIn(text, scratch);
  std::string result;
  size_t copied = 0;
  for (size_t from = 0;
       from <= search.end && search.Find(from, groups.data(), groups.size());) {
    const size_t begin = groups[0].data() - search.text.data();

    // Only \b can match nothing here. It does not count right after a match.
    if (groups[0].empty() && begin == from && from == copied && from > 0) {
      ++from;
      continue;
    }
    result += search.text.substr(copied, begin - copied);
    for (const Part& part : parts) {
      result += part.text;
      if (part.group >= 0 && !groups[part.group].empty())
        result.append(groups[part.group].data(), groups[part.group].size());
    }
    copied = begin + groups[0].size();
    from = groups[0].empty() ? copied + 1 : copied;
  }
  result += search.text.substr(copied, search.end - copied);

  if (!search.is_marked()) return result;
  return absl::StrReplaceAll(result,
                             {{kInnerLineFeed, "\n"}, {kLastLineFeed, "\n"}});
}

}  // namespace xylem::xpath
