#include "binview/edit/patches.h"

#include <algorithm>

#include "xmlcore/base/status.h"

namespace xylem::binview {

std::string Patches::Current(uint64_t offset, uint64_t size) {
  std::string bytes(reader_.Bytes(offset, size));
  Overlay(offset, bytes);
  return bytes;
}

bool Patches::PutWord(const Codec& codec, uint64_t bit, uint64_t word) {
  std::string bytes = Current(bit / 8, BytesSpanned(bit, codec.bits));
  StoreWord(codec, word, bytes.data(), bit % 8);
  return PutBytes(bit / 8, bytes);
}

bool Patches::PutBytes(uint64_t offset, std::string_view bytes) {
  if (Current(offset, bytes.size()) == bytes || !reader_.status().ok())
    return false;
  while (!bytes.empty()) {
    const uint64_t start = offset / kBlockBytes * kBlockBytes;
    std::string& block = blocks_[start];
    if (block.empty())
      block =
          reader_.Bytes(start, std::min(kBlockBytes, stream_.size() - start));
    const size_t copied = bytes.copy(block.data() + (offset - start),
                                     block.size() - (offset - start));
    offset += copied;
    bytes.remove_prefix(copied);
  }
  return true;
}

void Patches::Overlay(uint64_t offset, std::span<char> bytes) const {
  const uint64_t end = offset + bytes.size();
  for (auto block = blocks_.lower_bound(offset / kBlockBytes * kBlockBytes);
       block != blocks_.end() && block->first < end; ++block) {
    const uint64_t from = std::max(offset, block->first);
    block->second.copy(bytes.data() + (from - offset), end - from,
                       from - block->first);
  }
}

absl::StatusOr<VirtualStream> Patches::Apply() const {
  XYLEM_RETURN_IF_ERROR(reader_.status());
  VirtualStream patched = stream_.Successor();
  for (const auto& [offset, block] : blocks_) {
    XYLEM_RETURN_IF_ERROR(
        patched.Splice(stream_, patched.size(), offset - patched.size()));
    XYLEM_RETURN_IF_ERROR(patched.Append(block));
  }
  XYLEM_RETURN_IF_ERROR(
      patched.Splice(stream_, patched.size(), stream_.size() - patched.size()));
  return patched;
}

}  // namespace xylem::binview
