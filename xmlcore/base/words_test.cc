#include "xmlcore/base/words.h"

#include <string>
#include <string_view>

#include "gtest/gtest.h"
#include "xmlcore/base/strings.h"

namespace xylem {
namespace {

std::string Words(std::string_view text) {
  std::string words;
  for (std::string_view word = FirstWord(text); !word.empty();
       word = FirstWord(text)) {
    words += Cat(word, "|");
    text.remove_prefix(word.data() + word.size() - text.data());
  }
  return words;
}

TEST(FirstWord, FollowsUnicode) {
  EXPECT_EQ(Words(" l'été, x_1 — Straße-2 cafe\u0301."),
            "l|été|x_1|Straße|2|cafe\u0301|");
  EXPECT_EQ(Words("XML文書の例。ไทย 한국어 слово"),
            "XML|文|書|の|例|ไ|ท|ย|한국어|слово|");
}

TEST(ContainsPhrase, MatchesFromTheStartOfAWord) {
  EXPECT_TRUE(ContainsPhrase("marigold (golden ring)", "gold"));
  EXPECT_TRUE(ContainsPhrase("the software processes", "software process"));
  EXPECT_TRUE(ContainsPhrase("全文検索XML", "検索"));
  EXPECT_TRUE(ContainsPhrase("全文検索XML", "XML"));
  for (const std::string_view phrase :
       {"old", "Gold", " gold", "té", "gold  ring"})
    EXPECT_FALSE(ContainsPhrase("été gold ring", phrase)) << phrase;
}

}  // namespace
}  // namespace xylem
