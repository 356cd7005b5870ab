// Each vector version against the portable one.

#include "xmlcore/simd/kernels.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "gtest/gtest.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/testing/seeds.h"

namespace xylem::simd {
namespace {

class EachKernels : public testing::TestWithParam<const Kernels*> {};

std::string RandomBytes(Random& random, size_t size,
                        std::string_view alphabet) {
  std::string bytes(size, '\0');
  for (char& c : bytes)
    c = alphabet.empty() ? static_cast<char>(random.Below(256))
                         : random.Pick(alphabet);
  return bytes;
}

auto Classified(const Kernels& kernels, const std::string& text,
                size_t blocks) {
  std::vector<uint64_t> bitmaps(3 * blocks);
  std::vector<uint32_t> opens((blocks + 1) * kBlockSize);
  Structure structure = {bitmaps.data(), &bitmaps[blocks], &bitmaps[2 * blocks],
                         opens.data()};
  kernels.classify(text.data(), blocks, structure);
  opens.resize(structure.open_count);
  return std::tuple(bitmaps, opens, structure.line_feeds, structure.plain);
}

TEST_P(EachKernels, ClassifiesAsThePortableVersionDoes) {
  for (const uint64_t seed : Seeds(2000)) {
    Random random(seed);
    const size_t blocks = random.Between(1, 4);
    const std::string text = RandomBytes(
        random, blocks * kBlockSize + 2,
        random.Pick({"", "<", "]]>a", "<>/= \t\n'\"&]ab\x7F", "abc\r"}));
    ASSERT_EQ(Classified(*GetParam(), text, blocks),
              Classified(PortableKernels(), text, blocks))
        << seed;
  }
}

bool Accepts(const Kernels& kernels, std::string_view bytes, size_t offset) {
  std::string text(3 + 2 * kBlockSize, 'a');
  text.replace(3 + offset, bytes.size(), bytes);
  return kernels.is_xml_text(text.data() + 3, 2);
}

TEST_P(EachKernels, KnowsTheEdgesOfUtf8AndOfXmlsCharacters) {
  for (const char* good : {"\t\n\r", "\x7F", "\u0080", "\uD7FF", "\uE000",
                           "\uFFFD", "\U00010000", "\U0010FFFF"}) {
    EXPECT_TRUE(Accepts(*GetParam(), good, 62)) << good;
  }
  for (const char* bad :
       {"\x01", "\x1F", "\x80", "\xC0\x80", "\xC2", "\xE0\x9F\xBF",
        "\xED\xA0\x80", "\xEF\xBF\xBE", "\xEF\xBF\xBF", "\xF0\x8F\xBF\xBF",
        "\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xE3\x81"}) {
    EXPECT_FALSE(Accepts(*GetParam(), bad, 62)) << testing::PrintToString(bad);
  }
}

TEST_P(EachKernels, ValidatesEverySequenceOfTellingBytesAlike) {
  constexpr std::string_view kBytes =
      "a\x1F\x80\x8F\x90\x9F\xA0\xBD\xBE\xBF\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0"
      "\xF1\xF4\xF5\xFF";
  const size_t n = kBytes.size();
  for (size_t i = 0; i < n * n * n * n; ++i) {
    const char bytes[] = {kBytes[i % n], kBytes[i / n % n],
                          kBytes[i / n / n % n], kBytes[i / n / n / n]};
    const size_t offset = i % 67;
    ASSERT_EQ(Accepts(*GetParam(), {bytes, 4}, offset),
              Accepts(PortableKernels(), {bytes, 4}, offset))
        << i;
  }
}

TEST_P(EachKernels, FindsWhatTheStandardLibraryFinds) {
  for (const uint64_t seed : Seeds(5000)) {
    Random random(seed);
    const std::string text = RandomBytes(
        random, random.Below(300), random.Pick({"ab", "aaaaaaab", "abcdefgh"}));
    const std::string needle = RandomBytes(random, random.Below(12), "ab");
    ASSERT_EQ(GetParam()->find(text, needle), text.find(needle)) << seed;
  }
}

TEST_P(EachKernels, FindsANeedleThatDefeatsTheFilter) {
  const std::string needle =
      std::string(300, 'a') + "b" + std::string(700, 'a');
  const std::string text = std::string(100000, 'a') + needle;
  EXPECT_EQ(GetParam()->find(text, needle), 100000);
}

TEST_P(EachKernels, FindsTheFirstSpecialByteAtAnyOffset) {
  for (size_t size = 0; size < 150; ++size) {
    for (size_t at = 0; at <= size; ++at) {
      std::string text(size, 'x');
      if (at < size) text[at] = "&<>\r"[at % 4];
      ASSERT_EQ(GetParam()->find_text_escape(text), at);
      if (at < size) text[at] = '\x80';
      ASSERT_EQ(GetParam()->find_non_ascii(text), at);

      std::vector<size_t> pairs;
      GetParam()->find_pairs(Cat(std::string(at, ':'), "x:",
                                 std::string(text.size() - at, 'x'), "x:"),
                             'x', ':', pairs);
      ASSERT_EQ(pairs, (std::vector<size_t>{at, text.size() + 2}));
    }
  }
}

// The tests above pass with the portable version alone.
TEST(BestKernels, UseTheVectorsThatTheProcessorHas) {
  const std::string_view name = BestKernels().name;
#if defined(__aarch64__)
  EXPECT_EQ(name, "NEON");
#elif defined(__x86_64__)
  if (!__builtin_cpu_supports("avx2")) GTEST_SKIP() << name;
  EXPECT_TRUE(name.starts_with("AVX")) << name;
#else
  GTEST_SKIP() << name;
#endif
}

TEST_P(EachKernels, SearchesNumbersAsThePortableOnesDo) {
  for (const uint64_t seed : Seeds(300)) {
    Random random(seed);
    const size_t blocks = random.Between(1, 4);
    const std::string text = RandomBytes(random, blocks * kBlockSize,
                                         random.Percent(50) ? "" : "\1\2\x80");
    const auto* const bytes = reinterpret_cast<const uint8_t*>(text.data());
    const size_t end = random.Below(text.size() + 1);
    const size_t begin = random.Below(end + 1);
    const uint8_t bound = random.Below(random.Percent(50) ? 4 : 256);
    ByteSet set;
    for (const char member : RandomBytes(random, 40, "")) set.Insert(member);

    const auto results = [&](const Kernels& kernels) {
      std::vector<uint64_t> marks(2 * blocks);
      kernels.mark_below(bytes, blocks, bound, marks.data());
      kernels.mark_members(bytes, blocks, set, &marks[blocks]);
      std::vector<uint32_t> offsets(2 * text.size() + 4);
      offsets.resize(
          kernels.list_marks(marks.data(), marks.size(), offsets.data()) -
          offsets.data());
      return std::tuple(marks, offsets,
                        kernels.first_below(bytes, begin, end, bound),
                        kernels.last_below(bytes, begin, end, bound),
                        kernels.count(bytes, begin, end, bound));
    };
    ASSERT_EQ(results(*GetParam()), results(PortableKernels())) << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Supported, EachKernels,
                         testing::ValuesIn(SupportedKernels()));

}  // namespace
}  // namespace xylem::simd
