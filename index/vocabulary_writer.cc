// Ours: each word is followed by a line feed, and lies in one block.

#include "index/vocabulary_writer.h"

#include <cstddef>

namespace xylem::index {

void VocabularyWriter::Add(std::string_view word) {
  constexpr size_t kBlockBytes = size_t{64} << 10;
  if (word == last_) return;
  last_ = word;
  if (block_.size() >= kBlockBytes) {
    status_.Update(spool_.Append(block_));
    block_.clear();
  }
  block_.append(word).push_back('\n');
}

absl::Status VocabularyWriter::WriteTo(StoreWriter& file) {
  std::string block;
  for (uint64_t offset = 0; offset < spool_.size() && status_.ok();
       file.Add(block))
    status_ = spool_.Read(offset, block);
  file.Add(block_);
  return status_;
}

}  // namespace xylem::index
