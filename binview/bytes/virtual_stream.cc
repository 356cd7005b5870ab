#include "binview/bytes/virtual_stream.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/byte_source.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/io/temporary_place.h"

namespace xylem::binview {
namespace {

constexpr uint64_t kBlockBytes = uint64_t{1} << 18;

// Fewer bytes are copied, which keeps the table short.
constexpr uint64_t kLeastExtent = 512;

}  // namespace

struct VirtualStream::Files {
  std::string name;
  std::unique_ptr<RandomAccessFile> original;
  std::unique_ptr<RandomAccessFile> temporary;
  int descriptor = -1;  // For writing that.

  ~Files() {
    if (descriptor >= 0) close(descriptor);
  }

  absl::Status CreateTemporary() {
    std::string path = Cat(TemporaryPlace(), "/xylem-XXXXXX");
    const int created = mkostemp(path.data(), O_CLOEXEC);
    if (created < 0) return SystemError(path);
    absl::StatusOr<std::unique_ptr<RandomAccessFile>> opened =
        RandomAccessFile::Open(path);
    unlink(path.c_str());
    if (!opened.ok()) {
      close(created);
      return opened.status();
    }
    descriptor = created;
    temporary = *std::move(opened);
    return absl::OkStatus();
  }
};

absl::StatusOr<VirtualStream> VirtualStream::Open(Input input,
                                                  const std::string& path) {
  VirtualStream stream(std::make_shared<Files>());
  const std::shared_ptr<const InputInfo> info = input.info();
  stream.files_->name = info->name;
  struct stat status = {};
  if (path != "-" && info->container.empty() &&
      stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode)) {
    XYLEM_ASSIGN_OR_RETURN(stream.files_->original,
                           RandomAccessFile::Open(path));
    stream.AddExtent(stream.files_->original.get(), 0,
                     stream.files_->original->size());
    return stream;
  }

  const std::unique_ptr<ByteSource> source = std::move(input).TakeBytes();
  for (std::string block(kBlockBytes, '\0');;) {
    const absl::StatusOr<size_t> size = source->Read(block);
    if (!size.ok()) return At(info->name, size.status());
    if (*size == 0) return stream;
    XYLEM_RETURN_IF_ERROR(
        stream.Append(std::string_view(block).substr(0, *size)));
  }
}

const std::string& VirtualStream::name() const { return files_->name; }

VirtualStream::Extent VirtualStream::Translate(uint64_t offset,
                                               uint64_t most) const {
  const Extent& extent = *std::prev(
      std::ranges::upper_bound(table_, offset, {}, &Extent::logical));
  const uint64_t inside = offset - extent.logical;
  return {offset, std::min(most, extent.length - inside), extent.file,
          extent.physical + inside};
}

absl::Status VirtualStream::Read(uint64_t offset,
                                 std::span<char> buffer) const {
  if (offset > size() || buffer.size() > size() - offset)
    return BadData(name(), ": the file ends before byte ",
                   offset + buffer.size());
  while (!buffer.empty() && offset < settled_) {
    const Extent extent = Translate(offset, buffer.size());
    XYLEM_RETURN_IF_ERROR(
        extent.file->Read(extent.physical, buffer.first(extent.length)));
    offset += extent.length;
    buffer = buffer.subspan(extent.length);
  }
  if (!buffer.empty())
    tail_.copy(buffer.data(), buffer.size(), offset - settled_);
  return absl::OkStatus();
}

absl::Status VirtualStream::ForEachBlock(
    uint64_t offset, uint64_t size,
    absl::FunctionRef<void(std::string_view)> visit) const {
  std::string block;
  for (const uint64_t end = offset + size; offset < end;
       offset += block.size()) {
    block.resize(std::min(kBlockBytes, end - offset));
    XYLEM_RETURN_IF_ERROR(Read(offset, block));
    visit(block);
  }
  return absl::OkStatus();
}

absl::Status VirtualStream::Append(std::string_view bytes) {
  if (tail_.size() >= kBlockBytes)
    XYLEM_RETURN_IF_ERROR(Settle(sizeof(uint64_t)));
  tail_ += bytes;
  return absl::OkStatus();
}

absl::Status VirtualStream::Splice(const VirtualStream& from, uint64_t offset,
                                   uint64_t size) {
  const uint64_t end = offset + size;
  if (size >= kLeastExtent) {
    XYLEM_RETURN_IF_ERROR(Settle(0));
    while (offset < std::min(end, from.settled_)) {
      const Extent extent = from.Translate(offset, end - offset);
      AddExtent(extent.file, extent.physical, extent.length);
      offset += extent.length;
    }
  }
  std::string rest(end - offset, '\0');
  XYLEM_RETURN_IF_ERROR(from.Read(offset, rest));
  return Append(rest);
}

void VirtualStream::AddExtent(const RandomAccessFile* file, uint64_t physical,
                              uint64_t length) {
  if (!table_.empty() && table_.back().file == file &&
      table_.back().physical + table_.back().length == physical) {
    table_.back().length += length;
  } else {
    table_.push_back({settled_, length, file, physical});
  }
  settled_ += length;
}

absl::Status VirtualStream::Settle(size_t keep) {
  if (tail_.empty()) return absl::OkStatus();
  if (files_->temporary == nullptr)
    XYLEM_RETURN_IF_ERROR(files_->CreateTemporary());
  const off_t physical = lseek(files_->descriptor, 0, SEEK_END);
  if (physical < 0) return SystemError(files_->temporary->path());
  const std::string_view bytes =
      std::string_view(tail_).substr(0, tail_.size() - keep);
  XYLEM_RETURN_IF_ERROR(
      WriteFully(files_->descriptor, bytes, files_->temporary->path()));
  AddExtent(files_->temporary.get(), physical, bytes.size());
  tail_.erase(0, bytes.size());
  return absl::OkStatus();
}

}  // namespace xylem::binview
