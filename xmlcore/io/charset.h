// What the label of an encoding means: which converters read it, and how.
//
// Writers use a label more widely than its standard does: Windows calls its
// code page 949 "EUC-KR", and its code page 936 "gb2312". So a label stands for
// a list of iconv's converters, the narrow one first. A character is read by
// the first that has it, and a wider one only adds what would be refused.

#ifndef XYLEM_XMLCORE_IO_CHARSET_H_
#define XYLEM_XMLCORE_IO_CHARSET_H_

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace xylem {

// Not a converter of iconv's: CP932, with its codes written as in EUC-JP.
inline constexpr std::string_view kCp932AsEuc = "CP932 as EUC";

struct Charset {
  // In the first two forms, a byte below 0x80 that starts a character is ASCII.
  enum class Form {
    kOneByte,
    kMultiByte,
    kIso2022Jp,  // Escape sequences; the converters are those of EUC-JP.
    kWhole,      // The first converter takes the text as a whole.
  };

  // A code of one or two bytes that the converters lack or get wrong, and the
  // `count - 1` after it.
  struct Correction {
    uint16_t code;
    char16_t character;
    uint8_t count = 1;
  };

  Form form;
  std::array<std::string_view, 3> converters;  // Literals; the rest are empty.

  // In upper case and without punctuation, with blanks between them.
  std::string_view labels;

  // The code page that has letters where this has the controls 0x80 to 0x9F.
  std::string_view windows_sibling = {};

  std::span<const Correction> corrections = {};
};

// Ignores case and punctuation. Null if `label` is left to iconv.
const Charset* FindCharset(std::string_view label);

// The names under which iconv may know such a label, the likeliest first.
std::vector<std::string> IconvSpellings(std::string_view label);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_CHARSET_H_
