// Sets of Unicode characters, and those that regular expressions have names
// for.

#ifndef XYLEM_XMLCORE_XPATH_CHARACTER_SET_H_
#define XYLEM_XMLCORE_XPATH_CHARACTER_SET_H_

#include <optional>
#include <string_view>
#include <vector>

namespace xylem::xpath {

inline constexpr char32_t kLastCharacter = 0x10FFFF;

class CharacterSet {
 public:
  struct Range {
    char32_t first;
    char32_t last;
  };

  CharacterSet() = default;

  // The ranges may overlap, and be in any order.
  explicit CharacterSet(std::vector<Range> ranges);

  static CharacterSet Of(char32_t first, char32_t last);

  // In order, and with gaps between them.
  const std::vector<Range>& ranges() const { return ranges_; }

  CharacterSet Complement() const;
  CharacterSet With(const CharacterSet& other) const;
  CharacterSet Without(const CharacterSet& other) const;

  // Adds each character that has the same lower-case() or upper-case() as a
  // member.
  CharacterSet WithCaseVariants() const;

 private:
  std::vector<Range> ranges_;
};

// What \s, \i, \c, \d or \w stands for, or its complement for a capital.
std::optional<CharacterSet> EscapedSet(char32_t letter);

// For \p{name}: a general category such as Lu, a block such as IsBasicLatin, a
// script such as Greek, or Any.
std::optional<CharacterSet> PropertySet(std::string_view name);

// For [:name:]. These have only ASCII characters.
std::optional<CharacterSet> PosixSet(std::string_view name);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_CHARACTER_SET_H_
