#include "xmlcore/io/member_pool.h"

#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

// Of the compressed members of one job.
constexpr size_t kJobBytes = size_t{128} << 10;
constexpr size_t kMostMemberBytes = size_t{8} << 20;

// What a job makes of them beforehand. The caller's thread does the rest.
constexpr size_t kMostTextBytes = size_t{16} << 20;

// At least `size` bytes from `offset`, if there are as many.
std::string_view Ahead(PeekableSource& source, size_t offset, size_t size) {
  std::string_view bytes = source.Peek(0);
  if (bytes.size() < offset + size)
    bytes = source.Peek(offset + size + kJobBytes);
  return bytes.substr(offset);
}

}  // namespace

// Section 4.1 of the SAM format's specification has the header.
size_t MemberPool::BgzipBlockSize(PeekableSource& source, size_t offset) {
  using namespace std::string_view_literals;
  constexpr size_t kHeaderSize = 18;
  const std::string_view header = Ahead(source, offset, kHeaderSize);
  if (header.size() < kHeaderSize || !header.starts_with("\x1F\x8B\x08\x04") ||
      header.substr(10, 6) != "\6\0BC\2\0"sv)
    return 0;
  const size_t size = FixedAt<uint16_t>(header, 16) + size_t{1};
  return Ahead(source, offset, size).size() >= size ? size : 0;
}

size_t MemberPool::ZstdFrameSize(PeekableSource& source, size_t offset) {
  for (size_t wanted = 32; wanted <= 2 * kMostMemberBytes;) {
    const std::string_view bytes = Ahead(source, offset, wanted);
    const uint64_t text = ZSTD_getFrameContentSize(bytes.data(), bytes.size());
    if (text != ZSTD_CONTENTSIZE_UNKNOWN && text > kMostTextBytes) break;

    const size_t size =
        ZSTD_findFrameCompressedSize(bytes.data(), bytes.size());
    if (ZSTD_isError(size) == 0) return size;
    if (ZSTD_getErrorCode(size) != ZSTD_error_srcSize_wrong || source.ended())
      break;
    wanted = bytes.size() + bytes.size() / 2;
  }
  return 0;
}

absl::StatusOr<size_t> MemberPool::Read(PeekableSource& source,
                                        std::span<char> buffer) {
  for (;;) {
    if (current_ != nullptr) {
      XYLEM_ASSIGN_OR_RETURN(const size_t size, current_->Read(buffer));
      if (size > 0) return size;
      spare_.push_back(
          std::move(*std::exchange(current_, nullptr)).TakeBuffer());
    }
    while (pool_.size() <= threads_ && Submit(source)) {
    }
    if (pool_.empty()) return 0;
    current_ = pool_.Take();
  }
}

bool MemberPool::Submit(PeekableSource& source) {
  size_t size = 0;
  while (size < kJobBytes) {
    const size_t more = format_.member_size(source, size);
    if (more == 0) break;
    size += more;
  }
  if (size == 0) return false;

  if (spare_.empty()) spare_.emplace_back();
  pool_.Submit([open = format_.open, buffer = std::move(spare_.back()),
                members =
                    std::string(source.Peek(0).substr(0, size))]() mutable {
    size_t wanted = 4 * members.size();
    auto text = std::make_unique<PeekableSource>(
        std::move(buffer),
        open(std::make_unique<PeekableSource>(std::move(members), nullptr)));
    while (text->Peek(std::min(wanted, kMostTextBytes)).size() == wanted)
      wanted += wanted / 2;
    return text;
  });
  spare_.pop_back();
  source.Skip(size);
  return true;
}

}  // namespace xylem
