// bytes → Transcode → Chunker → Tokenizer → Expander → Resolver → events
//
// Tokenizing is most of the work, and runs ahead on other threads, on the guess
// that each chunk starts in plain content. The chunk before tells whether it
// did. If not, the two are joined and tokenized again here.

#include "xmlcore/reader/reader.h"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/byte_source.h"
#include "xmlcore/io/position.h"
#include "xmlcore/reader/chunk_pipeline.h"
#include "xmlcore/reader/expander.h"
#include "xmlcore/reader/prolog.h"
#include "xmlcore/reader/resolver.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {
namespace {

constexpr size_t kMaxChunkSize = size_t{64} << 20;

int ThreadsFor(const InputInfo& input, const ReaderOptions& options) {
  // A thread that waits on a pipe could not be stopped after an error.
  return input.may_block ? 1 : ThreadCount(options.threads);
}

class PipelinedReader final : public Reader {
 public:
  PipelinedReader(std::shared_ptr<const InputInfo> input, ReaderOptions options)
      : input_(std::move(input)),
        options_(std::move(options)),
        kernels_(options_.kernels != nullptr ? *options_.kernels
                                             : simd::BestKernels()),
        tokenizer_(raw_names_, kernels_) {}

  absl::Status Start(std::unique_ptr<PeekableSource> bytes) {
    auto text = OpenXmlText(std::move(bytes), options_.encoding, false,
                            [this](std::string warning) {
                              const std::lock_guard lock(mutex_);
                              text_warnings_.push_back(std::move(warning));
                            });
    XYLEM_RETURN_IF_ERROR(At(Position().In(input_->name), text.status()));
    encoding_ = text->encoding;
    chunker_ = std::make_unique<Chunker>(
        std::move(text->utf8),
        std::clamp<size_t>(options_.chunk_size, 1, kMaxChunkSize));

    auto prolog = ReadProlog(*chunker_, *input_, encoding_, options_, *chunk_);
    PassOnTextWarnings();
    XYLEM_ASSIGN_OR_RETURN(prolog_, std::move(prolog));
    for (const std::string& warning : prolog_.warnings) Warn(warning);
    position_ = prolog_.end;
    for (const Prolog::Node& node : prolog_.nodes) {
      prolog_events_.push_back(
          Event::Of(node.target.empty() ? EventKind::kComment
                                        : EventKind::kProcessingInstruction,
                    node.content, names_->Intern(node.target)));
    }
    if (!prolog_events_.empty()) held_.emplace_back(prolog_events_);

    resolver_ = std::make_unique<Resolver>(raw_names_, *names_, *prolog_.dtd);
    expander_ =
        std::make_unique<Expander>(*prolog_.dtd, raw_names_, tokenizer_);
    pipeline_ = std::make_unique<ChunkPipeline>(*chunker_, tokenizer_,
                                                raw_names_, kernels_,
                                                ThreadsFor(*input_, options_));
    tokenizer_.Tokenize(*chunk_);
    BeginChunk();
    return HoldRootTag();
  }

  absl::StatusOr<std::span<const Event>> Next() override {
    if (next_held_ < held_.size()) return held_[next_held_++];
    return ReadBatch();
  }

  const std::shared_ptr<NameTable>& names() const override { return names_; }
  std::span<const NamespaceBinding> root_declarations() const override {
    return root_declarations_;
  }
  std::string_view doctype() const override { return prolog_.doctype; }
  const std::string& encoding() const override { return encoding_.name; }
  const InputInfo& input() const override { return *input_; }

  int threads() const override { return ThreadsFor(*input_, options_); }

  IdAttributes id_attributes() const override {
    IdAttributes ids;
    for (const auto& [element, attributes] : prolog_.dtd->attribute_lists()) {
      for (const AttributeDeclaration& attribute : attributes) {
        if (attribute.is_id) ids.emplace(element, attribute.name);
      }
    }
    return ids;
  }

 private:
  absl::Status HoldRootTag() {
    XYLEM_ASSIGN_OR_RETURN(const std::span<const Event> batch, ReadBatch());
    held_.push_back(batch);
    for (size_t i = 1; i < batch.size() && IsAttributeToken(batch[i]); ++i) {
      if (batch[i].kind() != EventKind::kNamespace) continue;
      root_declarations_.push_back(
          {batch[i].name(), root_uris_.Copy(batch[i].text())});
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::span<const Event>> ReadBatch() {
    std::span<Token> batch;
    while (status_.ok() && batch.empty() && !finished_) {
      if (!expander_->done()) {
        status_ = ResolveExpanded(batch);
      } else if (!unresolved_.empty()) {
        const std::span<Token> tokens = batch = std::exchange(unresolved_, {});
        const Fault fault = resolver_->Resolve(batch);
        if (!fault.ok()) status_ = AtToken(tokens[fault.index], fault.status);
      } else {
        status_ = NextChunk();
      }
    }
    PassOnWarnings();
    if (batch.empty()) XYLEM_RETURN_IF_ERROR(status_);
    return batch;  // The events before an error come before it.
  }

  absl::Status ResolveExpanded(std::span<Token>& batch) {
    absl::Status stopped;
    const std::span<Token> tokens = batch = expander_->Next(stopped);
    const Fault fault = resolver_->Resolve(batch);
    if (!fault.ok()) {
      const Token& token = tokens[fault.index];
      const bool is_own = chunk_->OffsetOf(token) < chunk_->size();
      return AtToken(is_own ? token : expander_->Origin(fault.index),
                     fault.status);
    }
    return stopped.ok() ? stopped
                        : AtToken(expander_->Origin(tokens.size()), stopped);
  }

  void BeginChunk() {
    prolog_.dtd->Earn(chunk_->consumed);
    if (chunk_->in_cdata && chunk_->cdata_start < chunk_->size()) {
      cdata_position_ = PositionOf(chunk_->cdata_start);
    }
    if (expander_->IsNeededFor(*chunk_)) {
      expander_->Start(chunk_->tokens());
    } else {
      unresolved_ = chunk_->tokens();
    }
  }

  absl::Status NextChunk() {
    if (!chunk_->fault.ok()) {
      return AtOffset(chunk_->fault.index, chunk_->fault.status);
    }
    if (chunk_->last) {
      finished_ = true;
      if (!chunk_->in_cdata)
        return AtOffset(chunk_->size(), resolver_->Finish());
      return BadData(cdata_position_.In(input_->name),
                     ": this CDATA section is never closed");
    }

    position_ = position_ + chunk_->consumed_extent;
    if (chunk_->consumed == chunk_->size() && !chunk_->in_cdata) {
      pipeline_->Recycle(std::move(chunk_));
      chunk_ = pipeline_->Next();
    } else {
      XYLEM_RETURN_IF_ERROR(JoinNextChunks());
    }
    BeginChunk();
    return absl::OkStatus();
  }

  // Doubling keeps the time linear in the length of a huge tag or comment.
  absl::Status JoinNextChunks() {
    chunk_->RemovePrefix(chunk_->consumed);
    if (chunk_->size() >= kMaxMarkupBytes) {
      return AtOffset(0, OverLimit("this markup is longer than the limit of ",
                                   kMaxMarkupBytes, " bytes"));
    }
    const size_t wanted = std::min(2 * chunk_->size(), kMaxMarkupBytes);
    do {
      std::unique_ptr<Chunk> next = pipeline_->Next();
      chunk_->Append(next->text());
      chunk_->last = next->last;
      chunk_->cut_by = next->cut_by;
      pipeline_->Recycle(std::move(next));
    } while (chunk_->size() < wanted && !chunk_->last);
    tokenizer_.Tokenize(*chunk_, chunk_->in_cdata ? Tokenizer::Start::kInCdata
                                                  : Tokenizer::Start::kContent);
    return absl::OkStatus();
  }

  Position PositionOf(size_t offset) const {
    return position_ + Extent::Of(chunk_->text().substr(0, offset));
  }

  absl::Status AtOffset(size_t offset, const absl::Status& status) const {
    return status.ok() ? status
                       : At(PositionOf(offset).In(input_->name), status);
  }

  absl::Status AtToken(const Token& token, const absl::Status& status) const {
    const size_t ampersand = token.kind() == kEntityToken ? 1 : 0;
    return AtOffset(chunk_->OffsetOf(token) - ampersand, status);
  }

  void Warn(std::string_view warning) const {
    if (options_.warn) options_.warn(Cat(input_->name, ": ", warning));
  }

  void PassOnWarnings() {
    for (const std::string& warning : prolog_.dtd->TakeWarnings())
      Warn(warning);
    PassOnTextWarnings();
  }

  void PassOnTextWarnings() {
    std::vector<std::string> warnings;
    {
      const std::lock_guard lock(mutex_);
      warnings.swap(text_warnings_);
    }
    for (const std::string& warning : warnings) Warn(warning);
  }

  const std::shared_ptr<const InputInfo> input_;
  const ReaderOptions options_;
  const simd::Kernels& kernels_;
  const std::shared_ptr<NameTable> names_ = std::make_shared<NameTable>();
  Encoding encoding_;

  // Of the container and the encoding, from whichever thread reads.
  std::mutex mutex_;
  std::vector<std::string> text_warnings_;

  Prolog prolog_;
  std::vector<Event> prolog_events_;
  Arena root_uris_;
  std::vector<NamespaceBinding> root_declarations_;

  // The batches that Start has read.
  std::vector<std::span<const Event>> held_;
  size_t next_held_ = 0;

  std::unique_ptr<Chunk> chunk_ = std::make_unique<Chunk>();
  std::span<Token> unresolved_;
  Position position_;  // Of the start of the chunk.
  Position cdata_position_;
  absl::Status status_;
  bool finished_ = false;

  RawNames raw_names_;
  Tokenizer tokenizer_;
  std::unique_ptr<Resolver> resolver_;
  std::unique_ptr<Chunker> chunker_;
  std::unique_ptr<Expander> expander_;

  // Last, so that its threads have ended before anything they use goes.
  std::unique_ptr<ChunkPipeline> pipeline_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Reader>> Reader::Open(
    Input input, const ReaderOptions& options) {
  if (options.watch) options.watch(input.info());
  auto reader = std::make_unique<PipelinedReader>(input.info(), options);
  XYLEM_RETURN_IF_ERROR(reader->Start(std::move(input).TakeBytes()));
  return reader;
}

absl::Status CheckXml(Input input, const ReaderOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader,
                         Reader::Open(std::move(input), options));
  return reader->ForEachBatch(
      [](std::span<const Event> /*batch*/) { return absl::OkStatus(); });
}

}  // namespace xylem
