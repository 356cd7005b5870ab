#include "xmlcore/xpath/character_set.h"

#include <unicase.h>
#include <unictype.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <string>
#include <utility>

namespace xylem::xpath {
namespace {

using Ranges = std::vector<CharacterSet::Range>;

// Planes 4 to 13 are unassigned, and 15 and 16 are for private use, so a walk
// over Unicode can take each in one step. This is the end of the step from `c`.
char32_t LastAlike(char32_t c) {
  if (c == 0x40000) return 0xDFFFF;
  return c == 0xF0000 || c == 0x100000 ? c + 0xFFFD : c;
}

struct CategoryRun {
  CharacterSet::Range range;
  uint32_t category;
};

std::vector<CategoryRun> FindCategoryRuns() {
  std::vector<CategoryRun> runs;
  for (char32_t c = 0; c <= kLastCharacter; c = LastAlike(c) + 1) {
    const uint32_t category = uc_general_category(c).bitmask;
    if (runs.empty() || runs.back().category != category)
      runs.push_back({{c, c}, category});
    runs.back().range.last = LastAlike(c);
  }
  return runs;
}

CharacterSet OfCategories(uint32_t mask) {
  static const std::vector<CategoryRun> runs = FindCategoryRuns();
  Ranges ranges;
  for (const CategoryRun& run : runs) {
    if ((run.category & mask) != 0) ranges.push_back(run.range);
  }
  return CharacterSet(std::move(ranges));
}

std::optional<CharacterSet> CategorySet(const std::string& name) {
  // libunistring also knows long names, in any case.
  const bool is_short = !name.empty() && name.size() <= 2 && name[0] <= 'Z' &&
                        (name.size() == 1 || name[1] >= 'a');
  const uint32_t mask =
      is_short ? uc_general_category_byname(name.c_str()).bitmask : 0;
  if (mask == 0) return std::nullopt;
  return OfCategories(mask);
}

std::optional<CharacterSet> BlockSet(std::string_view name) {
  // XML Schema 1.0 has these under the names of Unicode 3.1.
  if (name == "Greek") name = "GreekandCoptic";
  if (name == "CombiningMarksforSymbols")
    name = "CombiningDiacriticalMarksforSymbols";
  if (name == "PrivateUse") return OfCategories(UC_CATEGORY_MASK_Co);

  const uc_block_t* blocks = nullptr;
  size_t count = 0;
  uc_all_blocks(&blocks, &count);
  for (size_t i = 0; i < count; ++i) {
    std::string joined = blocks[i].name;
    std::erase(joined, ' ');
    if (joined == name) return CharacterSet::Of(blocks[i].start, blocks[i].end);
  }
  return std::nullopt;
}

std::optional<CharacterSet> ScriptSet(const std::string& name) {
  const uc_script_t* script = uc_script_byname(name.c_str());
  if (script == nullptr) return std::nullopt;
  Ranges ranges;
  for (unsigned i = 0; i < script->nintervals; ++i) {
    const char32_t code = script->intervals[i].code;
    if (script->intervals[i].start != 0) ranges.push_back({code, code});
    ranges.back().last = code;
  }
  return CharacterSet(std::move(ranges));
}

// A character and one of its case variants.
using Variant = std::pair<char32_t, char32_t>;

void AddThoseAlikeUnder(decltype(&u32_tolower) map,
                        const std::vector<uint32_t>& cased,
                        std::vector<Variant>& variants) {
  std::vector<std::pair<std::u32string, char32_t>> images;
  for (const uint32_t c : cased) {
    uint32_t room[8];  // A mapping has at most three characters.
    size_t size = std::size(room);
    if (map(&c, 1, nullptr, nullptr, room, &size) != room)
      throw std::bad_alloc();
    images.emplace_back(std::u32string(room, room + size), c);
  }

  std::ranges::sort(images);
  for (size_t i = 0; i < images.size(); ++i) {
    for (size_t j = i + 1;
         j < images.size() && images[j].first == images[i].first; ++j) {
      variants.emplace_back(images[i].second, images[j].second);
      variants.emplace_back(images[j].second, images[i].second);
    }
  }
}

std::vector<Variant> FindCaseVariants() {
  constexpr uint32_t kEndOfCased = 0x20000;
  std::vector<uint32_t> cased;
  for (uint32_t c = 0; c < kEndOfCased; ++c) {
    if (uc_is_property_changes_when_casemapped(c)) cased.push_back(c);
  }

  std::vector<Variant> variants;
  AddThoseAlikeUnder(u32_tolower, cased, variants);
  AddThoseAlikeUnder(u32_toupper, cased, variants);
  std::ranges::sort(variants);
  return variants;
}

// `pairs` has the first and the last character of each range.
CharacterSet OfPairs(std::u32string_view pairs) {
  Ranges ranges;
  for (size_t i = 0; i < pairs.size(); i += 2)
    ranges.push_back({pairs[i], pairs[i + 1]});
  return CharacterSet(std::move(ranges));
}

// The productions NameStartChar and NameChar of XML 1.0 (fifth edition).
CharacterSet NameStarts() {
  return OfPairs(
      U"::AZ__az\xC0\xD6\xD8\xF6\xF8\x2FF\x370\x37D\x37F\x1FFF\x200C\x200D"
      U"\x2070\x218F\x2C00\x2FEF\x3001\xD7FF\xF900\xFDCF\xFDF0\xFFFD"
      U"\x10000\xEFFFF");
}

CharacterSet NameCharacters() {
  return NameStarts().With(OfPairs(U"-.09\xB7\xB7\x300\x36F\x203F\x2040"));
}

}  // namespace

CharacterSet::CharacterSet(Ranges ranges) {
  std::ranges::sort(ranges, {}, &Range::first);
  for (const Range& range : ranges) {
    if (ranges_.empty() || range.first > ranges_.back().last + 1)
      ranges_.push_back(range);
    ranges_.back().last = std::max(ranges_.back().last, range.last);
  }
}

CharacterSet CharacterSet::Of(char32_t first, char32_t last) {
  return CharacterSet(Ranges{{first, last}});
}

CharacterSet CharacterSet::Complement() const {
  CharacterSet gaps;
  char32_t next = 0;
  for (const Range& range : ranges_) {
    if (range.first > next) gaps.ranges_.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= kLastCharacter) gaps.ranges_.push_back({next, kLastCharacter});
  return gaps;
}

CharacterSet CharacterSet::With(const CharacterSet& other) const {
  Ranges both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return CharacterSet(std::move(both));
}

CharacterSet CharacterSet::Without(const CharacterSet& other) const {
  return Complement().With(other).Complement();
}

CharacterSet CharacterSet::WithCaseVariants() const {
  static const std::vector<Variant> variants = FindCaseVariants();
  Ranges all = ranges_;
  for (const Range& range : ranges_) {
    for (auto at = std::ranges::lower_bound(variants, Variant(range.first, 0));
         at != variants.end() && at->first <= range.last; ++at)
      all.push_back({at->second, at->second});
  }
  return CharacterSet(std::move(all));
}

std::optional<CharacterSet> EscapedSet(char32_t letter) {
  const bool is_capital = letter >= 'A' && letter <= 'Z';
  CharacterSet set;
  switch (is_capital ? letter - 'A' + 'a' : letter) {
    case 's':
      set = OfPairs(U"\t\n\r\r  ");
      break;
    case 'i':
      set = NameStarts();
      break;
    case 'c':
      set = NameCharacters();
      break;
    case 'd':
      set = OfCategories(UC_CATEGORY_MASK_Nd);
      break;
    case 'w':
      set = OfCategories(UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M |
                         UC_CATEGORY_MASK_N | UC_CATEGORY_MASK_S);
      break;
    default:
      return std::nullopt;
  }
  return is_capital ? set.Complement() : set;
}

std::optional<CharacterSet> PropertySet(std::string_view name) {
  if (name == "Any") return CharacterSet::Of(0, kLastCharacter);
  if (name.starts_with("Is")) return BlockSet(name.substr(2));
  const std::string terminated(name);
  if (auto category = CategorySet(terminated)) return category;
  return ScriptSet(terminated);
}

std::optional<CharacterSet> PosixSet(std::string_view name) {
  using std::string_view_literals::operator""sv;
  static constexpr std::pair<std::string_view, std::u32string_view> kSets[] = {
      {"alnum", U"09AZaz"},
      {"alpha", U"AZaz"},
      {"ascii", U"\0\x7F"sv},
      {"blank", U"\t\t  "},
      {"cntrl", U"\0\x1F\x7F\x7F"sv},
      {"digit", U"09"},
      {"graph", U"!~"},
      {"lower", U"az"},
      {"print", U" ~"},
      {"punct", U"!/:@[`{~"},
      {"space", U"\t\r  "},
      {"upper", U"AZ"},
      {"word", U"09AZ__az"},
      {"xdigit", U"09AFaf"}};
  for (const auto& [known, pairs] : kSets) {
    if (known == name) return OfPairs(pairs);
  }
  return std::nullopt;
}

}  // namespace xylem::xpath
