// header     magic[8] container_version:u32 version:u32 kind[8] checksum:u64
// blocks     each padded with zeros to a multiple of 8 bytes
// directory  for each block: offset:u64 size:u64 checksum:u64
// footer     directory_offset:u64 block_count:u64 checksum:u64
//
// The directory has no checksum of its own, so opening need not read it. A
// block's checksum is seeded with its number, and so vouches for its entry too.
//
// A file that grows has version 2. After the header comes a slot, size:u64
// checksum:u64, which says where the last part ends. A part has blocks, a
// directory and a footer, which also has the offset of the part's start.

#include "xmlcore/store/store_file.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "absl/status/status.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/descriptor.h"
#include "xmlcore/store/checksum.h"

namespace xylem {
namespace {

// As in PNG, a transfer that drops the high bit or changes line ends spoils it.
constexpr std::string_view kMagic = "\x89XYLEM\r\n";
constexpr uint32_t kFixedVersion = 1;
constexpr uint32_t kGrowingVersion = 2;
constexpr size_t kKindSize = 8;
constexpr size_t kHeaderSize = 32;
constexpr size_t kEntrySize = 24;
constexpr size_t kSlotSize = 16;
constexpr size_t kHeadSize = kHeaderSize + kSlotSize;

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

std::string SlotFor(uint64_t size) {
  std::string slot;
  PutFixed(slot, size);
  return Sealed(std::move(slot));
}

// A block that has strayed into another part fails its checksum too.
uint64_t SeedOf(uint64_t number, bool grows, uint64_t start) {
  return grows ? start + number : number;
}

// A copy, since a writer may change the slot; also while it is being copied.
std::string ReadHead(int descriptor) {
  constexpr int kAttempts = 100;
  std::string head;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    head.resize(kHeadSize);
    head.resize(
        std::max<ssize_t>(pread(descriptor, head.data(), kHeadSize, 0), 0));
    if (head.size() < kHeadSize ||
        FixedAt<uint32_t>(head, 8) != kGrowingVersion ||
        IsSealed(std::string_view(head).substr(kHeaderSize)))
      break;
    sched_yield();
  }
  return head;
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
  PutFixed(header, format.grows ? kGrowingVersion : kFixedVersion);
  PutFixed(header, format.version);
  header += format.kind;
  header.append(kKindSize - format.kind.size(), '\0');
  file->output().Write(Sealed(header));
  if (format.grows) file->output().Write(SlotFor(0));

  std::unique_ptr<StoreWriter> writer(
      new StoreWriter(format.grows, format.grows ? kHeadSize : kHeaderSize));
  writer->output_ = &file->output();
  writer->new_file_ = std::move(file);
  return writer;
}

absl::StatusOr<std::unique_ptr<StoreWriter>> StoreWriter::Extend(
    LockedFile& file, const StoreReader& last) {
  XYLEM_RETURN_IF_ERROR(file.CutTo(last.size()));  // A killed writer's part.
  std::unique_ptr<StoreWriter> writer(new StoreWriter(true, last.size()));
  writer->old_file_ = &file;
  writer->output_ = &writer->appended_.emplace(
      [&file](std::string_view bytes) { return file.Append(bytes); });
  return writer;
}

StoreWriter::~StoreWriter() {
  if (old_file_ != nullptr) old_file_->CutTo(start_).IgnoreError();
}

uint64_t StoreWriter::block_count() const {
  return directory_.size() / kEntrySize;
}

uint64_t StoreWriter::Add(std::string_view block) {
  const uint64_t number = block_count();
  PutFixed(directory_, end_);
  PutFixed(directory_, block.size());
  PutFixed(directory_, Checksum(block, SeedOf(number, grows_, start_)));

  const std::string_view padding = PaddingAfter(block.size());
  output_->Write(block);
  output_->Write(padding);
  end_ += block.size() + padding.size();
  return number;
}

absl::Status StoreWriter::Commit() {
  std::string footer;
  PutFixed(footer, end_);
  PutFixed(footer, block_count());
  if (grows_) PutFixed(footer, start_);
  footer = Sealed(std::move(footer));
  output_->Write(directory_);
  output_->Write(footer);
  XYLEM_RETURN_IF_ERROR(output_->Flush());

  const std::string slot = SlotFor(end_ + directory_.size() + footer.size());
  // From here on a reader may have the part, so it must not be cut off.
  if (old_file_ != nullptr)
    return std::exchange(old_file_, nullptr)->Publish(kHeaderSize, slot);
  if (grows_) XYLEM_RETURN_IF_ERROR(new_file_->Overwrite(kHeaderSize, slot));
  return new_file_->Commit();
}

absl::StatusOr<std::unique_ptr<StoreReader>> StoreReader::Open(
    const std::string& path, const StoreFormat& format) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!file.is_open()) return SystemError(path);

  // In this order, the file is at least as long as its slot says.
  const std::string head = ReadHead(file.get());
  struct stat status = {};
  const bool is_file =
      fstat(file.get(), &status) == 0 && S_ISREG(status.st_mode);
  const size_t size = is_file ? status.st_size : 0;
  void* const data =
      size == 0 ? nullptr
                : mmap(nullptr, size, PROT_READ, MAP_SHARED, file.get(), 0);
  if (data == MAP_FAILED) return SystemError(path);

  std::shared_ptr<void> mapping(data, [size](void* start) {
    if (start != nullptr) munmap(start, size);
  });
  std::unique_ptr<StoreReader> reader(new StoreReader(
      path, {static_cast<const char*>(data), size}, std::move(mapping)));
  XYLEM_RETURN_IF_ERROR(reader->ReadHeader(head, format));
  return reader;
}

absl::StatusOr<std::unique_ptr<StoreReader>> StoreReader::FromMemory(
    std::string_view bytes, const StoreFormat& format) {
  std::unique_ptr<StoreReader> reader(
      new StoreReader("memory", bytes, nullptr));
  XYLEM_RETURN_IF_ERROR(reader->ReadHeader(bytes, format));
  return reader;
}

absl::StatusOr<std::unique_ptr<StoreReader>> StoreReader::PartEndingAt(
    uint64_t size) const {
  if (!grows_ || size > bytes_.size()) return Damaged("a reference to a part");
  std::unique_ptr<StoreReader> part(
      new StoreReader(name_, bytes_.substr(0, size), mapping_));
  part->version_ = version_;
  part->grows_ = true;
  XYLEM_RETURN_IF_ERROR(part->ReadFooter());
  return part;
}

absl::Status StoreReader::ReadHeader(std::string_view head,
                                     const StoreFormat& format) {
  if (!LooksLikeStore(head))
    return BadData(name_, ": this is not a Xylem store");
  if (head.size() < kHeadSize)
    return BadData(name_, ": the store is cut short");
  if (!IsSealed(head.substr(0, kHeaderSize))) return Damaged("its header");

  const std::string_view kind = KindOfStore(head);
  if (kind != format.kind) {
    return BadData(name_, ": this is a store of the kind ", Quoted(kind),
                   ", not ", Quoted(format.kind));
  }
  const auto container = FixedAt<uint32_t>(head, 8);
  version_ = FixedAt<uint32_t>(head, 12);
  if (container > kGrowingVersion || version_ > format.version) {
    return absl::FailedPreconditionError(Cat(
        name_,
        ": the store has a newer format than this version of Xylem can read"));
  }

  grows_ = container == kGrowingVersion;
  if (grows_) {
    if (!IsSealed(head.substr(kHeaderSize, kSlotSize)))
      return Damaged("its header");
    const uint64_t size = FixedAt(head, kHeaderSize);
    if (size > bytes_.size()) return BadData(name_, ": the store is cut short");
    bytes_ = bytes_.substr(0, size);
  }
  return ReadFooter();
}

absl::Status StoreReader::ReadFooter() {
  const size_t footer_size = grows_ ? 32 : 24;
  const size_t first_start = grows_ ? kHeadSize : kHeaderSize;
  if (bytes_.size() < first_start + footer_size)
    return BadData(name_, ": the store is cut short");

  const size_t footer = bytes_.size() - footer_size;
  directory_ = FixedAt(bytes_, footer);
  const uint64_t count = FixedAt(bytes_, footer + 8);
  start_ = grows_ ? FixedAt(bytes_, footer + 16) : kHeaderSize;
  if (!IsSealed(bytes_.substr(footer)) || start_ < first_start ||
      directory_ < start_ || directory_ > footer ||
      count > footer / kEntrySize ||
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
  if (offset < start_ || offset % 8 != 0 || offset > directory_ ||
      size > directory_ - offset) {
    return Damaged(Cat("the entry of block ", number));
  }

  const std::string_view block = bytes_.substr(offset, size);
  if (checked_[number].load(std::memory_order_relaxed)) return block;
  if (Checksum(block, SeedOf(number, grows_, start_)) !=
      FixedAt(bytes_, entry + 16)) {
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
  XYLEM_RETURN_IF_ERROR(VerifyPart());
  for (uint64_t end = start_; end > kHeadSize;) {
    XYLEM_ASSIGN_OR_RETURN(const auto part, PartEndingAt(end));
    XYLEM_RETURN_IF_ERROR(part->VerifyPart());
    end = part->start_;
  }
  return absl::OkStatus();
}

absl::Status StoreReader::VerifyPart() const {
  size_t offset = start_;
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
