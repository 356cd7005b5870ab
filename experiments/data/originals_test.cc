#include "experiments/data/originals.h"

#include <string>
#include <vector>

#include "experiments/harness/process.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem::experiments {
namespace {

std::string Site(size_t bytes) {
  return Cat("<site>", std::string(bytes - 13, ' '), "</site>");
}

// The bytes of what stands in for each factor, or 0.
std::vector<uint64_t> StandIns(const ScratchDirectory& files,
                               const std::vector<double>& factors) {
  std::vector<uint64_t> sizes;
  for (const auto& dataset : Must(OriginalXMarks(files.path(), factors)))
    sizes.push_back(dataset.has_value() ? dataset->bytes : 0);
  return sizes;
}

TEST(OriginalXMarks, TakesEachFileForTheSizeThatItIsNearestTo) {
  const ScratchDirectory files;
  files.Write("a.xml", Site(11'000));
  files.Write("b.xml.gz", Gzipped(Site(15'000)));
  files.Write("c.xml.xz", Must(RunProgram({"xz"}, Site(110'000))));
  files.Write("counts.tsv", "not XML");

  EXPECT_THAT(StandIns(files, {0.0001, 0.0003, 0.001}),
              testing::ElementsAre(11'000, 0, 110'000));
  EXPECT_THAT(StandIns(files, {0.00015}), testing::ElementsAre(15'000));
  EXPECT_THAT(StandIns(files, {0.01}), testing::ElementsAre(0));
}

TEST(OriginalXMarks, NamesWhatItCannotUse) {
  const ScratchDirectory files;
  const std::vector<double> factors = {1};
  EXPECT_THAT(OriginalXMarks(files.PathOf("none"), factors), FailsWith("none"));
  EXPECT_THAT(OriginalXMarks(files.path(), factors), FailsWith("has no .xml"));
  files.Write("shop.xml", "<shop/>");
  EXPECT_THAT(OriginalXMarks(files.path(), factors),
              FailsWith("shop.xml: this is not XMark"));
  files.Write("cut.xml.xz", "x");
  EXPECT_THAT(OriginalXMarks(files.path(), factors), FailsWith("cut.xml.xz"));
}

}  // namespace
}  // namespace xylem::experiments
