// Ours: the codes of format 2, each by itself.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gtest/gtest.h"
#include "index/volume/page_directory.h"
#include "index/volume/symbol_table.h"
#include "xmlcore/base/random.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/seeds.h"

namespace xylem::index {
namespace {

std::string_view Padded(std::string& text) {
  text.append(kValuePadding, '\xFF');
  return std::string_view(text).substr(0, text.size() - kValuePadding);
}

TEST(SymbolTable, GivesBackAnyTextWhateverItsSampleWas) {
  for (const uint64_t seed : Seeds(30)) {
    Random random(seed);
    const auto text_of = [&](size_t pieces) {
      std::string text;
      for (; pieces > 0; --pieces) {
        text += random.Percent(90)
                    ? std::string(random.Pick(
                          {"the ", "then", "e", "日本", "0123456789"}))
                    : std::string(1, static_cast<char>(random.Between(1, 255)));
      }
      return text;
    };
    std::string sample = text_of(random.Below(500));
    const SymbolEncoder encoder(std::vector{Padded(sample)});
    const std::string table = encoder.Table();
    ASSERT_TRUE(IsSymbolTable(table));

    for (const size_t pieces : {0, 1, 7, 6000}) {
      std::string padded = text_of(pieces);
      const std::string_view text = Padded(padded);
      std::string codes;
      encoder.Encode(text, codes);
      TextBuffer decoded;
      decoded.Decode(Padded(codes), table.data());
      ASSERT_EQ(decoded.view(), text) << seed;
    }
  }
}

TEST(SymbolTable, FindsSymbolsOfSeveralBytes) {
  std::string padded = Repeated("a rose is a rose; ", 200);
  const std::string_view text = Padded(padded);
  std::string codes;
  SymbolEncoder(std::vector{text}).Encode(text, codes);
  EXPECT_LT(codes.size(), text.size() / 4);
}

TEST(PageDirectory, FindsTheNearestPageAsAPlainSearchDoes) {
  Random random(1);
  for (const size_t size : {1, 32, 33, 1500}) {
    std::vector<PageDirectory::Entry> pages(size);
    for (PageDirectory::Entry& page : pages)
      page.least_depth = random.Below(2000);
    const std::string block = PageDirectory::Encode(pages);
    const PageDirectory directory(block);
    ASSERT_EQ(directory.size(), size);

    for (size_t page = 0; page < size; ++page) {
      const uint32_t depth = random.Below(random.Percent(50) ? 10 : 2000);
      const auto search = [&](int step) -> std::optional<size_t> {
        for (size_t at = page + step; at < size; at += step) {
          if (pages[at].least_depth < depth) return at;
        }
        return std::nullopt;
      };
      ASSERT_EQ(directory.NextAbove(page, depth), search(1));
      ASSERT_EQ(directory.PreviousAbove(page, depth), search(-1));
    }
  }
}

}  // namespace
}  // namespace xylem::index
