#include "cli/mpi/slices.h"

#include <algorithm>
#include <optional>
#include <set>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "cli/input/open_input.h"
#include "cli/mpi/plain_file.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/query.h"

namespace xylem::cli {
namespace {

using Format = ResultPrinter::Format;

// Takes the value of count().
class CountSink final : public ResultSink {
 public:
  explicit CountSink(uint64_t& count) : count_(count) {}

  absl::Status Nodes(const Tree& /*tree*/, NodeSpan /*nodes*/) override {
    return absl::InternalError("expected a count");
  }

  absl::Status Scalar(const Result& result) override {
    count_ = static_cast<uint64_t>(result.number());
    return absl::OkStatus();
  }

 private:
  uint64_t& count_;
};

absl::Status PrintNumber(uint64_t number, ResultPrinter& printer) {
  XYLEM_ASSIGN_OR_RETURN(const auto any_tree, Document::Parse("<a/>"));
  return printer.Scalar(Result(static_cast<double>(number), *any_tree));
}

}  // namespace

absl::StatusOr<std::unique_ptr<Source>> SliceRunner::SourceOf(
    const Task& task, Console& console) {
  if (task.portion.has_value())
    return SourceOfPortion(task.paths[0], *task.portion, runner_, console);
  if (!task.slice.has_value()) return absl::InternalError("expected a slice");
  if (task.paths[0] != path_) {
    XYLEM_ASSIGN_OR_RETURN(document_,
                           OpenPartition(task.paths[0], runner_.options()));
    path_ = task.paths[0];
  }
  return document_->SourceOfSlice(*task.slice);
}

Outcome SliceRunner::Run(const Task& task, Console& console) {
  const auto opened = SourceOf(task, console);
  if (!opened.ok()) return {opened.status()};
  Source* const source = opened->get();

  const Query& query = runner_.queries()[task.number].query;
  Outcome outcome;
  if (query.type() == Type::kNodeSet) {
    // JSON names the file once, for all the slices.
    const bool is_json = runner_.format() == Format::kJson;
    ResultPrinter printer(console.out(), runner_.format(),
                          is_json ? std::nullopt
                                  : runner_.ShownName(task.portion.has_value()
                                                          ? task.paths[0]
                                                          : document_->name()));
    outcome.status = source->Run(query, printer);
    if (!outcome.status.ok() && !is_json) printer.Abandon();
    outcome.items = printer.items();
  } else {
    CountSink sink(outcome.items);
    outcome.status = source->Run(query, sink);
  }
  outcome.bytes_read = source->bytes_read();
  if (task.portion.has_value())  // It has not read from the start.
    outcome.bytes_read -=
        std::min(outcome.bytes_read, task.portion->bytes_before);
  return outcome;
}

absl::StatusOr<uint64_t> JoinSlices(Team& team, const QueryPlan::Share& share,
                                    Type type, Format format,
                                    ResultPrinter& printer, Console& console) {
  std::set<std::string> told;
  Console once(nullptr, [&](std::string_view text) {
    if (told.emplace(text).second) console.Tell(text);
  });
  uint64_t items = 0;
  uint64_t bytes_read = 0;
  for (size_t slice = 0; slice < share.slices; ++slice) {
    // Each slice opens a JSON array of its own. They must become one, on the
    // printer's line.
    bool continues_array = items > 0;
    const auto print = [&](std::string_view bytes) {
      if (format != Format::kJson) return console.out().Write(bytes);
      if (std::exchange(continues_array, false)) {
        console.out().Write(',');
        bytes.remove_prefix(1);
      }
      printer.ElementXml(bytes, false)
          .IgnoreError();  // It sticks to the output.
    };
    const Outcome outcome = team.Collect(share.first_task + slice, print, once);
    XYLEM_RETURN_IF_ERROR(outcome.status);
    XYLEM_RETURN_IF_ERROR(console.out().status());
    items += outcome.items;
    bytes_read += outcome.bytes_read;
  }
  XYLEM_RETURN_IF_ERROR(type == Type::kNodeSet ? printer.Counted(items)
                                               : PrintNumber(items, printer));
  return bytes_read;
}

}  // namespace xylem::cli
