#include "xbw/archive/archive_reader.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "xbw/archive/unfolding.h"
#include "xmlcore/base/crew.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/input_info.h"

namespace xylem::xbw {
namespace {

class ArchiveReader final : public Reader {
 public:
  ArchiveReader(const Archive& archive, size_t number,
                std::shared_ptr<const ArchivedDocument> document,
                std::shared_ptr<DocumentCursor> cursor, int threads)
      : archive_(archive),
        number_(number),
        document_(std::move(document)),
        cursor_(std::move(cursor)),
        threads_(threads),
        first_(archive.SectionOf(number)),
        end_(first_ + 1 + document_->sections) {
    info_.name = document_->name;
    if (document_->sections > 0) KeepFreedMemory();
  }

  absl::StatusOr<std::span<const Event>> Next() override {
    if (!std::exchange(has_begun_, true))
      XYLEM_RETURN_IF_ERROR(cursor_->Seek(number_, end_, threads_));
    absl::StatusOr<std::span<const Event>> batch = cursor_->Next();
    if (batch.ok() && batch->empty() && cursor_->is_left_open())
      return Damaged();
    return batch;
  }

  const std::shared_ptr<NameTable>& names() const override {
    return archive_.guide().names;
  }
  std::span<const NamespaceBinding> root_declarations() const override {
    return archive_.guide().declarations[document_->root_variant];
  }
  std::string_view doctype() const override { return document_->doctype; }
  IdAttributes id_attributes() const override {
    return document_->id_attributes;
  }
  const std::string& encoding() const override { return encoding_; }
  const InputInfo& input() const override { return info_; }
  int threads() const override { return threads_; }

  // A source reads again with a new reader.
  bool CanReopen() const override { return true; }

  bool CanDivide() const override { return threads_ > 1 && end_ - first_ > 1; }
  bool CutsOnlyAfterEndTags() const override { return true; }

  absl::Status Divide(const NewRangeConsumer& new_consumer) override {
    const auto new_worker = [&](const PostEffect& post) -> NumberedTask {
      return
          [this, consumer = std::shared_ptr(new_consumer(names(), post))](
              size_t number) { return ReadRange(first_ + number, *consumer); };
    };
    return RunInTurns(end_ - first_, threads_, new_worker, kSlackForSections);
  }

 private:
  // Where a range may start. Its tags point into its head.
  struct Start {
    std::unique_ptr<OpenHead> head;
    std::vector<Event> open;
    bool is_allowed = true;
  };

  absl::Status Damaged() const {
    return archive_.blocks().Damaged("the sections of a document");
  }

  absl::StatusOr<Start> StartAt(size_t section, RangeConsumer& consumer) const {
    Start start;
    if (section == first_ || section == end_) return start;
    XYLEM_ASSIGN_OR_RETURN(start.head, OpenHead::Read(archive_, section));
    start.open = start.head->OpenTags(archive_, *cursor_->projection());
    const size_t depth =
        std::ranges::count(start.open, EventKind::kStart, &Event::kind);
    if (depth == 0) return Damaged();
    start.is_allowed = consumer.Divisible(start.open) == depth;
    return start;
  }

  absl::Status ReadRange(size_t section, RangeConsumer& consumer) const {
    XYLEM_ASSIGN_OR_RETURN(const Start start, StartAt(section, consumer));
    if (!start.is_allowed) return absl::OkStatus();
    size_t end = section;
    for (bool is_found = false; !is_found;) {
      XYLEM_ASSIGN_OR_RETURN(const Start next, StartAt(++end, consumer));
      is_found = next.is_allowed;
    }

    DocumentCursor cursor(archive_, cursor_->projection());
    XYLEM_RETURN_IF_ERROR(section == first_
                              ? cursor.Seek(number_, end, threads_)
                              : cursor.Resume(section, end, threads_));
    consumer.Begin(start.open);
    for (;;) {
      const absl::StatusOr<std::span<const Event>> batch = cursor.Next();
      if (batch.ok() && !batch->empty()) {
        XYLEM_RETURN_IF_ERROR(consumer.Add(*batch));
      } else if (batch.ok() && cursor.is_left_open() == (end != end_)) {
        return consumer.Finish(end == end_ ? RangeConsumer::End::kDocument
                                           : RangeConsumer::End::kCut);
      } else {
        consumer.Finish(RangeConsumer::End::kError).IgnoreError();
        return batch.ok() ? Damaged() : batch.status();
      }
    }
  }

  const Archive& archive_;
  const size_t number_;
  const std::shared_ptr<const ArchivedDocument> document_;
  const std::shared_ptr<DocumentCursor> cursor_;
  const int threads_;
  const size_t first_;  // Of its sections.
  const size_t end_;
  const std::string encoding_ = "UTF-8";
  InputInfo info_;
  bool has_begun_ = false;
};

}  // namespace

std::unique_ptr<Reader> ReadArchived(
    const Archive& archive, size_t number,
    std::shared_ptr<const ArchivedDocument> document,
    std::shared_ptr<DocumentCursor> cursor, int threads) {
  return std::make_unique<ArchiveReader>(archive, number, std::move(document),
                                         std::move(cursor), threads);
}

}  // namespace xylem::xbw
