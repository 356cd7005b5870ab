// Ours: the B+-tree against a sorted set.

#include "index/b_plus_tree.h"

#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/tree/node.h"

namespace xylem::index {
namespace {

class Built {
 public:
  Built(const std::set<std::string>& keys, size_t page_bytes,
        size_t shareable) {
    const std::string path = files_.PathOf("tree");
    const auto file = Must(StoreWriter::Create(path, {"test"}));
    BPlusTreeWriter writer(*file, page_bytes);
    for (const std::string& key : keys) writer.Add(key, shareable);
    const TreeShape shape = writer.Finish();
    Must(file->Commit());
    blocks.emplace(path, Must(StoreReader::Open(path, {"test"})));
    tree.emplace(*blocks, shape);
  }

  std::optional<Blocks> blocks;
  std::optional<BPlusTree> tree;

 private:
  ScratchDirectory files_;
};

std::string RandomKey(Random& random) {
  std::string key;
  for (uint64_t left = random.Between(1, random.Percent(2) ? 200 : 8); left > 0;
       --left)
    key += random.OneOf({'\0', 'a', 'b', '\xFF'});
  return key;
}

TEST(BPlusTree, SeeksAndScansLikeASortedSet) {
  for (const uint64_t seed : Seeds(30)) {
    Random random(seed);
    std::set<std::string> keys;
    for (uint64_t left = seed == 1 ? 0 : random.Below(2000); left > 0; --left)
      keys.insert(RandomKey(random));
    const Built built(keys, random.OneOf<size_t>({32, 64, 512}),
                      random.OneOf<size_t>({0, 3, kNoLimit}));

    std::set<std::string> probes;
    while (probes.size() < 50) probes.insert(RandomKey(random));
    BPlusTree::Cursor moving(*built.tree, "");
    for (const std::string& probe : probes) {
      BPlusTree::Cursor fresh(*built.tree, probe);
      moving.SkipTo(probe);
      auto expected = keys.lower_bound(probe);
      ASSERT_EQ(moving.valid() ? moving.key() : "none",
                expected != keys.end() ? *expected : "none");
      for (int i = 0; i < 20 && expected != keys.end(); ++i, fresh.Next())
        ASSERT_EQ(fresh.key(), *expected++);
      ASSERT_EQ(fresh.valid(), expected != keys.end());
    }
    EXPECT_THAT(built.blocks->status(), Succeeds());
  }
}

TEST(BPlusTree, ReadsOnePageForEachLevelAndThenFollowsTheLeaves) {
  std::set<std::string> keys;
  for (int i = 1000; i < 2000; ++i) keys.insert(Cat(i, std::string(12, 'x')));
  const Built built(keys, 64, 0);
  const TreeShape& shape = built.tree->shape();
  ASSERT_EQ(shape.leaves, 500);

  // Whole keys as separators would make it twice as high.
  EXPECT_LE(shape.height, 5);
  BPlusTree::Cursor cursor(*built.tree, "");
  EXPECT_EQ(built.tree->page_reads(), shape.height);
  while (cursor.valid()) cursor.Next();
  EXPECT_EQ(built.tree->page_reads(), shape.height + shape.leaves - 1);
  EXPECT_EQ(built.tree->Estimate("1100", "1300"), 200);
}

}  // namespace
}  // namespace xylem::index
