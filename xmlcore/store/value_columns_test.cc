#include "xmlcore/store/value_columns.h"

#include <memory>
#include <string>
#include <vector>

#include "gtest/gtest.h"
#include "xmlcore/base/random.h"
#include "xmlcore/store/value_joiner.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

struct Setting {
  size_t block_bytes;
  int threads;
};

// Enough bytes that do not compress for several threads to have work.
class ValueColumnsTest : public testing::TestWithParam<Setting> {
 protected:
  static constexpr uint32_t kPaths = 5;
  static constexpr uint32_t kValues = 4000;

  ValueColumnsTest() {
    const std::string path = files_.PathOf("values");
    const auto file = Must(StoreWriter::Create(path, {"values"}));
    ValueColumnWriter writer(*file, {.block_bytes = GetParam().block_bytes,
                                     .level = 1,
                                     .memory_bytes = 4 * GetParam().block_bytes,
                                     .threads = 1});
    for (uint32_t i = 0; i < kPaths * kValues; ++i) {
      std::string& value =
          written_[i % kPaths].emplace_back(random_.Below(200), ' ');
      for (char& byte : value) byte = static_cast<char>(random_.Below(256));
      writer.Add(i % kPaths, value);
    }
    directory_ = writer.Finish();
    Must(file->Commit());

    blocks_ = std::make_unique<Blocks>(
        path, Must(StoreReader::Open(path, {"values"})));
    ByteCursor cursor(directory_);
    values_ =
        std::make_unique<ValueColumns>(*blocks_, cursor, GetParam().threads);
  }

  const ScratchDirectory files_;
  Random random_{1};
  std::vector<std::string> written_[kPaths];
  std::string directory_;
  std::unique_ptr<Blocks> blocks_;
  std::unique_ptr<ValueColumns> values_;
};

TEST_P(ValueColumnsTest, JoinsValuesInAnyOrder) {
  for (const uint32_t stride : {1, 7, 1}) {
    Arena arena;
    ValueJoiner joiner(*values_, arena);
    std::vector<std::string> expected(kValues);
    for (uint32_t i = 0; i < kValues; ++i) {
      for (uint64_t pieces = random_.Below(4); pieces > 0; --pieces) {
        const ValuePlace place = {static_cast<PathId>(random_.Below(kPaths)),
                                  i * stride % kValues};
        joiner.Add(place);
        expected[i] += written_[place.path][place.ordinal];
      }
      joiner.EndString();
    }
    EXPECT_TRUE(std::ranges::equal(joiner.Finish(), expected)) << stride;
  }
  EXPECT_TRUE(blocks_->status().ok());
}

TEST_P(ValueColumnsTest, APlaceBeyondAColumnIsDamage) {
  const ValuePlace places[] = {{0, 0}, {1, 700}, {0, kValues}, {kPaths, 0}};
  std::vector<std::string> found;
  values_->ForEach(places,
                   [&](std::string_view value) { found.emplace_back(value); });
  EXPECT_EQ(found, (std::vector<std::string>{written_[0][0], written_[1][700],
                                             "", ""}));
  EXPECT_EQ(blocks_->status().code(), absl::StatusCode::kDataLoss);
}

INSTANTIATE_TEST_SUITE_P(Settings, ValueColumnsTest,
                         testing::Values(Setting{4096, 1}, Setting{4096, 3},
                                         Setting{150'000, 3}));

}  // namespace
}  // namespace xylem
