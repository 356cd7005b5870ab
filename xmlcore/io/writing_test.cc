// Files and directories that appear whole, and those that go again.

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_directory.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/temporary_directory.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

namespace fs = std::filesystem;

size_t EntriesOf(const std::string& directory) {
  return std::distance(fs::directory_iterator(directory), {});
}

std::string Contents(const std::string& path) {
  return Must(ReadWholeFile(path));
}

struct stat StatusAt(const std::string& path) {
  struct stat status = {};
  EXPECT_EQ(stat(path.c_str(), &status), 0) << path;
  return status;
}

absl::Status Write(absl::StatusOr<std::unique_ptr<AtomicFile>> file,
                   std::string_view bytes) {
  XYLEM_RETURN_IF_ERROR(file.status());
  (*file)->output().Write(bytes);
  return (*file)->Commit();
}

auto Named(const std::string& path) {
  return AtomicFile::Create(path, AtomicFile::Naming::kAlways);
}

absl::Status WriteDirectory(const std::string& path, const std::string& name) {
  XYLEM_ASSIGN_OR_RETURN(
      const auto directory,
      AtomicDirectory::Create(path, [](const std::string&) { return true; }));
  fs::create_directories(fs::path(directory->PathOf(name)).parent_path());
  XYLEM_RETURN_IF_ERROR(WriteFileAtomically(directory->PathOf(name), name));
  return directory->Commit();
}

TEST(AtomicFile, AppendsThroughADescriptorButNeverReplacesItsFile) {
  const ScratchDirectory scratch;
  const std::string log = scratch.Write("log", "old ");
  const int descriptor = open(log.c_str(), O_WRONLY | O_APPEND);
  const std::string link = scratch.PathOf("link");
  fs::create_symlink(Cat("/dev/fd/", descriptor), link);

  for (const std::string& path :
       {Cat("/dev/fd/", descriptor), Cat("/proc/self/fd/", descriptor), link}) {
    EXPECT_THAT(Write(AtomicFile::CreateOrStream(path), "x"), Succeeds());
    EXPECT_THAT(AtomicFile::Create(path).status(),
                FailsWith("cannot be streamed"));
    EXPECT_THAT(WriteDirectory(path, "a"), FailsWith("cannot be streamed"));
  }
  close(descriptor);
  EXPECT_EQ(Contents(log), "old xxx");
  EXPECT_THAT(AtomicFile::CreateOrStream(link).status(), FailsWith("link: "));
}

TEST(AtomicFile, StreamsIntoANamedPipe) {
  const ScratchDirectory scratch;
  const std::string pipe = scratch.PathOf("pipe");
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
  EXPECT_THAT(Write(AtomicFile::CreateOrStream(pipe), "abc"), Succeeds());

  std::string bytes(3, ' ');
  EXPECT_EQ(read(reader, bytes.data(), bytes.size()), 3);
  EXPECT_EQ(bytes, "abc");
  EXPECT_TRUE(fs::is_fifo(pipe));
  close(reader);
}

TEST(AtomicFile, FollowsDanglingLinksButNoLoop) {
  const ScratchDirectory scratch;
  fs::create_directory(scratch.PathOf("sub"));
  fs::create_symlink("sub/second", scratch.PathOf("first"));
  fs::create_symlink("file", scratch.PathOf("sub/second"));
  Must(WriteFileAtomically(scratch.PathOf("first"), "x"));
  EXPECT_EQ(Contents(scratch.PathOf("sub/file")), "x");

  fs::create_symlink("made", scratch.PathOf("directory"));
  Must(WriteDirectory(scratch.PathOf("directory/"), "a"));
  EXPECT_EQ(Contents(scratch.PathOf("made/a")), "a");

  fs::create_symlink("loop", scratch.PathOf("loop"));
  EXPECT_THAT(WriteFileAtomically(scratch.PathOf("loop"), "x"),
              FailsWith("Too many levels"));
}

TEST(AtomicFile, KeepsTheModeAndLeavesNothingElse) {
  const ScratchDirectory scratch;
  const std::string path = scratch.Write("file", "old");
  chmod(path.c_str(), 0640);
  Must(WriteFileAtomically(path, "unnamed"));
  Must(Write(Named(path), "named"));
  Must(Named(path))->output().Write("dropped");

  EXPECT_EQ(Contents(path), "named");
  EXPECT_EQ(StatusAt(path).st_mode & 0777, 0640);
  EXPECT_EQ(EntriesOf(scratch.path()), 1);
}

TEST(AtomicFile, NeverTakesThePlaceOfStandardError) {
  const ScratchDirectory scratch;
  const auto write_and_warn = [&] {
    close(STDERR_FILENO);
    const auto unnamed = Must(AtomicFile::Create(scratch.PathOf("a")));
    const auto named = Must(Named(scratch.PathOf("b")));
    _exit(WriteFully(STDERR_FILENO, "warning", "").ok() ? 1 : 0);
  };
  EXPECT_EXIT(write_and_warn(), testing::ExitedWithCode(0), "");
}

TEST(AtomicFile, RemovesWhatKilledWritersLeftButSparesTheLiving) {
  const ScratchDirectory scratch;
  auto living = Named(scratch.PathOf("living"));
  const fs::path hidden = fs::path((*living)->provisional_path()).parent_path();
  const auto die = [&] {
    const auto first = Named(scratch.PathOf("a"));
    const auto second = Named(scratch.PathOf("b"));
    raise(SIGKILL);
  };
  EXPECT_EXIT(die(), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(EntriesOf(hidden), 3);

  Must(Write(Named(scratch.PathOf("other")), "x"));
  EXPECT_EQ(EntriesOf(hidden), 1);
  Must(Write(std::move(living), "y"));
  EXPECT_EQ(Contents(scratch.PathOf("living")), "y");
  EXPECT_EQ(EntriesOf(scratch.path()), 2);
}

TEST(AtomicFile, GivesAWriterOnAnotherMachineADay) {
  const ScratchDirectory scratch;
  const std::string foreign =
      scratch.Write(Cat(".xylem-partial-", geteuid(), "/_elsewhere-1"), "x");
  Must(Write(Named(scratch.PathOf("file")), "x"));
  ASSERT_TRUE(fs::exists(foreign));

  fs::last_write_time(foreign,
                      fs::last_write_time(foreign) - std::chrono::hours(25));
  Must(Write(Named(scratch.PathOf("file")), "x"));
  EXPECT_EQ(EntriesOf(scratch.path()), 1);
}

TEST(AtomicFile, WritersInOneDirectoryDoNotDisturbEachOther) {
  const ScratchDirectory scratch;
  std::vector<std::jthread> writers(4);
  for (size_t i = 0; i < writers.size(); ++i) {
    writers[i] = std::jthread([&scratch, i] {
      const std::string path = scratch.PathOf(Cat(i));
      for (int round = 0; round < 25; ++round) {
        EXPECT_THAT(
            Write(i % 2 == 0 ? Named(path) : AtomicFile::Create(path), Cat(i)),
            Succeeds());
        EXPECT_EQ(Contents(path), Cat(i));
      }
    });
  }
  writers.clear();
  EXPECT_EQ(EntriesOf(scratch.path()), 4);
}

TEST(AtomicFile, WritesIntoADirectoryThatItCannotList) {
  const ScratchDirectory scratch;
  const auto drop_off = [&] {
    // Root may list anything, and other users may not reach the scratch.
    constexpr uid_t kNobody = 65534;
    std::string box = "/tmp/xylem-box-XXXXXX";
    if (geteuid() == 0 && setuid(kNobody) != 0) box = scratch.PathOf("XXXXXX");
    if (mkdtemp(box.data()) == nullptr) _exit(2);

    chmod(box.c_str(), 0333);
    const bool is_done = WriteFileAtomically(box + "/file", "x").ok() &&
                         Write(Named(box + "/file"), "y").ok() &&
                         WriteDirectory(box + "/directory", "a").ok() &&
                         WriteDirectory(box + "/directory", "b").ok();
    chmod(box.c_str(), 0700);
    const bool is_tidy = EntriesOf(box) == 2;
    fs::remove_all(box);
    _exit(is_done && is_tidy ? 0 : 1);
  };
  EXPECT_EXIT(drop_off(), testing::ExitedWithCode(0), "");
}

TEST(AtomicDirectory, AnExistingOneKeepsItsModeAndItsIdentity) {
  const ScratchDirectory scratch;
  const std::string path = scratch.PathOf("target");
  mkdir(path.c_str(), 0700);
  const int standing_in_it = open(path.c_str(), O_RDONLY);

  for (const std::string name : {"sub/first", "second"}) {
    Must(WriteDirectory(path + "/.", name));
    EXPECT_EQ(StatusAt(path).st_mode & 0777, 0700);
    EXPECT_EQ(faccessat(standing_in_it, name.c_str(), F_OK, 0), 0);
    EXPECT_EQ(Contents(Cat(path, "/", name)), name);
    EXPECT_EQ(EntriesOf(path), 1);
    EXPECT_EQ(EntriesOf(scratch.path()), 1);
  }
  close(standing_in_it);
}

TEST(AtomicDirectory, BringsBackWhatAKilledWriterHadPutAside) {
  const ScratchDirectory scratch;
  scratch.Write(".target.xylem-partial/old/a", "kept");
  Must(AtomicDirectory::Create(scratch.PathOf("target"),
                               [](const std::string&) { return true; }));
  EXPECT_EQ(Contents(scratch.PathOf("target/a")), "kept");
  EXPECT_EQ(EntriesOf(scratch.path()), 1);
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
