// header     magic[8] container_version:u32 version:u32 kind[8] checksum:u64
// blocks     each padded with zeros to a multiple of 8 bytes
// directory  for each block: offset:u64 size:u64 checksum:u64
// footer     directory_offset:u64 block_count:u64 checksum:u64
//
// The directory has no checksum of its own, so opening need not read it. A
// block's checksum is seeded with its number, and so vouches for its entry too.

#include "xmlcore/store/store_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <bit>
#include <cstring>
#include <utility>

#include "absl/status/status.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/store/checksum.h"

namespace xylem {
namespace {

// As in PNG, a transfer that drops the high bit or changes line ends spoils it.
constexpr std::string_view kMagic = "\x89XYLEM\r\n";
constexpr uint32_t kContainerVersion = 1;
constexpr size_t kKindSize = 8;
constexpr size_t kHeaderSize = 32;
constexpr size_t kEntrySize = 24;
constexpr size_t kFooterSize = 24;

std::string Sealed(std::string record) {
  PutFixed(record, Checksum(record));
  return record;
}

bool IsSealed(std::string_view record) {
  const size_t size = record.size() - sizeof(uint64_t);
  return FixedAt(record, size) == Checksum(record.substr(0, size));
}

std::string_view PaddingAfter(uint64_t size) {
  return {"\0\0\0\0\0\0\0", -size % 8};
}

}  // namespace

bool LooksLikeStore(std::string_view head) { return head.starts_with(kMagic); }

std::string_view KindOfStore(std::string_view head) {
  if (!LooksLikeStore(head) || head.size() < kHeaderSize) return {};
  const std::string_view kind = head.substr(16, kKindSize);
  return kind.substr(0, kind.find('\0'));
}

absl::StatusOr<std::unique_ptr<StoreWriter>> StoreWriter::Create(
    const std::string& path, const StoreFormat& format) {
  if (format.kind.empty() || format.kind.size() > kKindSize) {
    return BadArgument("the kind of a store has one to eight characters");
  }
  XYLEM_ASSIGN_OR_RETURN(auto file, AtomicFile::Create(path));
  std::string header(kMagic);
  PutFixed(header, kContainerVersion);
  PutFixed(header, format.version);
  header += format.kind;
  header.append(kKindSize - format.kind.size(), '\0');
  file->output().Write(Sealed(header));
  return std::unique_ptr<StoreWriter>(new StoreWriter(std::move(file)));
}

uint64_t StoreWriter::block_count() const {
  return directory_.size() / kEntrySize;
}

uint64_t StoreWriter::Add(std::string_view block) {
  const uint64_t number = block_count();
  PutFixed(directory_, kHeaderSize + size_);
  PutFixed(directory_, block.size());
  PutFixed(directory_, Checksum(block, number));

  const std::string_view padding = PaddingAfter(block.size());
  file_->output().Write(block);
  file_->output().Write(padding);
  size_ += block.size() + padding.size();
  return number;
}

absl::Status StoreWriter::Commit() {
  std::string footer;
  PutFixed(footer, kHeaderSize + size_);
  PutFixed(footer, block_count());
  file_->output().Write(directory_);
  file_->output().Write(Sealed(footer));
  return file_->Commit();
}

absl::StatusOr<std::unique_ptr<StoreReader>> StoreReader::Open(
    const std::string& path, const StoreFormat& format) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) return SystemError(path);
  struct stat status = {};
  const bool is_file =
      fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  const size_t size = is_file ? status.st_size : 0;
  void* const data =
      size == 0 ? nullptr
                : mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor, 0);
  const int error = errno;
  close(descriptor);
  if (data == MAP_FAILED) return SystemError(path, error);

  std::shared_ptr<void> mapping(data, [size](void* start) {
    if (start != nullptr) munmap(start, size);
  });
  std::unique_ptr<StoreReader> reader(new StoreReader(
      path, {static_cast<const char*>(data), size}, std::move(mapping)));
  XYLEM_RETURN_IF_ERROR(reader->ReadEnds(format));
  return reader;
}

absl::StatusOr<std::unique_ptr<StoreReader>> StoreReader::FromMemory(
    std::string_view bytes, const StoreFormat& format) {
  std::unique_ptr<StoreReader> reader(
      new StoreReader("memory", bytes, nullptr));
  XYLEM_RETURN_IF_ERROR(reader->ReadEnds(format));
  return reader;
}

absl::Status StoreReader::ReadEnds(const StoreFormat& format) {
  if (!LooksLikeStore(bytes_))
    return BadData(name_, ": this is not a Xylem store");
  if (bytes_.size() < kHeaderSize + kFooterSize)
    return BadData(name_, ": the store is cut short");
  if (!IsSealed(bytes_.substr(0, kHeaderSize))) return Damaged("its header");

  const std::string_view kind = KindOfStore(bytes_);
  if (kind != format.kind) {
    return BadData(name_, ": this is a store of the kind ", Quoted(kind),
                   ", not ", Quoted(format.kind));
  }
  version_ = FixedAt<uint32_t>(bytes_, 12);
  if (FixedAt<uint32_t>(bytes_, 8) > kContainerVersion ||
      version_ > format.version) {
    return absl::FailedPreconditionError(Cat(
        name_,
        ": the store has a newer format than this version of Xylem can read"));
  }

  const size_t footer = bytes_.size() - kFooterSize;
  directory_ = FixedAt(bytes_, footer);
  const uint64_t count = FixedAt(bytes_, footer + 8);
  if (!IsSealed(bytes_.substr(footer)) || directory_ < kHeaderSize ||
      directory_ > footer || count > footer / kEntrySize ||
      footer - directory_ != count * kEntrySize) {
    return BadData(name_, ": the store is cut short, or its end is damaged");
  }
  checked_ = std::vector<std::atomic<bool>>(count);
  return absl::OkStatus();
}

absl::StatusOr<std::string_view> StoreReader::Block(uint64_t number) const {
  if (number >= block_count())
    return Damaged(Cat("a reference to block ", number));
  const size_t entry = directory_ + number * kEntrySize;
  const uint64_t offset = FixedAt(bytes_, entry);
  const uint64_t size = FixedAt(bytes_, entry + 8);
  if (offset < kHeaderSize || offset % 8 != 0 || offset > directory_ ||
      size > directory_ - offset) {
    return Damaged(Cat("the entry of block ", number));
  }

  const std::string_view block = bytes_.substr(offset, size);
  if (checked_[number].load(std::memory_order_relaxed)) return block;
  if (Checksum(block, number) != FixedAt(bytes_, entry + 16)) {
    return Damaged(Cat("block ", number, ", from byte ", offset));
  }
  if (!checked_[number].exchange(true)) bytes_read_ += size;
  return block;
}

uint64_t StoreReader::BlockSize(uint64_t number) const {
  return number < block_count()
             ? FixedAt(bytes_, directory_ + number * kEntrySize + 8)
             : 0;
}

absl::Status StoreReader::Verify() const {
  size_t offset = kHeaderSize;
  for (uint64_t number = 0; number < block_count(); ++number) {
    XYLEM_ASSIGN_OR_RETURN(const std::string_view block, Block(number));
    const std::string_view padding = PaddingAfter(block.size());
    if (block.data() != bytes_.data() + offset ||
        !bytes_.substr(offset + block.size()).starts_with(padding)) {
      return Damaged(Cat("the space around block ", number));
    }
    offset += block.size() + padding.size();
  }
  return offset == directory_ ? absl::OkStatus() : Damaged("its directory");
}

absl::Status StoreReader::Damaged(std::string_view part) const {
  return BadData(name_, ": the store is damaged in ", part);
}

}  // namespace xylem
