#include "xmlcore/reader/event_maker.h"

#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/io/position.h"

namespace xylem {

void EventMaker::StartDocument(Dtd& dtd, std::string_view input_name) {
  dtd_ = &dtd;
  input_name_ = input_name;
  expander_ = nullptr;
  expands_ = false;
  unresolved_ = {};
  resolver_.StartDocument(dtd);
}

void EventMaker::Start(const Chunk& chunk, std::span<Token> tokens) {
  chunk_ = &chunk;
  expands_ = Expander::IsNeededFor(chunk, *dtd_);
  unresolved_ = expands_ ? std::span<Token>() : tokens;
  if (!expands_) return;
  if (expander_ == nullptr) {
    expander_ =
        std::make_unique<Expander>(*dtd_, tokenizer_.names(), tokenizer_);
  }
  expander_->Start(tokens);
}

std::span<const Event> EventMaker::Next(absl::Status& status) {
  std::span<Token> batch;
  if (expands_) {
    status = ResolveExpanded(batch);
    return batch;
  }
  const std::span<Token> tokens = batch = std::exchange(unresolved_, {});
  const Fault fault = resolver_.Resolve(batch);
  if (!fault.ok()) status = AtToken(tokens[fault.index], fault.status);
  return batch;
}

absl::Status EventMaker::ResolveExpanded(std::span<Token>& batch) {
  absl::Status stopped;
  const std::span<Token> tokens = batch = expander_->Next(stopped);
  const Fault fault = resolver_.Resolve(batch);
  if (!fault.ok()) {
    const Token& token = tokens[fault.index];
    const bool is_own = chunk_->OffsetOf(token) < chunk_->size();
    return AtToken(is_own ? token : expander_->Origin(fault.index),
                   fault.status);
  }
  return stopped.ok() ? stopped
                      : AtToken(expander_->Origin(tokens.size()), stopped);
}

absl::Status EventMaker::CheckEnd(const Chunk& chunk) const {
  if (!chunk.fault.ok())
    return AtOffset(chunk, chunk.fault.index, chunk.fault.status);
  if (!chunk.last) return absl::OkStatus();
  if (!chunk.in_cdata) return AtOffset(chunk, chunk.size(), resolver_.Finish());
  return BadData(chunk.cdata_position.In(input_name_),
                 ": this CDATA section is never closed");
}

absl::Status EventMaker::AtOffset(const Chunk& chunk, size_t offset,
                                  const absl::Status& status) const {
  if (status.ok()) return status;
  const Position position =
      chunk.start + Extent::Of(chunk.text().substr(0, offset));
  return At(position.In(input_name_), status);
}

absl::Status EventMaker::AtToken(const Token& token,
                                 const absl::Status& status) const {
  const size_t ampersand = token.kind() == kEntityToken ? 1 : 0;
  return AtOffset(*chunk_, chunk_->OffsetOf(token) - ampersand, status);
}

}  // namespace xylem
