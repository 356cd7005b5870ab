#include "xmlcore/reader/chunk_joiner.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"

namespace xylem {

bool ChunkJoiner::Take(std::shared_ptr<Chunk>& chunk, Tokenizer& tokenizer) {
  // Tokenizing this much again takes less time than a stall does.
  constexpr size_t kShortMarkup = size_t{1} << 20;

  if (has_leftover_) {
    leftover_->Append(chunk->text());
    leftover_->last = chunk->last;
    leftover_->cut_by = chunk->cut_by;
    if (leftover_->size() < wanted_ && !chunk->last &&
        !(chunk->stalled && leftover_->size() < kShortMarkup))
      return false;
    std::swap(chunk, leftover_);
    tokenizer.Tokenize(*chunk, in_cdata_ ? Tokenizer::Start::kInCdata
                                         : Tokenizer::Start::kContent);
  }

  if (chunk->in_cdata && chunk->cdata_start < chunk->size()) {
    cdata_position_ =
        position_ + Extent::Of(chunk->text().substr(0, chunk->cdata_start));
  }
  chunk->start = position_;
  chunk->cdata_position = cdata_position_;
  chunk->bytes_so_far = bytes_ += chunk->consumed;
  position_ = position_ + chunk->consumed_extent;

  in_cdata_ = chunk->in_cdata;
  has_leftover_ = !chunk->last && chunk->fault.ok() &&
                  (chunk->consumed < chunk->size() || in_cdata_);
  return !has_leftover_ || KeepLeftover(chunk);
}

bool ChunkJoiner::KeepLeftover(std::shared_ptr<Chunk>& chunk) {
  const std::string_view rest = chunk->text().substr(chunk->consumed);
  if (rest.size() >= kMaxMarkupBytes) {
    chunk->fault = {OverLimit("this markup is longer than the limit of ",
                              kMaxMarkupBytes, " bytes"),
                    chunk->consumed};
    return true;
  }

  // Doubling keeps the time linear in the length of a huge tag or comment.
  wanted_ = std::min(2 * rest.size(), kMaxMarkupBytes);
  if (leftover_ == nullptr) leftover_ = std::make_shared<Chunk>();
  if (chunk->consumed == 0) {
    std::swap(chunk, leftover_);
    return false;
  }
  leftover_->Clear();
  leftover_->Append(rest);
  return true;
}

}  // namespace xylem
