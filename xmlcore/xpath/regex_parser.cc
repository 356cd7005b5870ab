// One pass without recursion. Everything that matches a character becomes a
// set, so the flags i and s, categories and subtraction are settled here. The
// first error sticks: from then on the pattern seems to have ended.

#include "xmlcore/xpath/regex_parser.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"

namespace xylem::xpath {
namespace {

constexpr char32_t kEnd = kLastCharacter + 1;

// The value of a hexadecimal digit; else 16.
char32_t DigitValue(char32_t c) {
  if (c >= '0' && c <= '9') return c - '0';
  const char32_t small = c | 0x20;
  return small >= 'a' && small <= 'f' ? small - 'a' + 10 : 16;
}

class RegexParser {
 public:
  RegexParser(std::string_view pattern, const RegexFlags& flags)
      : pattern_(pattern), flags_(flags), groups_(1) {}

  ParsedRegex Run() && {
    if (const size_t valid = Utf8PrefixLength(pattern_);
        valid < pattern_.size())
      Fail(valid, "it is not UTF-8");

    while (Peek() != kEnd) {
      start_ = at_;
      if (flags_.literal) {
        AddCharacter(Take());
      } else {
        Construct();
      }
    }
    if (groups_.size() > 1)
      Fail(groups_.back().offset, "this group is never closed");
    return std::move(parsed_);
  }

 private:
  // Of an atom, or of a group so far.
  struct Measure {
    size_t size = 0;
    size_t count = 1;  // The greatest product of nested counts.
  };

  struct Group {
    size_t offset = 0;
    RegexFlags outer_flags = {};
    Measure measure = {};
  };

  struct Count {
    size_t least = 0;
    std::optional<size_t> most;
  };

  void Fail(size_t offset, std::string_view complaint) {
    if (!parsed_.complaint.empty()) return;
    parsed_.complaint = complaint;
    parsed_.complaint_offset = offset;
  }

  char32_t Peek() {
    if (flags_.ignores_space && !in_class_) at_ = EndOfSpace(pattern_, at_);
    if (at_ == pattern_.size() || !parsed_.complaint.empty()) return kEnd;
    return DecodeUtf8(pattern_.substr(at_)).code;
  }

  char32_t Take() {
    const char32_t c = Peek();
    if (c != kEnd) at_ += DecodeUtf8(pattern_.substr(at_)).length;
    return c;
  }

  // Takes all of `ascii`, or nothing.
  bool Accept(std::string_view ascii) {
    const size_t before = at_;
    for (const char c : ascii) {
      if (Take() == static_cast<char32_t>(c)) continue;
      at_ = before;
      return false;
    }
    return true;
  }

  bool Follows(std::string_view ascii) const {
    return pattern_.substr(at_).starts_with(ascii);
  }

  // Of at most `digits` digits. A huge one is cut down to kEnd.
  std::optional<char32_t> Number(char32_t base, size_t digits = ~size_t{0}) {
    std::optional<char32_t> number;
    for (; digits > 0 && DigitValue(Peek()) < base; --digits) {
      number = std::min<char32_t>(
          number.value_or(0) * base + DigitValue(Take()), kEnd);
    }
    return number;
  }

  // Takes the text before `close`, and that too.
  std::string NameUpTo(char close) {
    std::string name;
    while (Peek() != kEnd && Peek() != static_cast<char32_t>(close))
      AppendUtf8(Take(), name);
    if (Take() == kEnd)
      Fail(at_, Cat("expected ", Quoted(std::string_view(&close, 1))));
    return name;
  }

  void Construct() {
    if (const std::optional<Count> count = Quantifier()) return Repeat(*count);
    switch (const char32_t c = Take()) {
      case '(':
        return OpenGroup();
      case ')':
        return CloseGroup();
      case '|':
        parsed_.has_alternatives = true;
        AddOperator("|");
        return Grow({1});
      case '^':
        parsed_.has_line_anchors |= flags_.multiline;
        return AddAnchor(flags_.multiline ? "(?m:^)" : "(?:^)");
      case '$':
        (flags_.multiline ? parsed_.has_line_anchors : parsed_.has_end_anchor) =
            true;
        return AddAnchor(flags_.multiline ? "(?m:$)" : "(?:$)");
      case '.':
        return AddSet((flags_.dot_is_all
                           ? CharacterSet()
                           : CharacterSet({{'\n', '\n'}, {'\r', '\r'}}))
                          .Complement());
      case '[':
        return AddSet(Class());
      case '\\':
        return Escape();
      default:
        return AddCharacter(c);
    }
  }

  // Adds to the innermost group.
  void Grow(Measure more) {
    Measure& measure = groups_.back().measure;
    measure = {measure.size + more.size, std::max(measure.count, more.count)};
    parsed_.size += more.size;
    if (parsed_.size > kMaxRegexSize) {
      Fail(start_,
           Cat("with its counts written out, it is larger than the limit of ",
               kMaxRegexSize, " characters and ranges of characters"));
    }
  }

  void AddOperator(std::string syntax) {
    parsed_.items.push_back({.syntax = std::move(syntax)});
    atom_.reset();
  }

  void AddAnchor(std::string syntax) {
    AddOperator(std::move(syntax));
    Grow(atom_.emplace(Measure{1}));
  }

  void AddSet(CharacterSet set) {
    Grow(atom_.emplace(Measure{std::max<size_t>(set.ranges().size(), 1)}));
    parsed_.items.push_back({.set = std::move(set)});
  }

  void AddCharacter(char32_t c) { AddSet(Cased(CharacterSet::Of(c, c))); }

  CharacterSet Cased(const CharacterSet& set) const {
    return flags_.ignores_case ? set.WithCaseVariants() : set;
  }

  // A '{' that starts no count is a plain character.
  std::optional<Count> Quantifier() {
    if (Accept("?")) return Count{0, 1};
    if (Accept("*")) return Count{0, std::nullopt};
    if (Accept("+")) return Count{1, std::nullopt};
    if (!Accept("{")) return std::nullopt;

    if (const std::optional<char32_t> least = Number(10)) {
      const std::optional<size_t> most = Accept(",") ? Number(10) : least;
      if (Accept("}")) return Count{*least, most};
    }
    at_ = start_;
    return std::nullopt;
  }

  void Repeat(const Count& count) {
    if (!atom_.has_value())
      return Fail(start_, "there is nothing here to repeat");
    if (count.most.value_or(count.least) < count.least)
      return Fail(start_, "the least count is greater than the most");

    const size_t copies = std::max<size_t>(count.most.value_or(count.least), 1);
    if (copies * atom_->count > kMaxRegexCount) {
      return Fail(start_, Cat("this count, times those inside it, is above "
                              "the limit of ",
                              kMaxRegexCount));
    }
    Grow({(copies - 1) * atom_->size, copies * atom_->count});

    std::string syntax =
        Cat("{", count.least, ",",
            count.most.has_value() ? Cat(*count.most) : "", "}");
    if (count.least <= 1 && !count.most.has_value())
      syntax = count.least == 0 ? "*" : "+";
    if (count.least == 0 && count.most == 1U) syntax = "?";
    AddOperator(Cat(syntax, Accept("?") != flags_.reluctant ? "?" : ""));
  }

  void OpenGroup() {
    const Group group = {start_, flags_};
    const bool is_named = Accept("?P<");
    if (is_named) NameUpTo('>');
    const bool captures = is_named || !Accept("?");
    if (!captures && !InlineFlags()) return atom_.reset();

    captures_ += captures ? 1 : 0;
    groups_.push_back(group);
    AddOperator(captures ? "(" : "(?:");
    Grow({1});
  }

  // After "(?". Returns whether they start a group, or else hold for the rest
  // of the present one.
  bool InlineFlags() {
    for (bool on = true;;) {
      const char32_t c = Take();
      if (c == ':' || c == ')') return c == ':';
      if (c == '-' && on) {
        on = false;
      } else if (c == 'i') {
        flags_.ignores_case = on;
      } else if (c == 's') {
        flags_.dot_is_all = on;
      } else if (c == 'm') {
        flags_.multiline = on;
      } else if (c == 'U') {
        flags_.reluctant = on;
      } else {
        Fail(start_,
             "after '(?' can come ':', or the flags i, s, m and U; there is no "
             "look-ahead or look-behind");
        return false;
      }
    }
  }

  void CloseGroup() {
    if (groups_.size() == 1)
      return Fail(start_, R"(this ')' closes no group; write \) for the sign)");
    const Group group = groups_.back();
    groups_.pop_back();
    flags_ = group.outer_flags;
    AddOperator(")");
    parsed_.size -= group.measure.size;
    Grow(atom_.emplace(group.measure));
  }

  // After a backslash outside classes.
  void Escape() {
    if (Accept("b")) return AddAnchor(R"((?:\b))");
    if (Accept("B")) return AddAnchor(R"((?:\B))");
    if (Accept("A")) return AddAnchor("(?:^)");
    if (Accept("z")) {
      parsed_.has_end_anchor = true;
      return AddAnchor("(?:$)");
    }
    if (Accept("Q")) {
      while (Peek() != kEnd && !Accept(R"(\E)")) AddCharacter(Take());
      return;
    }
    if (std::optional<CharacterSet> set = SetEscape(start_))
      return AddSet(*std::move(set));
    AddCharacter(CharacterEscape(start_));
  }

  // After the backslash at `offset`, if it starts the name of a set.
  std::optional<CharacterSet> SetEscape(size_t offset) {
    if (std::optional<CharacterSet> set = EscapedSet(Peek())) {
      Take();
      return set;
    }
    if (Peek() != 'p' && Peek() != 'P') return std::nullopt;

    bool negated = Take() == 'P';
    std::string name;
    if (Accept("{")) {
      negated ^= Accept("^");
      name = NameUpTo('}');
    } else if (Peek() != kEnd) {
      AppendUtf8(Take(), name);
    }
    const std::optional<CharacterSet> set = PropertySet(name);
    if (set.has_value()) return negated ? set->Complement() : *set;
    Fail(offset, Cat(Quoted(name),
                     " is no category such as Lu, block such as IsBasicLatin "
                     "or script such as Greek"));
    return CharacterSet();
  }

  // After the backslash at `offset`.
  char32_t CharacterEscape(size_t offset) {
    if (DigitValue(Peek()) < 10) return Octal(offset);
    const char32_t c = Take();
    if (c == 'x') return Hexadecimal(offset);
    if (const size_t control = std::u32string_view(U"atnvfr").find(c);
        control != std::u32string_view::npos)
      return U"\a\t\n\v\f\r"[control];
    if (c < 0x80 && !absl::ascii_isalpha(static_cast<unsigned char>(c)))
      return c;

    Fail(offset, Cat(Quoted(pattern_.substr(offset, at_ - offset)),
                     R"( is no escape; write \\ for a backslash)"));
    return 0;
  }

  // Digits that cannot refer to a group are a character's number.
  char32_t Octal(size_t offset) {
    const char32_t first = DigitValue(Take());
    const bool refers = first > 0 && (first > 7 || DigitValue(Peek()) > 7 ||
                                      (first <= captures_ && !in_class_));
    if (refers) {
      Fail(offset,
           "back-references are not supported, as matching them can take "
           "exponential time");
    }
    char32_t code = first;
    for (int i = 0; i < 2 && DigitValue(Peek()) < 8; ++i)
      code = 8 * code + DigitValue(Take());
    return code;
  }

  char32_t Hexadecimal(size_t offset) {
    const bool is_braced = Accept("{");
    const std::optional<char32_t> first =
        Number(16, is_braced ? ~size_t{0} : 1);
    if (is_braced && first.value_or(kEnd) != kEnd && Accept("}")) return *first;
    if (!is_braced && first.has_value() && DigitValue(Peek()) < 16)
      return 16 * *first + DigitValue(Take());
    Fail(offset, R"(write a character's number as \x41 or \x{10FFFF})");
    return 0;
  }

  // After '['. [a-[b-[c]]] is a without (b without c).
  CharacterSet Class() {
    in_class_ = true;
    std::vector<CharacterSet> operands;
    do {
      operands.push_back(Members());
    } while (Accept("-["));

    CharacterSet set;
    for (size_t i = operands.size(); i-- > 0;) {
      set = operands[i].Without(set);
      if (Accept("]")) continue;
      if (operands.size() == 1) Fail(start_, "this class is never closed");
      Fail(at_,
           R"(expected ']' after the class that is subtracted; write \[ for )"
           "the sign");
    }
    in_class_ = false;
    return set;
  }

  // Up to the ']' or the "-[". Either is plain if it comes first.
  CharacterSet Members() {
    const bool negated = Accept("^");
    std::vector<CharacterSet::Range> ranges;
    CharacterSet named;  // The flag i does not affect these.
    for (bool first = true;
         Peek() != kEnd && (first || (!Follows("]") && !Follows("-[")));
         first = false) {
      const size_t offset = at_;
      std::optional<CharacterSet> set = PosixClass();
      if (!set.has_value() && Accept("\\")) set = SetEscape(offset);
      if (set.has_value()) {
        named = named.With(*set);
      } else {
        at_ = offset;
        ranges.push_back(MemberRange());
      }
    }
    const CharacterSet all = Cased(CharacterSet(std::move(ranges))).With(named);
    return negated ? all.Complement() : all;
  }

  std::optional<CharacterSet> PosixClass() {
    const size_t offset = at_;
    if (!Accept("[:")) return std::nullopt;
    const bool negated = Accept("^");
    std::string name;
    while (Peek() >= 'a' && Peek() <= 'z') AppendUtf8(Take(), name);
    if (!Accept(":]")) {
      at_ = offset;
      return std::nullopt;
    }

    const std::optional<CharacterSet> set = PosixSet(name);
    if (!set.has_value()) Fail(offset, Cat(Quoted(name), " is no POSIX class"));
    const CharacterSet cased = Cased(set.value_or(CharacterSet()));
    return negated ? cased.Complement() : cased;
  }

  CharacterSet::Range MemberRange() {
    const size_t offset = at_;
    const char32_t first = Member();
    if (Follows("-]") || Follows("-[") || Follows("--[") || !Accept("-"))
      return {first, first};
    const char32_t last = Member();
    if (last < first) Fail(offset, "this range ends before it starts");
    return {first, std::clamp(last, first, kLastCharacter)};
  }

  char32_t Member() {
    const size_t offset = at_;
    if (!Accept("\\")) return std::min(Take(), kLastCharacter);
    if (SetEscape(offset).has_value())
      Fail(offset, "a range must end in one character");
    return CharacterEscape(offset);
  }

  const std::string_view pattern_;
  RegexFlags flags_;
  size_t at_ = 0;
  size_t start_ = 0;  // Of the construct at hand.
  bool in_class_ = false;
  size_t captures_ = 0;
  std::vector<Group> groups_;    // The whole pattern, and the open groups.
  std::optional<Measure> atom_;  // What a quantifier would repeat.
  ParsedRegex parsed_;
};

}  // namespace

ParsedRegex ParseRegex(std::string_view pattern, const RegexFlags& flags) {
  return RegexParser(pattern, flags).Run();
}

}  // namespace xylem::xpath
