#include "cli/store/store_maker.h"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "cli/input/input_flags.h"
#include "cli/input/inputs.h"
#include "cli/input/output_check.h"
#include "cli/store/pipe_copy.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/destination.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {

class StoreMaker::Job final : public BuildJob {
 public:
  Job(const StoreMaker& maker, std::span<const std::string> paths,
      const std::string& output, Workload workload, Console& console)
      : maker_(maker),
        paths_(paths),
        output_(output),
        workload_(std::move(workload)),
        console_(console),
        options_(maker.input_) {
    Connect(options_.reader, console);
  }

  const std::string& output() const override { return output_; }
  const Workload& workload() const override { return workload_; }
  const ReaderOptions& reader_options() const override {
    return options_.reader;
  }

  absl::Status ForEachDocument(const DocumentVisitor& visit) override {
    if (!maker_.technique_.building.takes_collection) {
      XYLEM_RETURN_IF_ERROR(OpenTheOnlyDocument());
      XYLEM_ASSIGN_OR_RETURN(const auto reader, only_->NewReader());
      return visit(only_->DocumentName(0), *reader);
    }

    return ForEachDocumentOf(paths_, 0, nullptr, visit);
  }

  std::vector<std::string> ListInputs() override {
    return cli::ListInputs(paths_, options_, console_);
  }

  // After a bad input the others are still read, so that all are reported.
  absl::Status ForEachDocumentOf(std::span<const std::string> inputs,
                                 uint64_t kept,
                                 const std::function<void(size_t)>& start,
                                 const DocumentVisitor& visit) override {
    const OutputGuard guard(output_);
    auto next = inputs.begin();
    ForEachInputInTurn(
        inputs, options_, console_,
        [&](const std::string& path, InputOpener open) {
          if (const auto own =
                  start ? std::find(next, inputs.end(), path) : inputs.end();
              own != inputs.end()) {
            start(own - inputs.begin());
            next = own + 1;
          }
          if (fatal_.ok()) fatal_ = guard.Check(path);
          return fatal_.ok() ? AddInput(path, open, visit)
                             : absl::CancelledError();
        });
    XYLEM_RETURN_IF_ERROR(fatal_);
    documents_ = is_spoiled() ? 0 : documents_ + kept;
    is_given_up_ = documents_ == 0;
    return is_given_up_ ? absl::AbortedError("") : absl::OkStatus();
  }

  absl::StatusOr<ReaderFactory> Rereadable() override {
    XYLEM_RETURN_IF_ERROR(OpenTheOnlyDocument());
    return ReadersOf(paths_[0], *only_, 0);
  }

  uint64_t documents() const { return documents_; }
  bool is_given_up() const { return is_given_up_; }

 private:
  bool is_spoiled() const {
    return console_.has_failed() && !maker_.keeps_going_;
  }

  absl::Status OpenTheOnlyDocument() {
    XYLEM_ASSIGN_OR_RETURN(only_, OpenInput(paths_[0], options_));
    documents_ = only_->document_count();
    if (documents_ == 1) return absl::OkStatus();
    return BadArgument(paths_[0], ": holds ", documents_,
                       " documents, but xylem ", maker_.technique_.name,
                       " takes one");
  }

  absl::StatusOr<ReaderFactory> ReadersOf(const std::string& path,
                                          const Store& store,
                                          size_t document) const {
    if (IsRereadable(path))
      return [&store, document] { return store.NewReader(document); };
    XYLEM_ASSIGN_OR_RETURN(const auto reader, store.NewReader(document));
    return CopyOfPipe(*reader, output_, options_.reader);
  }

  absl::Status AddInput(const std::string& path, InputOpener open,
                        const DocumentVisitor& visit) {
    XYLEM_ASSIGN_OR_RETURN(const auto store, open());
    for (size_t document = 0; document < store->document_count(); ++document) {
      if (maker_.keeps_going_) {
        console_.Fail(AddIfGood(path, *store, document, visit));
        if (!fatal_.ok()) break;
        continue;
      }
      XYLEM_ASSIGN_OR_RETURN(const auto reader, store->NewReader(document));
      XYLEM_RETURN_IF_ERROR(
          is_spoiled() ? Exhaust(*reader)
                       : visit(store->DocumentName(document), *reader));
      ++documents_;
    }
    return absl::OkStatus();
  }

  // A builder cannot take back half a document, so this reads it twice.
  absl::Status AddIfGood(const std::string& path, const Store& store,
                         size_t document, const DocumentVisitor& visit) {
    XYLEM_ASSIGN_OR_RETURN(const ReaderFactory readers,
                           ReadersOf(path, store, document));
    XYLEM_ASSIGN_OR_RETURN(auto reader, readers());
    XYLEM_RETURN_IF_ERROR(Exhaust(*reader));
    XYLEM_ASSIGN_OR_RETURN(reader, readers());

    // It stands if an exception ends the visit.
    fatal_ = absl::AbortedError(Cat(output_, ": not written"));
    fatal_ = visit(store.DocumentName(document), *reader);
    ++documents_;
    return absl::OkStatus();
  }

  const StoreMaker& maker_;
  const std::span<const std::string> paths_;
  const std::string& output_;
  const Workload workload_;
  Console& console_;
  InputOptions options_;

  std::unique_ptr<Store> only_;
  uint64_t documents_ = 0;
  absl::Status fatal_;  // What even --keep-going does not go on after.
  bool is_given_up_ = false;
};

StoreMaker::StoreMaker(const Technique& technique)
    : technique_(technique), builder_(technique.building.new_builder()) {
  input_.unrecognized = &technique;

  // The pictures beside some articles would make most of their store.
  input_.lists_binary_files = false;
}

void StoreMaker::AddFlags(Flags& flags) {
  if (technique_.building.takes_workload)
    AddWorkloadFlags(flags, workload_file_, bindings_);
  builder_->AddFlags(flags);
  if (technique_.building.takes_collection) {
    flags.Switch("--keep-going", "write the store without the inputs that fail",
                 keeps_going_);
    AddFilterFlags(flags, input_.filter);
  }
  AddReaderFlags(flags, input_.reader);
}

absl::StatusOr<Workload> StoreMaker::TakeWorkload(
    const std::string& output) const {
  if (!technique_.building.takes_workload) return Workload();
  if (workload_file_.empty()) {
    return BadArgument("expected --workload FILE; see xylem ", technique_.name,
                       " --help");
  }
  XYLEM_RETURN_IF_ERROR(CheckOutput(output, {&workload_file_, 1}));
  XYLEM_ASSIGN_OR_RETURN(Input file, Input::Open(workload_file_));
  return ReadWorkload(std::move(file), bindings_);
}

absl::StatusOr<uint64_t> StoreMaker::Make(std::span<const std::string> paths,
                                          const std::string& output,
                                          Console& console) const {
  if (workload_file_ == "-" && std::ranges::count(paths, "-") > 0) {
    return BadArgument(
        "the input and the workload cannot both be standard input");
  }
  XYLEM_RETURN_IF_ERROR(CheckOutput(output, paths));
  XYLEM_ASSIGN_OR_RETURN(Workload workload, TakeWorkload(output));

  // Before any input is read.
  XYLEM_ASSIGN_OR_RETURN(const Destination target, FindDestination(output));
  if (target.kind == Destination::Kind::kStream) return RefuseStream(output);

  Job job(*this, paths, output, std::move(workload), console);
  const absl::Status built = builder_->Build(job);
  if (!built.ok() && !job.is_given_up()) return built;
  return job.documents();
}

absl::Status StoreMaker::Verdict(const std::string& output, uint64_t documents,
                                 const Console& console) const {
  if (documents == 0) {
    return absl::AbortedError(
        Cat(output, ": not written",
            keeps_going_ ? ", as no input is good"
                         : "; --keep-going leaves out the inputs that fail"));
  }
  if (!console.has_failed()) return absl::OkStatus();
  return absl::AbortedError(Cat(output, ": written with ", documents,
                                documents == 1 ? " document" : " documents",
                                ", and without the inputs that failed"));
}

}  // namespace xylem::cli
