#include "xmlcore/io/temporary_directory.h"

#include <csignal>
#include <filesystem>
#include <fstream>
#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

size_t EntriesOf(const std::string& directory) {
  return std::distance(fs::directory_iterator(directory), {});
}

TEST(TemporaryDirectory, GoesWithItsOwner) {
  const ScratchDirectory parent;
  std::ofstream(Must(TemporaryDirectory::Create(parent.path()))->PathOf("file"))
      << "x";
  EXPECT_EQ(EntriesOf(parent.path()), 0);
}

TEST(TemporaryDirectory, RemovesOnlyThoseOfKilledOwners) {
  const ScratchDirectory parent;
  const std::string users = parent.Write("xylem-temporary-mine/notes", "x");
  const auto living = Must(TemporaryDirectory::Create(parent.path()));
  const auto die = [&] {
    const auto doomed = TemporaryDirectory::Create(parent.path());
    raise(SIGKILL);
  };
  EXPECT_EXIT(die(), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(EntriesOf(parent.path()), 3);

  Must(TemporaryDirectory::Create(parent.path()));
  EXPECT_EQ(EntriesOf(parent.path()), 2);
  EXPECT_TRUE(fs::exists(users));
  EXPECT_TRUE(fs::exists(living->path()));
}

TEST(TemporaryDirectory, NamesAPlaceThatItCannotUse) {
  const ScratchDirectory parent;
  EXPECT_THAT(TemporaryDirectory::Create(parent.PathOf("none")).status(),
              FailsWith("none: cannot make"));
}

}  // namespace
}  // namespace xylem
