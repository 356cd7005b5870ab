#include "xmlcore/io/decompress.h"

#include <sys/resource.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "absl/base/config.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

// Gives its bytes in two parts, the first of which Peek has already taken.
std::unique_ptr<PeekableSource> CutAt(std::string_view bytes, size_t cut) {
  class Memory final : public ByteSource {
   public:
    explicit Memory(std::string_view bytes) : rest_(bytes) {}
    absl::StatusOr<size_t> Read(std::span<char> buffer) override {
      const size_t size = rest_.copy(buffer.data(), buffer.size());
      rest_.remove_prefix(size);
      return size;
    }

   private:
    std::string_view rest_;
  };
  auto source =
      std::make_unique<PeekableSource>(std::make_unique<Memory>(bytes));
  source->Peek(cut);
  return source;
}

std::string Drain(ByteSource& source, size_t step) {
  std::string all;
  std::string block(step, '\0');
  while (const size_t size = Must(source.Read(block)))
    all.append(block, 0, size);
  return all;
}

// With the optional extra field, name and comment of RFC 1952.
std::string WithFullHeader(std::string member) {
  member[3] = 4 | 8 | 16;
  return member.insert(10, std::string("\6\0BC\2\0xyname.xml\0note\0", 22));
}

TEST(Decompress, GivesTheSameWhereverInputAndOutputAreCut) {
  Random random(1);
  std::string text;
  while (text.size() < 600) text += random.Pick({"<a>", "</a>", "text", "ä"});
  const std::string gzip = Cat(WithFullHeader(Gzipped(text)), Gzipped(""),
                               WithFullHeader(Gzipped("x")), Gzipped(text));
  const std::string zstd =
      Cat(Zstded(text), Zstded(""), Zstded("x"), Zstded(text));
  const std::string expected = Cat(text, "x", text);

  for (const size_t step : {1, 7, 600, 100000}) {
    for (size_t cut = 1; cut < gzip.size(); ++cut)
      ASSERT_EQ(Drain(*Gunzip(CutAt(gzip, cut)), step), expected) << cut;
    for (size_t cut = 1; cut < zstd.size(); ++cut)
      ASSERT_EQ(Drain(*Unzstd(CutAt(zstd, cut)), step), expected) << cut;
  }
}

TEST(Decompress, OtherBytesAfterTheDataAreAnErrorOrAWarningWhereverItIsCut) {
  for (const auto& [pack, unpack] :
       {std::pair(&Gzipped, &Gunzip), std::pair(&Zstded, &Unzstd)}) {
    for (const std::string& tail :
         {std::string("\n"), std::string("\0\0\0more text", 12)}) {
      const std::string bytes = Cat(pack("one"), pack("two"), tail);
      for (size_t cut = 1; cut <= bytes.size(); ++cut) {
        std::string text;
        EXPECT_THAT(ReadAll(*unpack(CutAt(bytes, cut)), 100, text),
                    FailsWith("there are other bytes after the"));
        EXPECT_EQ(text, "onetwo");

        int warnings = 0;
        const auto lenient = IgnoringTrailingBytes(
            std::make_unique<PeekableSource>(unpack(CutAt(bytes, cut))),
            [&](const std::string&) { ++warnings; });
        EXPECT_EQ(Drain(*lenient, 4) + Drain(*lenient, 4), "onetwo");
        EXPECT_EQ(warnings, 1);
      }
    }
  }
}

TEST(Decompress, TheStartOfAnotherMemberIsNotIgnored) {
  for (const auto& [pack, unpack] :
       {std::pair(&Gzipped, &Gunzip), std::pair(&Zstded, &Unzstd)}) {
    const std::string member = pack("text");
    for (size_t size = 1; size < member.size(); ++size) {
      const std::string bytes = member + member.substr(0, size);
      std::string text;
      EXPECT_THAT(
          ReadAll(*IgnoringTrailingBytes(
                      std::make_unique<PeekableSource>(unpack(CutAt(bytes, 1))),
                      nullptr),
                  100, text),
          FailsWith("data is cut short"))
          << size;
    }
  }
}

// A member as bgzip writes it, with its size in the extra field.
std::string Bgzipped(std::string_view text) {
  std::string member = Gzipped(text);
  member[3] = 4;
  const size_t last = member.size() + 7;
  return member.insert(10, Cat(std::string("\6\0BC\2\0", 6),
                               std::string{static_cast<char>(last),
                                           static_cast<char>(last >> 8)}));
}

TEST(Decompress, ManyThreadsGiveTheSameBytesAndTheSameError) {
  Random random(1);
  for (const auto& [pack, unpack] :
       {std::pair(&Bgzipped, &Gunzip), std::pair(&Zstded, &Unzstd)}) {
    std::string whole;
    std::string packed;
    for (int i = 0; i < 60; ++i) {
      std::string text;
      for (size_t words = random.Below(1500); words > 0; --words)
        text += Cat(random.Next());
      packed += pack(text);
      whole += text;
    }
    const auto read = [unpack = unpack](std::string_view bytes, int threads) {
      const auto source = unpack(CutAt(bytes, 1));
      source->UseThreads(threads);
      std::string text;
      const absl::Status status = ReadAll(*source, text.max_size(), text);
      return Cat(text, status.message());
    };
    EXPECT_TRUE(read(packed, 3) == whole);

    // What comes out of a damaged member before its error may differ.
    for (int i = 0; i < 10; ++i) {
      std::string damaged = packed;
      const size_t at = random.Between(100, packed.size() - 1);
      damaged[at] ^= 0x55;
      if (i % 2 == 0) damaged.resize(at);
      const std::string alone = read(damaged, 1);
      const std::string shared = read(damaged, 3);
      EXPECT_EQ(shared.substr(shared.find_last_of("0123456789")).substr(1),
                alone.substr(alone.find_last_of("0123456789")).substr(1));
      if (i % 2 == 0) {
        EXPECT_TRUE(shared == alone);
      }
    }
  }
}

// "x" in a frame that asks for a window of 2^`bits` bytes (RFC 8878).
absl::Status ReadFrameWithWindow(int bits) {
  std::string frame("\x28\xB5\x2F\xFD\0?\x09\0\0x", 10);
  frame[5] = static_cast<char>((bits - 10) << 3);
  std::string text;
  return ReadAll(*Unzstd(CutAt(frame, 1)), 1, text);
}

TEST(Decompress, AWindowOverTheLimitIsNoDamage) {
  EXPECT_THAT(ReadFrameWithWindow(20), Succeeds());
  EXPECT_THAT(ReadFrameWithWindow(32), FailsWith("larger than the limit"));
}

[[noreturn]] void ReadTwoGibibytesInOne() {
  const rlimit limit = {1 << 30, 1 << 30};
  setrlimit(RLIMIT_AS, &limit);
  std::fputs(ReadFrameWithWindow(31).ToString().c_str(), stderr);
  std::_Exit(0);
}

TEST(DecompressDeathTest, RunningOutOfMemoryIsNoDamage) {
#if defined(ABSL_HAVE_ADDRESS_SANITIZER) || defined(ABSL_HAVE_THREAD_SANITIZER)
  GTEST_SKIP() << "the sanitizers need all of the address space";
#endif
  EXPECT_EXIT(ReadTwoGibibytesInOne(), testing::ExitedWithCode(0),
              "RESOURCE_EXHAUSTED: out of memory");
}

}  // namespace
}  // namespace xylem
