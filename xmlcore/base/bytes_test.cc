#include "xmlcore/base/bytes.h"

#include <cstdint>
#include <string>
#include <string_view>

#include "gtest/gtest.h"

namespace xylem {
namespace {

TEST(Varint, IsLeb128) {
  std::string bytes;
  PutVarint(bytes, 624485);
  EXPECT_EQ(bytes, "\xE5\x8E\x26");
  EXPECT_EQ(ByteCursor(bytes).Varint(), 624485);

  bytes.clear();
  PutVarint(bytes, ~uint64_t{0});
  EXPECT_EQ(ByteCursor(bytes).Varint(), ~uint64_t{0});
}

TEST(ByteCursor, GivesNothingAfterAFault) {
  for (const std::string_view bad :
       {"\x80",
        "\x05"
        "abc",
        "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x01"}) {
    ByteCursor cursor(bad);
    EXPECT_EQ(cursor.String(), "");
    EXPECT_EQ(cursor.Fixed<uint8_t>(), 0);
    EXPECT_FALSE(cursor.ok());
  }
}

}  // namespace
}  // namespace xylem
