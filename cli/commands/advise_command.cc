#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/advise/advice.h"
#include "cli/advise/sample.h"
#include "cli/advise/specimen.h"
#include "cli/advise/trial.h"
#include "cli/advise/trials.h"
#include "cli/commands/commands.h"
#include "cli/input/input_flags.h"
#include "cli/input/inputs.h"
#include "cli/input/open_input.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "techniques/costs.h"
#include "techniques/draw.h"
#include "techniques/setup.h"
#include "techniques/techniques.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/temporary_directory.h"
#include "xmlcore/io/temporary_place.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::cli {
namespace {

std::string DefaultScratch() {
  // /tmp is often in memory.
  return TemporaryPlace(access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp");
}

std::vector<std::string> AsArguments(const ReaderOptions& options) {
  std::vector<std::string> words;
  if (!options.encoding.empty()) words = {"--encoding", options.encoding};
  if (options.load_external) words.emplace_back("--load-external");
  if (options.threads > 0)
    words.insert(words.end(), {"--threads", Cat(options.threads)});
  return words;
}

std::vector<std::string> AsArguments(const Bindings& bindings) {
  std::vector<std::string> words;
  for (const auto& [prefix, uri] : bindings.namespaces)
    words.insert(words.end(), {"-N", Cat(prefix, "=", uri)});
  for (const auto& [name, value] : bindings.variables)
    words.insert(words.end(),
                 {"--var", Cat(name, "=", std::get<std::string>(value))});
  return words;
}

class AdviseCommand final : public Command {
 public:
  Description Describe() const override {
    return {"advise", "try the techniques on a document, and recommend one",
            "xylem advise [OPTIONS] INPUT --workload FILE",
            "  printf '0.6\\t//date\\n0.3\\t//person\\n' > queries.tsv\n"
            "  xylem advise auctions.xml.gz --workload queries.tsv\n"};
  }

  void AddFlags(Flags& flags) override {
    AddWorkloadFlags(flags, workload_file_, bindings_);
    flags.Option("--expect", "N",
                 "the queries that you will run (default: 1000)",
                 expected_queries_);
    flags.Switch("--text", "time printing string-values, not XML", text_);
    flags.Switch("--count", "time counting the nodes", count_);
    flags.Size("--sample-size", "thin out a larger input (default: 64M)",
               sample_bytes_);
    flags.Option("--sample-queries", "N",
                 "draw from a longer workload (default: 12)", most_queries_);
    flags.Option("--scratch", "DIR",
                 "for the trials (default: $TMPDIR or /var/tmp)", scratch_);
    AddReaderFlags(flags, options_.reader);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    XYLEM_RETURN_IF_ERROR(CheckUsage(arguments));
    Findings findings = {.users = {kPlainDocument, arguments[0], workload_file_,
                                   "", AsArguments(options_.reader),
                                   AsArguments(bindings_)}};

    // It goes last, as it may end the process.
    std::optional<Interruptions> interruptions;
    XYLEM_ASSIGN_OR_RETURN(const auto scratch,
                           TemporaryDirectory::Create(scratch_));
    Setup setup = findings.users;
    XYLEM_ASSIGN_OR_RETURN(const Workload workload,
                           TakeWorkload(*scratch, setup.workload));
    const Workload tried = Representatives(workload, most_queries_);
    if (tried.empty())
      return BadData(workload_file_, ": no query has a frequency above 0");
    findings.queries = workload.size();
    findings.tried_queries = tried.size();

    Connect(options_.reader, console);
    XYLEM_ASSIGN_OR_RETURN(
        findings.specimen,
        TakeSpecimen(arguments[0], options_, sample_bytes_, *scratch));
    console.Watch(nullptr);
    setup.document = findings.specimen.path;
    if (!findings.specimen.is_original)
      setup.reader_options =
          AsArguments(ReaderOptions{.threads = options_.reader.threads});

    interruptions.emplace();
    XYLEM_RETURN_IF_ERROR(TryAll(setup, tried, *scratch, console, findings));
    console.out().Write(Advice(findings, expected_queries_));
    return absl::OkStatus();
  }

 private:
  absl::Status CheckUsage(const std::vector<std::string>& arguments) const {
    if (arguments.size() != 1 || workload_file_.empty())
      return BadArgument(
          "expected one input and --workload FILE; see xylem advise --help");
    if (arguments[0] == "-" && workload_file_ == "-")
      return BadArgument(
          "the input and the workload cannot both be standard input");
    if (count_ && text_)
      return BadArgument("--count and --text exclude each other");
    if (sample_bytes_ == 0 || most_queries_ == 0)
      return BadArgument("--sample-size and --sample-queries must be above 0");

    std::error_code error;
    if (!std::filesystem::is_directory(arguments[0], error) ||
        IsStoreDirectory(arguments[0]))
      return absl::OkStatus();
    return BadArgument(arguments[0],
                       ": xylem advise takes one document; the store for a "
                       "collection is that of xylem index");
  }

  // The trials read it again, so `path` becomes a copy if it is a pipe.
  absl::StatusOr<Workload> TakeWorkload(const TemporaryDirectory& scratch,
                                        std::string& path) const {
    if (IsRereadable(path)) {
      XYLEM_ASSIGN_OR_RETURN(Input file, Input::Open(path));
      return ReadWorkload(std::move(file), bindings_);
    }
    XYLEM_ASSIGN_OR_RETURN(const std::string text, ReadWholeFile(path));
    const std::string name = std::exchange(path, scratch.PathOf("workload"));
    XYLEM_RETURN_IF_ERROR(WriteFileAtomically(path, text));
    return ReadWorkload(
        Input::FromMemory(text, name == "-" ? "(standard input)" : name),
        bindings_);
  }

  // A technique that fails is reported, and left out.
  absl::Status TryAll(Setup setup, const Workload& queries,
                      const TemporaryDirectory& scratch, Console& console,
                      Findings& findings) const {
    std::vector<std::string> output_options;
    if (count_ || text_) output_options = {count_ ? "--count" : "--text"};
    Trials trials(queries, output_options,
                  [&](std::string_view step) { console.ShowStep(step); });

    for (const Technique& technique : Techniques()) {
      if (technique.kind == Technique::Kind::kView) continue;
      setup.technique = technique;
      setup.product = scratch.PathOf(technique.name);
      const absl::StatusOr<Costs> costs = trials.Measure(setup);
      console.ShowStep("");
      if (costs.ok()) {
        findings.costs.push_back(*costs);
      } else if (findings.costs.empty() || absl::IsCancelled(costs.status())) {
        return costs.status();
      } else {
        console.Fail(At(technique.name, costs.status()));
      }
    }

    for (const std::string& query : trials.EmptyQueries())
      console.Warn(Cat(Quoted(query), " selects nothing in the ",
                       findings.specimen.is_sample() ? "sample" : "document"));
    return absl::OkStatus();
  }

  std::string workload_file_;
  Bindings bindings_;
  uint64_t expected_queries_ = 1000;
  bool text_ = false;
  bool count_ = false;
  uint64_t sample_bytes_ = uint64_t{64} << 20;
  uint64_t most_queries_ = 12;
  std::string scratch_ = DefaultScratch();
  InputOptions options_;
};

}  // namespace

std::unique_ptr<Command> MakeAdviseCommand() {
  return std::make_unique<AdviseCommand>();
}

}  // namespace xylem::cli
