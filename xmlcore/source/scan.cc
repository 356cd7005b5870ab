#include "xmlcore/source/scan.h"

#include <algorithm>
#include <span>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/source/path_printer.h"
#include "xmlcore/source/streamer.h"
#include "xmlcore/source/totals.h"
#include "xmlcore/xpath/parser.h"

namespace xylem {
namespace {

using End = RangeConsumer::End;

// A scanner that has held more is not kept for the next document.
constexpr size_t kMostKeptBytes = size_t{1} << 20;

// The reports of a pass, in document order.
struct Tally {
  void Add(const Scanner::Report& report) {
    outcome.most_held = std::max(outcome.most_held, report.most_held);
    outcome.delivered += report.delivered;
    outcome.gave_up |= report.gave_up;
    totals.Add(report.subtotals);
  }

  Scan::Outcome& outcome;
  Totals totals;
};

// A scanner on one of many threads. All that it does leaves as effects.
class RangeScan final : public RangeConsumer {
 public:
  RangeScan(std::unique_ptr<Scanner> scanner, Scanner::Task task,
            PostEffect post, Tally& tally)
      : scanner_(std::move(scanner)),
        post_(std::move(post)),
        branch_(task.sink->NewBranch(post_)),
        tally_(tally) {
    if (branch_ != nullptr) task.sink = branch_.get();
    stops_early_ = task.sink->stops_early();
    scanner_->Start(task);
  }

  size_t Divisible(std::span<const Event> open) override {
    return scanner_->Divisible(open);
  }
  void Begin(std::span<const Event> open) override { scanner_->Begin(open); }

  absl::Status Add(std::span<const Event> batch) override {
    absl::Status status = scanner_->Add(batch);
    if (status.ok() && stops_early_) status = scanner_->Pause();
    if (!status.ok() || stops_early_ || scanner_->has_much_to_report())
      status.Update(HandOver());
    return status;
  }

  absl::Status Finish(End end) override {
    absl::Status status = scanner_->Finish(end);
    status.Update(HandOver());
    return status;
  }

 private:
  absl::Status HandOver() {
    if (branch_ != nullptr) XYLEM_RETURN_IF_ERROR(branch_->PassOn());
    Scanner::Report report = scanner_->TakeReport();
    size_t bytes = 0;
    for (const Subtotal& subtotal : report.subtotals)
      bytes += subtotal.addends.size() * sizeof(double);
    return post_(
        [tally = &tally_, report = std::move(report)] {
          tally->Add(report);
          return absl::OkStatus();
        },
        bytes);
  }

  const std::unique_ptr<Scanner> scanner_;
  const PostEffect post_;
  const std::unique_ptr<ResultSink> branch_;
  Tally& tally_;
  bool stops_early_;
};

absl::Status TakeBatches(Reader& reader, Scanner& scanner, ResultSink& sink,
                         Tally& tally) {
  const bool stops_early = sink.stops_early();
  for (;;) {
    const auto batch = reader.Next();
    if (!batch.ok()) {
      scanner.Finish(End::kError).IgnoreError();  // The input's came first.
      return batch.status();
    }
    if (batch->empty()) return scanner.Finish(End::kDocument);
    XYLEM_RETURN_IF_ERROR(scanner.Add(*batch));
    if (stops_early) XYLEM_RETURN_IF_ERROR(scanner.Pause());
    if (scanner.has_much_to_report()) tally.Add(scanner.TakeReport());
  }
}

absl::Status ScanOnThisThread(Reader& reader, Scanner& scanner,
                              const Scanner::Task& task, Tally& tally) {
  scanner.Start(task);
  scanner.Begin({});
  reader.WhenWaiting([&]() -> absl::Status {
    XYLEM_RETURN_IF_ERROR(scanner.Pause());
    return task.sink->PassOn();
  });
  absl::Status status = TakeBatches(reader, scanner, *task.sink, tally);
  reader.WhenWaiting(nullptr);
  tally.Add(scanner.TakeReport());
  return status;
}

}  // namespace

Scan::Scan(Query query, SinkShape shape, size_t window_bytes)
    : query_(std::move(query)),
      expr_(*query_.parsed().expr),
      shape_(shape),
      window_bytes_(window_bytes),
      plan_(PlanStream(expr_, shape.content, shape.takes_pieces)) {
  if (query_.parsed().uses_namespace_axis) {
    plan_.obstacle = "it uses the namespace axis";
    return;
  }
  if (auto passes = PlanTwoPasses(expr_, shape.content, shape.takes_pieces))
    two_passes_ = *std::move(passes);
  if (shape.takes_xml) element_path_ = AsElementPath(expr_);
}

Holding Scan::holding() const {
  return HoldingOf(expr_, plan_, shape_.content);
}

bool Scan::holds_all() const {
  return !plan_.streams() ||
         holding().extent == Holding::Extent::kAllThatIsKept;
}

std::unique_ptr<Scanner> Scan::NewScanner(
    const std::shared_ptr<const NameTable>& names) const {
  return element_path_.has_value()
             ? NewPathPrinter(*element_path_, names)
             : NewStreamer(expr_, plan_, names, window_bytes_);
}

absl::Status Scan::OnePass(Reader& reader, ResultSink& sink, size_t budget,
                           Outcome& outcome) {
  const Scanner::Task task = {&reader, &sink, budget};
  Tally tally = {outcome, Totals(plan_.aggregates)};
  const bool is_scalar = expr_.type != Type::kNodeSet;

  if (reader.CanDivide() && (is_scalar || sink.can_branch())) {
    XYLEM_RETURN_IF_ERROR(reader.Divide(
        [&](const std::shared_ptr<const NameTable>& names, PostEffect post) {
          return std::make_unique<RangeScan>(NewScanner(names), task,
                                             std::move(post), tally);
        }));
  } else {
    std::unique_ptr<Scanner> scanner = std::move(scanner_);
    if (scanner == nullptr || names_ != reader.names().get())
      scanner = NewScanner(reader.names());
    XYLEM_RETURN_IF_ERROR(ScanOnThisThread(reader, *scanner, task, tally));
    if (outcome.most_held <= kMostKeptBytes) scanner_ = std::move(scanner);
    names_ = reader.names().get();
  }
  return is_scalar ? tally.totals.Deliver(expr_, sink) : absl::OkStatus();
}

absl::StatusOr<Findings> Scan::FirstPass(Reader& reader,
                                         Outcome& outcome) const {
  return Scout(two_passes_, reader, window_bytes_, outcome.most_held);
}

absl::Status Scan::SecondPass(Reader& reader, const Findings& findings,
                              ResultSink& sink, Outcome& outcome) const {
  const StreamPlan& plan = two_passes_.second;
  Tally tally = {outcome, Totals(plan.aggregates)};
  XYLEM_RETURN_IF_ERROR(ScanOnThisThread(
      reader, *NewStreamer(expr_, plan, reader.names(), window_bytes_),
      {&reader, &sink, kNoLimit, &findings, outcome.delivered}, tally));
  return expr_.type != Type::kNodeSet ? tally.totals.Deliver(expr_, sink)
                                      : absl::OkStatus();
}

}  // namespace xylem
