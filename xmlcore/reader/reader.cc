// bytes → Transcode → Chunker → Tokenizer → ChunkJoiner → EventMaker → events
//
// Tokenizing is most of the work, and runs ahead on other threads. Divide gives
// them the later stages too.

#include "xmlcore/reader/reader.h"

#include <algorithm>
#include <exception>
#include <mutex>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/byte_source.h"
#include "xmlcore/io/origin.h"
#include "xmlcore/io/position.h"
#include "xmlcore/reader/chunk_joiner.h"
#include "xmlcore/reader/chunk_pipeline.h"
#include "xmlcore/reader/prolog.h"
#include "xmlcore/reader/range_reader.h"
#include "xmlcore/reader/reader_tools.h"
#include "xmlcore/reader/share_outliner.h"
#include "xmlcore/reader/workspace.h"
#include "xmlcore/simd/kernels.h"

namespace xylem {
namespace {

constexpr size_t kMaxChunkSize = size_t{64} << 20;

// A thread and its buffers take about as long to set up as these take to read.
// One that has been asked for need only have something to do.
constexpr uint64_t kChunksWorthAThread = 12;
constexpr uint64_t kChunksForWantedThread = 3;

std::unique_ptr<ReaderTools> ToolsFor(const ReaderOptions& options) {
  if (options.workspace != nullptr) {
    if (auto tools = options.workspace->Take()) return tools;
  }
  return std::make_unique<ReaderTools>(
      options.kernels != nullptr ? *options.kernels : simd::BestKernels());
}

// Checks its ranges, and no more.
class NoConsumer final : public RangeConsumer {
 public:
  size_t Divisible(std::span<const Event> open) override { return open.size(); }
  void Begin(std::span<const Event> /*open*/) override {}
  absl::Status Add(std::span<const Event> /*batch*/) override { return {}; }
  absl::Status Finish(End /*end*/) override { return {}; }
};

class PipelinedReader final : public Reader {
 public:
  using Warnings = std::set<std::string>;

  static absl::StatusOr<std::unique_ptr<Reader>> Open(
      Input input, const ReaderOptions& options, Warnings given_before) {
    if (options.watch) options.watch(input.info());
    auto reader = std::make_unique<PipelinedReader>(input, options);
    reader->warnings_given_ = std::move(given_before);
    XYLEM_RETURN_IF_ERROR(reader->Start(std::move(input).TakeBytes()));
    return reader;
  }

  PipelinedReader(const Input& input, ReaderOptions options)
      : input_(input.info()),
        origin_(input.origin()),
        options_(std::move(options)),
        tools_(ToolsFor(options_)),
        chunk_(tools_->chunk),
        maker_(tools_->maker) {}

  PipelinedReader(const PipelinedReader&) = delete;
  PipelinedReader& operator=(const PipelinedReader&) = delete;

  ~PipelinedReader() override {
    pipeline_ = nullptr;  // Its threads use the rest.
    if (options_.workspace != nullptr && std::uncaught_exceptions() == 0)
      options_.workspace->GiveBack(std::move(tools_));
  }

  absl::Status Start(std::unique_ptr<PeekableSource> bytes) {
    auto text = OpenXmlText(std::move(bytes), options_.encoding, false,
                            [this](std::string warning) {
                              const std::lock_guard lock(mutex_);
                              text_warnings_.push_back(std::move(warning));
                            });
    if (!text.ok()) return At(Position().In(input_->name), text.status());
    encoding_ = std::move(text->encoding);
    chunker_.emplace(std::move(text->utf8),
                     std::clamp<size_t>(options_.chunk_size, 1, kMaxChunkSize));

    chunk_->Clear();
    auto prolog = ReadProlog(*chunker_, *input_, encoding_, options_, *chunk_);
    PassOnTextWarnings();
    XYLEM_ASSIGN_OR_RETURN(prolog_, std::move(prolog));
    for (const std::string& warning : prolog_.warnings) Warn(warning);
    for (const Prolog::Node& node : prolog_.nodes) {
      prolog_events_.push_back(
          Event::Of(node.target.empty() ? EventKind::kComment
                                        : EventKind::kProcessingInstruction,
                    node.content, names()->Intern(node.target)));
    }
    held_prolog_ = prolog_events_;
    spent_in_prolog_ = prolog_.dtd->account().spent;

    maker_.StartDocument(*prolog_.dtd, input_->name);
    joiner_ = ChunkJoiner(prolog_.end);
    tools_->tokenizer.Tokenize(*chunk_);
    TakeChunk();
    return HoldRootTag();
  }

  absl::StatusOr<std::span<const Event>> Next() override {
    if (is_confined_)
      return absl::FailedPreconditionError(
          Cat(input_->name, ": a portion can be read only in ranges"));
    has_begun_ = true;
    if (!held_prolog_.empty()) return std::exchange(held_prolog_, {});
    if (!held_root_.empty()) return std::exchange(held_root_, {});
    return ReadBatch();
  }

  void WhenWaiting(const std::function<absl::Status()>& idle) override {
    idle_ = idle;
  }

  bool CanReopen() const override {
    return origin_ != nullptr && origin_->is_whole();
  }

  void WillReopen() override {
    if (origin_ != nullptr) origin_->KeepAll();
  }

  absl::StatusOr<std::unique_ptr<Reader>> Reopen() override {
    if (origin_ == nullptr) return Reader::Reopen();
    has_begun_ = finished_ = true;
    pipeline_ = nullptr;
    XYLEM_ASSIGN_OR_RETURN(Input input, Input::Reopen(origin_, *input_));
    return Open(std::move(input), options_, warnings_given_);
  }

  bool CanDivide() const override {
    return !has_begun_ && status_.ok() && !chunk_->last && chunk_->fault.ok() &&
           (is_confined_ || RangeThreads() > 1);
  }

  ShareOutline OutlineShare(uint64_t share, uint64_t shares) override {
    if (std::exchange(has_begun_, true) || !status_.ok() || chunk_->last)
      return {};
    finished_ = true;
    chunker_->FitToSize(input_->size);
    chunker_->UseThreads(1);
    const uint64_t pieces = chunker_->InnerPieces(input_->size);
    if (pieces == 0) return {};

    tools_->tokenizer.Tokenize(*chunk_);
    if (share > 0) joiner_ = ChunkJoiner();
    return OutlinePieces(share == 0 ? chunk_.get() : nullptr, *chunker_,
                         pieces * share / shares, pieces * (share + 1) / shares,
                         joiner_, tools_->tokenizer);
  }

  void Confine(const Portion& portion) override {
    portion_ = portion;
    is_confined_ = true;
  }

  absl::Status Divide(const NewRangeConsumer& new_consumer) override {
    const int threads = std::max(RangeThreads(), 1);
    chunker_->FitToSize(input_->size);
    has_begun_ = finished_ = true;
    held_prolog_ = held_root_ = {};
    if (!portion_.is_first()) {
      joiner_ = ChunkJoiner(portion_.start, portion_.bytes_before);
      chunk_->Clear();
      chunk_->Append(portion_.open_tags);
    }
    tools_->tokenizer.Tokenize(*chunk_);  // Its tokens have become events.

    const Dtd original = *prolog_.dtd;
    const auto warn = [this](const std::vector<std::string>& warnings) {
      for (const std::string& warning : warnings) prolog_.dtd->Warn(warning);
      PassOnWarnings();
    };
    RangeStatistics unwanted;
    status_ = ReadInRanges(
        {input_->name, tools_->tokenizer, original, spent_in_prolog_,
         prolog_events_, *names(), portion_, new_consumer, warn},
        std::move(chunk_), *chunker_, joiner_, threads, *names(),
        options_.statistics != nullptr ? *options_.statistics : unwanted);
    return status_;
  }

  const std::shared_ptr<NameTable>& names() const override {
    return maker_.names();
  }
  std::span<const NamespaceBinding> root_declarations() const override {
    return root_declarations_;
  }
  std::string_view doctype() const override { return prolog_.doctype; }
  const std::string& encoding() const override { return encoding_.name; }
  const InputInfo& input() const override { return *input_; }

  int threads() const override {
    // A thread that waits on a pipe could not be stopped after an error.
    return input_->may_block ? 1 : ThreadCount(options_.threads);
  }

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
  int RangeThreads() const {
    const int most = threads();
    if (most == 1 || !input_->container.empty() || input_->size == 0)
      return most;
    return static_cast<int>(std::min<uint64_t>(
        FullThreadCount(options_.threads),
        input_->size / chunker_->chunk_size() /
            (options_.threads == 0 ? kChunksWorthAThread
                                   : kChunksForWantedThread)));
  }

  absl::Status HoldRootTag() {
    XYLEM_ASSIGN_OR_RETURN(held_root_, ReadBatch());
    for (const Event& event : AttributesOf(held_root_)) {
      if (event.kind() != EventKind::kNamespace) continue;
      root_declarations_.push_back(
          {event.name(), root_uris_.Copy(event.text())});
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::span<const Event>> ReadBatch() {
    std::span<const Event> batch;
    while (status_.ok() && batch.empty() && !finished_) {
      if (maker_.done()) {
        status_ = NextChunk();
      } else {
        batch = maker_.Next(status_);
      }
    }
    PassOnWarnings();
    if (batch.empty()) XYLEM_RETURN_IF_ERROR(status_);
    return batch;  // The events before an error come before it.
  }

  void TakeChunk() {
    is_stalled_ = chunk_->stalled;
    has_tokens_ = joiner_.Take(chunk_, tools_->tokenizer);
    if (!has_tokens_) return;
    prolog_.dtd->EarnUpTo(chunk_->bytes_so_far);
    maker_.Start(*chunk_, chunk_->tokens());
  }

  absl::Status NextChunk() {
    if (has_tokens_) {
      XYLEM_RETURN_IF_ERROR(maker_.CheckEnd(*chunk_));
      finished_ = chunk_->last;
      if (finished_) return absl::OkStatus();
    }
    if (is_stalled_ && idle_) XYLEM_RETURN_IF_ERROR(idle_());

    // A document that ends with the next chunk is not worth a thread.
    if (has_begun_ && ++chunks_ == 2 && RangeThreads() > 1) {
      pipeline_ = std::make_unique<ChunkPipeline>(*chunker_, tools_->tokenizer,
                                                  threads());
    }
    if (pipeline_ != nullptr) {
      pipeline_->Advance(chunk_);
    } else {
      chunk_->Clear();
      chunker_->AppendTo(*chunk_);
      tools_->tokenizer.Tokenize(*chunk_);
    }
    TakeChunk();
    return absl::OkStatus();
  }

  void Warn(const std::string& warning) {
    if (options_.warn && warnings_given_.insert(warning).second)
      options_.warn(Cat(input_->name, ": ", warning));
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
  const std::shared_ptr<InputOrigin> origin_;
  const ReaderOptions options_;
  std::unique_ptr<ReaderTools> tools_;
  std::shared_ptr<Chunk>& chunk_;
  EventMaker& maker_;
  Encoding encoding_;
  Warnings warnings_given_;

  // Of the container and the encoding, from whichever thread reads.
  std::mutex mutex_;
  std::vector<std::string> text_warnings_;

  Prolog prolog_;
  std::vector<Event> prolog_events_;
  Arena root_uris_;
  std::vector<NamespaceBinding> root_declarations_;

  uint64_t spent_in_prolog_ = 0;

  // The batches that Start has read.
  std::span<const Event> held_prolog_;
  std::span<const Event> held_root_;

  std::optional<Chunker> chunker_;
  ChunkJoiner joiner_;
  std::unique_ptr<ChunkPipeline> pipeline_;
  std::function<absl::Status()> idle_;
  Portion portion_;
  bool is_confined_ = false;
  uint64_t chunks_ = 0;
  absl::Status status_;
  bool has_begun_ = false;
  bool has_tokens_ = false;
  bool is_stalled_ = false;
  bool finished_ = false;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Reader>> Reader::Open(
    Input input, const ReaderOptions& options) {
  return PipelinedReader::Open(std::move(input), options, {});
}

absl::Status Exhaust(Reader& reader) {
  if (reader.CanDivide()) {
    return reader.Divide([](const auto& /*names*/, const auto& /*post*/) {
      return std::make_unique<NoConsumer>();
    });
  }
  return reader.ForEachBatch(
      [](std::span<const Event> /*batch*/) { return absl::OkStatus(); });
}

absl::Status CheckXml(Input input, const ReaderOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader,
                         Reader::Open(std::move(input), options));
  return Exhaust(*reader);
}

}  // namespace xylem
