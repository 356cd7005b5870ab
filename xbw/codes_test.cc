// Ours: the codes of format 2 give back every byte, and save what they are for.

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_format.h"
#include "gtest/gtest.h"
#include "xbw/archive/pattern_code.h"
#include "xbw/archive/stream.h"
#include "xbw/archive/value_code.h"
#include "xbw/archive/word_code.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/testing/seeds.h"

namespace xylem::xbw {
namespace {

using Strings = std::vector<std::string_view>;

// With padding, as in a section.
class Column {
 public:
  Column(size_t count, const std::function<std::string(size_t)>& value) {
    for (size_t i = 0; i < count; ++i) joined_.append(value(i)).push_back('\0');
    joined_.append(kPadding, '\0');
    for (const char* next = joined_.data(); values.size() < count;
         next += values.back().size() + 1)
      values.emplace_back(next);
  }

  Strings values;

 private:
  std::string joined_;
};

ByteCursor Padded(Stream& stream) {
  const size_t size = stream.bytes.size();
  return ByteCursor(
      std::string_view(stream.bytes.append(kPadding, '\0')).substr(0, size));
}

// In the code that is chosen for it.
double BytesOfEach(const Column& column) {
  const ValueGroup group = {{0}, {}, column.values, std::nullopt};
  CodedGroups coded = EncodeGroups({&group, 1}, 3);
  const size_t bytes = coded.streams[0].Compressed(3).size() +
                       coded.vocabulary.Compressed(3).size();

  std::vector<Token> vocabulary;
  ByteCursor cursor = Padded(coded.streams[0]);
  const DecodedGroup decoded = DecodeGroup(
      cursor, column.values.size(), [&]() -> std::span<const Token> {
        ByteCursor words = Padded(coded.vocabulary);
        return vocabulary = TakeVocabulary(words);
      });
  EXPECT_TRUE(cursor.ok() && decoded.values.views == column.values);
  return static_cast<double>(bytes) / static_cast<double>(column.values.size());
}

TEST(Numbers, ComeBackWhateverTheirRange) {
  constexpr uint64_t kMost = ~uint64_t{0};
  for (const std::vector<uint64_t>& numbers :
       std::vector<std::vector<uint64_t>>{{},
                                          {7},
                                          {7, 7},
                                          {0, kMost, 1},
                                          {kMost, kMost - 1, kMost - 2},
                                          {1 << 20, 5, 6, 7, 8, 9, 8, 7}}) {
    Stream stream;
    stream.AddNumbers(numbers);
    ByteCursor cursor(stream.bytes);
    EXPECT_EQ(TakeNumbers(cursor, numbers.size()), numbers);
    EXPECT_TRUE(cursor.ok() && cursor.empty());
  }
}

TEST(Patterns, KeepEveryDigitAndLetterAsItWas) {
  for (const uint64_t seed : Seeds(40)) {
    Random random(seed);
    std::vector<std::string> kinds(10);
    for (std::string& kind : kinds) {
      for (size_t pieces = random.Below(12); pieces > 0; --pieces) {
        kind += random.Pick({"007", "1.50", "0", "-", " ", "0x", "DEADBEEF",
                             "deadbeef", "12345678", "00000000", "aB", "é",
                             "18446744073709551616", "9", "2024-01-09T00:00",
                             "+1e-07"});
      }
    }
    const Column column(400, [&](size_t /*number*/) {
      return kinds[random.Below(kinds.size())];
    });
    Stream stream;
    ASSERT_TRUE(AppendByPatterns(column.values, stream));
    ByteCursor cursor = Padded(stream);
    ASSERT_EQ(TakeByPatterns(cursor, column.values.size()).views, column.values)
        << seed;
    ASSERT_TRUE(cursor.ok());
  }
}

// Each bound is a little above the values' entropy.
TEST(Choice, ComesCloseToTheEntropyOfNumbersAndHashes) {
  Random random(1);
  EXPECT_LT(BytesOfEach({5000, [](size_t i) { return Cat("person", i); }}),
            0.05);
  EXPECT_LT(BytesOfEach({5000,
                         [&](size_t) {
                           return absl::StrFormat("%d.%02d", random.Below(256),
                                                  random.Below(100));
                         }}),
            1.95);
  EXPECT_LT(BytesOfEach({5000,
                         [&](size_t) {
                           return absl::StrFormat("%02d/%02d/2001",
                                                  random.Between(1, 12),
                                                  random.Between(1, 28));
                         }}),
            1.15);
  EXPECT_LT(BytesOfEach({5000,
                         [&](size_t) {
                           return absl::StrFormat(
                               "%08X", random.Below(uint64_t{1} << 32));
                         }}),
            4.1);
}

TEST(Choice, ComesCloseToTheEntropyOfWords) {
  Random random(1);
  std::vector<std::string> words(1024);
  for (std::string& word : words) {
    for (size_t size = random.Between(3, 12); word.size() < size;)
      word += static_cast<char>(random.Between('a', 'z'));
  }
  const auto twenty_words = [&](size_t /*number*/) {
    std::string text;
    for (int i = 0; i < 20; ++i)
      text += words[random.Below(words.size())] + " ";
    return text;
  };
  // Ten bits choose a word; the vocabulary and the ends of values come on top.
  EXPECT_LT(BytesOfEach({4000, twenty_words}), 20 * 12 / 8);
}

TEST(Words, AreSpelledOutWhereNumbersRunOut) {
  const Column column(70000, [](size_t i) {
    return i % 1000 == 0 ? ""
                         : Cat("w", i,
                               i % 7 == 0 ? ", averyveryverylongwordindeed "
                                            "日本語の長い言葉です\n"
                                          : " ");
  });
  WordEncoder encoder;
  const WordEncoder::Text text = encoder.Split(column.values);
  Stream spellings = encoder.Vocabulary(std::vector{&text});
  Stream stream;
  encoder.Append(text, stream);

  ByteCursor words = Padded(spellings);
  ByteCursor cursor = Padded(stream);
  const Values values =
      TakeWords(cursor, column.values.size(), TakeVocabulary(words));
  EXPECT_TRUE(cursor.ok() && values.views == column.values);
}

}  // namespace
}  // namespace xylem::xbw
