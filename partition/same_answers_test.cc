// Ours: partitions, with random settings, against the plain document.

#include "xmlcore/testing/same_answers.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "partition/options.h"
#include "partition/partition.h"
#include "partition/partitioned_document.h"
#include "xmlcore/base/random.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/store.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/xpath/query.h"

namespace xylem::partition {
namespace {

SourceOpener PartitionAtRandom(const Subject& subject, Method method) {
  Random random(subject.seed);
  const bool is_small = subject.xml.size() < 5000;
  const Options options = {
      .files = random.Between(1, method == Method::kPublished ? 3 : 6),
      .max_file_bytes =
          is_small && method != Method::kPublished && random.Percent(20) ? 1024U
                                                                         : 0U,
      .measure =
          random.OneOf({Measure::kBytes, Measure::kEvents, Measure::kNodes}),
      .optimizer = random.OneOf(
          {Optimizer::kGreedy, Optimizer::kExact, Optimizer::kLocalSearch}),
      .stretch_bytes = random.OneOf<uint64_t>({1, 1, 60, 300, 65536})};
  const auto files = std::make_shared<ScratchDirectory>();
  Must(Partition(XmlInMemory(subject.xml), RandomWorkload(subject, random),
                 files->PathOf("p"), options));
  for (const auto& entry :
       std::filesystem::directory_iterator(files->PathOf("p"))) {
    // A prefix that only an unread DTD declares stays undeclared.
    if (entry.path().extension() != ".xml" ||
        subject.xml.find("unread.dtd") != std::string::npos)
      continue;
    EXPECT_THAT(CheckXml(Must(Input::Open(entry.path())), {.strict = true}),
                Succeeds());
  }

  const std::shared_ptr<const Store> store = Must(PartitionedDocument::Open(
      files->PathOf("p"), {method, random.Percent(10)}));
  EXPECT_EQ(Must(Restored(*store)), Normalized(subject.xml));
  return SourcesOf(store, files);
}

TestedTechnique By(const std::string& name, Method method) {
  return {name, [method](const Subject& subject) {
            return PartitionAtRandom(subject, method);
          }};
}

INSTANTIATE_TEST_SUITE_P(Partition, SameAnswers,
                         testing::Values(By("Copying", Method::kCopying),
                                         By("Published", Method::kPublished)),
                         TechniqueName);

// Those that the published plan and copying take, on documents that allow them.
TEST(SameAnswersToPlainPaths, HoldsForEveryMethod) {
  for (const uint64_t seed : Seeds(120)) {
    Random random(seed);
    Subject subject = {RandomXml(random, random.Between(5, 60)), {}, seed};
    subject.xml = absl::StrReplaceAll(subject.xml,
                                      {{"xmlns=", "z1="}, {"xmlns =", "z1 ="}});
    for (const char* xpath : {"//a", "//b", "//c", "/r/a", "/r/b/a", "/r/*/*",
                              "//a/b", "//a//c", "//p:a", "//*", "/r"}) {
      subject.queries.push_back(Must(Query::Compile(xpath)));
    }
    ASSERT_EQ(FirstDifference(
                  By("", seed % 2 == 0 ? Method::kPublished : Method::kCopying),
                  subject),
              "");
  }
}

}  // namespace
}  // namespace xylem::partition
