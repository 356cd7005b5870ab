#include "xmlcore/store/store_file.h"

#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "xmlcore/io/input.h"
#include "xmlcore/io/locked_file.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

using Contents = std::vector<std::string>;

StoreFormat Format() { return {"example", 1}; }
Contents Sample() {
  return {"bytes", "", "eight by", std::string(100, '\xAB')};
}

absl::Status Write(const std::string& path, const Contents& blocks,
                   const StoreFormat& format = Format()) {
  const auto writer = Must(StoreWriter::Create(path, format));
  for (const std::string& block : blocks) writer->Add(block);
  return writer->Commit();
}

Contents Read(const std::string& path) {
  const auto reader = Must(StoreReader::Open(path, Format()));
  Must(reader->Verify());
  Contents blocks;
  for (uint64_t i = 0; i < reader->block_count(); ++i)
    blocks.emplace_back(Must(reader->Block(i)));
  return blocks;
}

class StoreFile : public testing::Test {
 protected:
  void SetUp() override { Must(Write(path_, Sample())); }

  ptrdiff_t FileCount() const {
    return std::distance(std::filesystem::directory_iterator(files_.path()),
                         {});
  }

  ScratchDirectory files_;
  const std::string path_ = files_.PathOf("a.store");
};

TEST_F(StoreFile, GivesBackItsBlocksAndReadsOnlyThoseAskedFor) {
  EXPECT_EQ(Read(path_), Sample());
  const auto reader = Must(StoreReader::Open(path_, Format()));
  EXPECT_EQ(Must(reader->Block(0)), "bytes");
  EXPECT_EQ(reader->bytes_read(), 5);
  EXPECT_THAT(reader->Block(4), FailsWith("block 4"));
}

TEST_F(StoreFile, OpensTheGoldenStoreOfVersionOne) {
  EXPECT_EQ(Read("xmlcore/store/testdata/version-1.store"), Sample());
}

TEST_F(StoreFile, NoticesEveryFlippedBitAndNeverGivesWrongBytes) {
  const std::string good = Must(ReadWholeFile(path_));
  for (size_t bit = 0; bit < 8 * good.size(); ++bit) {
    std::string bad = good;
    bad[bit / 8] = static_cast<char>(bad[bit / 8] ^ 1 << bit % 8);
    const auto reader = StoreReader::FromMemory(bad, Format());
    if (!reader.ok()) continue;
    EXPECT_THAT((*reader)->Verify(), FailsWith("damaged")) << bit;
    for (uint64_t i = 0; i < Sample().size(); ++i) {
      const auto block = (*reader)->Block(i);
      EXPECT_TRUE(!block.ok() || *block == Sample()[i]) << bit;
    }
  }
}

TEST_F(StoreFile, NoticesEveryCut) {
  const std::string good = Must(ReadWholeFile(path_));
  for (size_t size = 0; size < good.size(); ++size) {
    EXPECT_THAT(
        StoreReader::Open(files_.Write("cut", good.substr(0, size)), Format()),
        FailsWith(size < 8 ? "not a Xylem store" : "cut short"));
  }
}

TEST_F(StoreFile, RefusesAnotherKindAndANewerVersion) {
  EXPECT_THAT(StoreReader::Open(path_, {"other", 1}),
              FailsWith("of the kind 'example'"));
  EXPECT_EQ(Must(StoreReader::Open(path_, {"example", 2}))->version(), 1);
  Must(Write(path_, {}, {"example", 2}));
  EXPECT_THAT(StoreReader::Open(path_, Format()), FailsWith("newer format"));
}

TEST_F(StoreFile, AKilledWriterLeavesTheOldStoreWhole) {
  const auto write_and_die = [&] {
    const auto writer = Must(StoreWriter::Create(path_, Format()));
    writer->Add(std::string(1 << 20, 'x'));
    raise(SIGKILL);
  };
  EXPECT_EXIT(write_and_die(), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(Read(path_), Sample());
}

TEST_F(StoreFile, AFullDiskIsAnErrorAndLeavesTheOldStoreWhole) {
  const auto write_past_the_limit = [&] {
    const rlimit limit = {4096, 4096};
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, SIG_IGN);
    _exit(Write(path_, {std::string(1 << 20, 'x')}).ok() ? 0 : 1);
  };
  EXPECT_EXIT(write_past_the_limit(), testing::ExitedWithCode(1), "");
  EXPECT_EQ(Read(path_), Sample());
  EXPECT_EQ(FileCount(), 1);
}

class GrowingStoreFile : public StoreFile {
 protected:
  void SetUp() override {
    Must(Write(path_, Sample(), {"example", 1, /*grows=*/true}));
  }

  void Extend(const std::string& block) const {
    const auto file = Must(LockedFile::Open(path_));
    const auto writer = Must(
        StoreWriter::Extend(*file, *Must(StoreReader::Open(path_, Format()))));
    writer->Add(block);
    Must(writer->Commit());
  }
};

TEST_F(GrowingStoreFile, ShowsItsLastPartAndKeepsTheOthers) {
  const auto before = Must(StoreReader::Open(path_, Format()));
  Extend("more");
  for (const std::string& path :
       {path_, std::string("xmlcore/store/testdata/version-2.store")}) {
    EXPECT_EQ(Read(path), std::vector<std::string>{"more"});
    const auto after = Must(StoreReader::Open(path, Format()));
    EXPECT_EQ(Must(Must(after->PartEndingAt(before->size()))->Block(0)),
              "bytes");
  }
  EXPECT_EQ(Must(before->Block(0)), "bytes");
}

TEST_F(GrowingStoreFile, NeverFallsBackToAnEarlierPartAfterDamage) {
  Extend("more");
  const std::string good = Must(ReadWholeFile(path_));
  for (size_t bit = 0; bit < 8 * good.size(); ++bit) {
    std::string bad = good;
    bad[bit / 8] = static_cast<char>(bad[bit / 8] ^ 1 << bit % 8);
    const auto reader = StoreReader::FromMemory(bad, Format());
    EXPECT_FALSE(reader.ok() && (*reader)->Verify().ok()) << bit;
    EXPECT_FALSE(
        StoreReader::FromMemory(good.substr(0, bit / 8), Format()).ok())
        << bit;
  }
}

TEST_F(GrowingStoreFile, IgnoresAndThenDropsWhatAKilledWriterLeft) {
  files_.Write("left", Must(ReadWholeFile(path_)) + std::string(5000, 'x'));
  std::filesystem::rename(files_.PathOf("left"), path_);
  EXPECT_EQ(Read(path_), Sample());
  Extend("more");
  EXPECT_EQ(Must(StoreReader::Open(path_, Format()))->size(),
            std::filesystem::file_size(path_));
}

TEST_F(StoreFile, DoesNotReplaceADirectory) {
  EXPECT_THAT(StoreWriter::Create(files_.path(), Format()),
              FailsWith("Is a directory"));
}

}  // namespace
}  // namespace xylem
