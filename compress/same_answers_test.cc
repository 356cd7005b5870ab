// Ours: compressed files, with random settings, against the plain document.

#include "xmlcore/testing/same_answers.h"

#include <cstdint>
#include <memory>
#include <string>

#include "absl/strings/str_replace.h"
#include "compress/compress.h"
#include "compress/compressed_document.h"
#include "compress/options.h"
#include "gtest/gtest.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/store.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/xpath/query.h"

namespace xylem::compress {
namespace {

// Random documents hardly compress, so some of their text is made longer.
Subject Padded(const Subject& subject) {
  return {absl::StrReplaceAll(
              subject.xml, {{"x y", Repeated("x y ", 60)},
                            {">10<", Cat(">1", std::string(300, '0'), "<")}}),
          subject.queries, subject.seed};
}

std::shared_ptr<ScratchDirectory> CompressAtRandom(const Subject& subject,
                                                   Random& random) {
  const Options options = {
      .alpha = random.OneOf({0.0, 0.1, 0.3, 0.6, 1.0}),
      .beta = random.OneOf({0.0, 0.05, 0.3}),
      .ancestors = random.OneOf({AncestorShare::kWhole, AncestorShare::kBySize,
                                 AncestorShare::kParentBySize}),
      .small_bytes = random.OneOf<uint64_t>({0, 200}),
      .block_bytes = random.OneOf<uint64_t>({0, 300, 1000, 5000}),
      .stretch_bytes = random.OneOf<uint64_t>({20, 100, 1000, 65536}),
      .codec = random.OneOf({Codec::kGzip, Codec::kZstd})};
  auto files = std::make_shared<ScratchDirectory>();
  Must(Compress(XmlInMemory(subject.xml), RandomWorkload(subject, random),
                files->PathOf("c"), options));
  return files;
}

// Without `keeps_table` the file gets a line more, so its table no longer fits.
SourceOpener Compressed(const Subject& subject, bool keeps_table,
                        std::string& file) {
  Random random(subject.seed);
  const auto files = CompressAtRandom(subject, random);
  file = Must(ReadWholeFile(files->PathOf("c")));
  const QueryOptions options = {
      random.Percent(25),
      random.OneOf({Jump::kNever, Jump::kBlocks, Jump::kBlocksAndPlain,
                    Jump::kBlocksAndPlain})};
  const std::shared_ptr<const Store> store = Must(
      keeps_table ? CompressedDocument::Open(files->PathOf("c"), options)
                  : CompressedDocument::Open(files->Write("d", file + "\n")));
  EXPECT_EQ(Must(Restored(*store)), Normalized(subject.xml));
  return SourcesOf(store, files);
}

TestedTechnique Named(const std::string& name, bool keeps_table) {
  return {name, [keeps_table](const Subject& subject) {
            std::string file;
            return Compressed(subject, keeps_table, file);
          }};
}

INSTANTIATE_TEST_SUITE_P(Compress, SameAnswers,
                         testing::Values(Named("WithTable", true),
                                         Named("WithoutTable", false)),
                         TechniqueName);

TEST(SameAnswersWithManyBlocks, HoldsAndMeetsHotspots) {
  size_t with_hotspots = 0;
  for (const uint64_t seed : Seeds(80)) {
    Random random(seed);
    Subject subject = {RandomXml(random, 150), {}, seed};
    for (int i = 0; i < 12; ++i)
      subject.queries.push_back(Must(Query::Compile(RandomXPath(
          random, i % 2 == 0 ? Dialect::kFull : Dialect::kForward))));

    std::string file;
    const auto build = [&](const Subject& padded) {
      return Compressed(padded, seed % 4 != 0, file);
    };
    ASSERT_EQ(FirstDifference({"", build}, Padded(subject)), "");
    with_hotspots += file.find(":hot=") != std::string::npos ? 1 : 0;
  }
  EXPECT_GE(with_hotspots, 5);
}

}  // namespace
}  // namespace xylem::compress
