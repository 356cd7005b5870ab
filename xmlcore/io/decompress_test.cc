#include "xmlcore/io/decompress.h"

#include <algorithm>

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

}  // namespace
}  // namespace xylem
