// Every rewriting answers as the plain document does. The suite's own documents
// have comments and mixed content, which no view has; so these are subjects
// made of binary files.

#include "xmlcore/testing/same_answers.h"

#include <array>
#include <cctype>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "binview/binary_file.h"
#include "binview/format.h"
#include "binview/options.h"
#include "binview/testing/random_formats.h"
#include "binview/testing/sample_files.h"
#include "gtest/gtest.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/store.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

namespace xylem::binview {
namespace {

void ExpectSameAnswers(const std::string& path,
                       const std::optional<Format>& format,
                       const Subject& subject) {
  for (const Rewriting rewriting :
       {Rewriting::kRuns, Rewriting::kPublished, Rewriting::kOff}) {
    const TestedTechnique view = {"View", [&](const Subject& /*subject*/) {
                                    return SourcesOf(Must(BinaryFile::Open(
                                        path, {format, 10'000, rewriting})));
                                  }};
    const std::string difference = FirstDifference(view, subject);
    ASSERT_TRUE(difference.empty())
        << "rewriting " << static_cast<int>(rewriting) << "\n"
        << difference;
  }
}

// Mostly what a scan can do.
std::string RandomScan(Random& random) {
  std::string path(random.Pick({"", "", "/*"}));
  for (uint64_t steps = random.Between(1, 3); steps > 0; --steps) {
    path += random.Pick({"/", "//", "//"});
    path += random.Pick({"a", "a", "b", "b", "c", "*", "*", "@x", "text()"});
    while (random.Percent(40)) {
      path += random.Pick({"[1]",
                           "[2]",
                           "[last()]",
                           "[position() > 1]",
                           "[position() < last() - 1]",
                           "[position() > 1 and position() <= 3.5]",
                           "[b]",
                           "[not(c)]",
                           "[b >= 2]",
                           "[b != 1]",
                           "[. < 2]",
                           "[a = b]",
                           "[a > b + c]",
                           "[-b mod 2 = -1 or @x = 1]",
                           "[a/b * 2 > 1 and .//c]",
                           "[b = '1']",
                           "[b > count(/*/*)]",
                           "[contains(., '1')]",
                           "[count(b) = 2]",
                           "[true()]"});
    }
    if (random.Percent(12))
      path = Cat(
          "(", path, ")",
          random.Pick({"[2]", "[last()]", "[. > 1][1]", "[position() > 2]"}));
  }
  const std::string_view function = random.Pick(
      {"", "", "count", "count", "sum", "string", "boolean", "name"});
  return Cat(function, "(", path, ")");
}

std::string AnyQuery(Random& random) {
  return random.Percent(50)
             ? RandomScan(random)
             : RandomXPath(random,
                           random.OneOf({Dialect::kFull, Dialect::kForward}));
}

// With `name` wherever `letter` is a word.
std::string WithName(std::string_view xpath, char letter,
                     std::string_view name) {
  const auto is_in_word = [&](size_t i) {
    return i < xpath.size() &&
           std::isalnum(static_cast<uint8_t>(xpath[i])) != 0;
  };
  std::string renamed;
  for (size_t i = 0; i < xpath.size(); ++i) {
    const bool is_word =
        xpath[i] == letter && !is_in_word(i - 1) && !is_in_word(i + 1);
    renamed += is_word ? name : xpath.substr(i, 1);
  }
  return renamed;
}

TEST(SameAnswersOfViews, OnRandomFormats) {
  const ScratchDirectory files;
  for (const uint64_t seed : Seeds(120)) {
    Random random(seed);
    const RandomBinary binary = MakeRandomBinary(random);
    Subject subject = {binary.xml, {Must(Query::Compile("/"))}, seed};
    for (int i = 0; i < 30; ++i)
      subject.queries.push_back(Must(Query::Compile(AnyQuery(random))));
    SCOPED_TRACE(binary.definition);
    ASSERT_NO_FATAL_FAILURE(
        ExpectSameAnswers(files.Write("file", binary.bytes),
                          Must(Format::Parse(binary.definition)), subject));
  }
}

TEST(SameAnswersOfViews, OnTheBuiltInFormatsAgainstTheirConvertedXml) {
  struct Sample {
    std::string bytes;
    std::array<const char*, 4> names;  // For a, b, c and x.
  };
  std::vector<Sample> samples = {
      {MakeWav(), {"frame", "sample", "chunk", "id"}},
      {MakePng(), {"chunk", "length", "data", "type"}},
      {MakeJpeg(), {"entry", "value", "ifd", "count"}}};
  for (const BmpRecipe& recipe : BmpVariants()) {
    if (recipe.bit_count == 8 && recipe.color_num == 0) continue;
    samples.push_back(
        {MakeBmp(recipe),
         {recipe.in_runs ? "literal" : "pixel",
          recipe.bit_count <= 8 ? "index" : "red", "green", "x"}});
  }

  const ScratchDirectory files;
  Random random(1);
  for (const auto& [bytes, names] : samples) {
    const std::string path = files.Write("file", bytes);
    Subject subject = {Must(Restored(*Must(BinaryFile::Open(path)))), {}};
    while (subject.queries.size() < 15) {
      std::string xpath = AnyQuery(random);
      for (size_t i = 0; i < names.size(); ++i)
        xpath = WithName(xpath, "abcx"[i], names[i]);
      const Query query = Must(Query::Compile(xpath));
      if (query.parsed().unbound_prefixes.empty())
        subject.queries.push_back(query);
    }
    ASSERT_NO_FATAL_FAILURE(ExpectSameAnswers(path, std::nullopt, subject));
  }
}

const std::vector<std::string>& PaperQueries() {
  static const std::vector<std::string> queries = {
      "count(/bitmap/palette/color[red > green + blue])",
      "/bitmap[bmpinfo/bit-count=8]/palette/color[red>=128]",
      "count(/bitmap[bmpinfo/bit-count>=16]/image/pixel[red=../pixel/red])",
      "count(/bitmap/image/pixel[red>=128])",
      "/bitmap/image/pixel[red > 250][position() > 3]/blue",
      "sum(//pixel[position() > 1500]/green)",
      "//pixel[last() - 1030]"};
  return queries;
}

TEST(SameAnswersOfViews, OnRunsLongerThanABlock) {
  const ScratchDirectory files;
  for (const BmpRecipe& recipe : {BmpRecipe{40, 24, 1101, 2},
                                  {40, 32, 50, 45},
                                  {40, 16, 1100, 2},
                                  {40, 8, 1027, 2}}) {
    const std::string path = files.Write("file", MakeBmp(recipe));
    Subject subject = {Must(Restored(*Must(BinaryFile::Open(path)))), {}};
    for (const std::string& xpath : PaperQueries())
      subject.queries.push_back(Must(Query::Compile(xpath)));
    ExpectSameAnswers(path, std::nullopt, subject);
  }
}

TEST(SameAnswersOfViews, AmongThreads) {
  const ScratchDirectory files;
  const std::string path = files.Write("file", MakeBmp({40, 24, 61, 30}));
  for (const Rewriting rewriting : {Rewriting::kRuns, Rewriting::kOff}) {
    const StoreOpener open =
        [&]() -> absl::StatusOr<std::shared_ptr<const Store>> {
      return BinaryFile::Open(path, {.rewriting = rewriting});
    };
    EXPECT_EQ(FirstDifferenceAmongThreads(open, PaperQueries()), "");
  }
}

}  // namespace
}  // namespace xylem::binview
