#include "xmlcore/reader/lane.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/io/position.h"

namespace xylem {
namespace {

// Of the open tags, once the DTD has added to them.
constexpr size_t kMostExpandedBytes = size_t{128} << 10;

}  // namespace

Lane::Lane(const DividedDocument& document, Crew& crew,
           std::atomic<uint64_t>& spent)
    : document_(document),
      crew_(crew),
      spent_(spent),
      dtd_(document.dtd),
      tokenizer_(document.tokenizer.ForAnotherThread()),
      maker_(tokenizer_),
      consumer_(document.new_consumer(
          maker_.names(), [this](Effect effect, size_t bytes) {
            return crew_.Post(*turn_, std::move(effect), bytes);
          })) {
  maker_.StartDocument(dtd_, document.name);
}

absl::Status Lane::Replay(const OpenTags& open) {
  const ReadLog::Scope logging(&reads_);
  open.CopyTo(open_tokens_);
  no_text_.has_entities =
      std::ranges::count(open_tokens_, kRawAttributeToken, &Token::kind) > 0;
  dtd_.StartRange(0);
  maker_.Restart();
  maker_.Start(no_text_, open_tokens_);

  absl::Status status;
  open_events_ = maker_.Next(status);
  size_t bytes = 0;
  for (const Event& event : open_events_) bytes += sizeof(Event) + event.size;
  if (!maker_.done() || bytes > kMostExpandedBytes)
    status.Update(OverLimit("the open tags are too large"));
  return status;
}

size_t Lane::Divisible(const OpenTags& open) {
  if (Replay(open).ok()) return consumer_->Divisible(open_events_);
  if (open.depth() <= 1) return 0;
  OpenTags outer = open;
  outer.Truncate(open.depth() - 1);
  return Divisible(outer);
}

void Lane::Begin(const OpenTags& open, Crew::Turn& turn) {
  turn_ = &turn;
  if (has_failed_) return;
  if (const absl::Status status = Replay(open); !status.ok())
    return Fail(status);
  consumer_->Begin(open_events_);
  spent_before_ = spent_;
  dtd_.StartRange(spent_before_);
  if (open.depth() > 0) return;

  std::vector<Event> prolog(document_.prolog.begin(), document_.prolog.end());
  for (Event& event : prolog) {
    event = Event::Of(
        event.kind(), event.text(),
        maker_.names()->Intern(document_.prolog_names[event.name()].qualified));
  }
  Consume(prolog, absl::OkStatus());
}

void Lane::Add(const Stretch& stretch) {
  if (has_failed_) return;
  const ReadLog::Scope logging(&reads_);
  Chunk& chunk = *stretch.chunk;
  dtd_.EarnUpTo(chunk.bytes_so_far);
  maker_.Start(chunk, chunk.tokens().subspan(stretch.begin,
                                             stretch.end - stretch.begin));
  while (!maker_.done() && !has_failed_) {
    absl::Status status;
    const std::span<const Event> batch = maker_.Next(status);
    Consume(batch, status);
  }
}

void Lane::Consume(std::span<const Event> batch, const absl::Status& input) {
  if (auto warnings = dtd_.TakeWarnings(); !warnings.empty()) {
    const auto warn = [this, warnings = std::move(warnings)] {
      document_.warn(warnings);
      return absl::OkStatus();
    };
    crew_.Post(*turn_, warn).IgnoreError();  // The next post fails too.
  }
  if (!batch.empty()) {
    if (const absl::Status status = consumer_->Add(batch); !status.ok())
      return Fail(status);
  }
  if (input.ok()) return;
  consumer_->Finish(RangeConsumer::End::kError).IgnoreError();
  Fail(input);
}

void Lane::Finish(const Chunk& last) {
  using End = RangeConsumer::End;
  if (!has_failed_) Consume({}, maker_.CheckEnd(last));
  if (has_failed_) return;
  if (const absl::Status status =
          consumer_->Finish(last.last ? End::kDocument : End::kCut);
      !status.ok())
    return Fail(status);

  // Ranges that run side by side do not know of each other's expansions.
  const auto settle = [this, account = dtd_.account(), before = spent_before_,
                       position = last.start] {
    document_.warn({});
    const absl::Status status =
        Dtd::Account{account.earned, spent_ += account.spent - before}.Check();
    return status.ok() ? status : At(position.In(document_.name), status);
  };
  crew_.Post(*turn_, settle).IgnoreError();
}

void Lane::Fail(const absl::Status& status) {
  has_failed_ = true;
  const auto fail = [this, status] {
    document_.warn({});
    return status;
  };
  crew_.Post(*turn_, fail).IgnoreError();
}

void Lane::Report(NameTable& names) {
  const ReadLog::Scope passing_on(&reads_);
  const NameTable& own = *maker_.names();
  for (NameId id = 0; id < own.size(); ++id) {
    const NameId name = names.Intern(own[id].qualified, own[id].uri);
    if (own.IsOfElement(id)) names.NoteElement(name);
  }
}

}  // namespace xylem
