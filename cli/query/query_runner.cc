#include "cli/query/query_runner.h"

#include <algorithm>
#include <chrono>
#include <memory>
#include <utility>

#include "absl/strings/numbers.h"
#include "cli/input/input_flags.h"
#include "cli/input/inputs.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/namespace_hint.h"
#include "xmlcore/writer/json.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"

namespace xylem::cli {
namespace {

bool IsCallOf(xpath::Function function, const Query& query) {
  return query.parsed().expr->IsCall(function);
}

}  // namespace

class QueryRunner::Visitor final : public QueryVisitor {
 public:
  struct Tally {
    std::atomic<bool> has_visited = false;
    std::atomic<uint64_t> bytes_read = 0;  // Since the store was opened.
  };

  Visitor(const QueryRunner& runner, const Hooks& hooks, Tally& tally,
          Console& console)
      : runner_(runner), hooks_(hooks), tally_(tally), console_(&console) {}

  // Plans and times are those of each document by itself.
  std::span<const Query> queries() const override {
    return is_plain() ? runner_.unlabelled_ : std::span<const Query>();
  }

  bool wants_empty_results() const override {
    return !is_plain() ||
           !std::ranges::all_of(runner_.unlabelled_, [&](const Query& query) {
             return runner_.SaysNothingOfEmpty(query);
           });
  }

  absl::Status Visit(const std::string& name, Source& source) override {
    absl::Status status =
        runner_.AnswerDocument({name, source, nullptr}, *console_, hooks_);
    has_visited_ = true;
    bytes_read_ = source.bytes_read();
    return status;
  }

  bool can_branch() const override {
    return is_plain() && !runner_.has_limit();
  }

  std::unique_ptr<QueryVisitor> NewBranch(const PostEffect& post) override {
    auto branch = std::make_unique<Visitor>(runner_, hooks_, tally_, *console_);
    branch->console_ = &branch->own_console_.emplace(*console_, post);
    return branch;
  }

  absl::Status PassOn() override {
    if (has_visited_) tally_.has_visited = true;
    uint64_t known = 0;
    while (known < bytes_read_ &&
           !tally_.bytes_read.compare_exchange_weak(known, bytes_read_)) {
    }
    return own_console_.has_value() ? console_->out().Flush()
                                    : absl::OkStatus();
  }

 private:
  bool is_plain() const {
    return !runner_.explain_ && !runner_.stats_ && !hooks_.run;
  }

  const QueryRunner& runner_;
  const Hooks& hooks_;
  Tally& tally_;
  std::optional<Console> own_console_;
  Console* console_;
  bool has_visited_ = false;
  uint64_t bytes_read_ = 0;
};

void QueryRunner::AddFlags(Flags& flags) {
  flags.Switch("--text", "print the string-values of nodes", text_);
  flags.Switch("--count", "print the number of nodes", count_);
  flags.Switch("--json", "print one JSON value for each query", json_);
  flags.Switch("-H, --with-filename", "put the name of the file first",
               with_filename_);
  flags.Switch("-l, --files-with-matches",
               "print the names of the documents with a result", list_);
  flags.Switch("--total", "print one count for all the documents", total_);
  flags.Option(
      "--limit", "N", "stop after N items; the rest is then not checked",
      [this](const std::string& text) {
        return absl::SimpleAtoi(text, &limit_.emplace())
                   ? absl::OkStatus()
                   : BadArgument(Quoted(text), " is not a number of items");
      });
  AddBindingFlags(flags, bindings_);
  flags.Option("--queries", "FILE", "run each line: XPATH, or LABEL<TAB>XPATH",
               queries_file_);
  flags.Switch("--explain", "print the plan instead of the result", explain_);
  flags.Switch("--stats", "write a line of JSON for each query to stderr",
               stats_);
  flags.Switch("--dom",
               "build a tree of all that is read, instead of streaming",
               options_.builds_tree);
  flags.Switch("--as-published", "query a store only as its paper does",
               options_.as_published);
  cache_.AddFlags(flags);
  AddFilterFlags(flags, options_.filter);
  AddReaderFlags(flags, options_.reader);
  options_.binary.AddQueryFlags(flags);
}

absl::Status QueryRunner::ChooseFormat() {
  using Format = ResultPrinter::Format;
  if (count_ && text_)
    return BadArgument("--count and --text exclude each other");

  if (list_ && (count_ || text_ || total_))
    return BadArgument("-l excludes --count, --text and --total");
  if (total_ && (text_ || with_filename_))
    return BadArgument("--total excludes --text and -H");

  if (text_) format_ = Format::kText;
  if (json_) format_ = Format::kJson;
  if (count_) format_ = json_ ? Format::kJsonCount : Format::kCount;
  if (list_ || total_) format_ = Format::kCount;
  return absl::OkStatus();
}

absl::Status QueryRunner::Start(
    std::vector<std::string>& arguments,
    const std::function<absl::StatusOr<Input>(const std::string&)>& open) {
  XYLEM_RETURN_IF_ERROR(ChooseFormat());
  if (arguments.size() < (queries_file_.empty() ? 2 : 1)) {
    return BadArgument(
        "expected ", queries_file_.empty() ? "a query and " : "",
        "an input ('-' is standard input); see xylem query --help");
  }

  if (queries_file_.empty()) {
    XYLEM_ASSIGN_OR_RETURN(const Query query,
                           Query::Compile(arguments[0], bindings_));
    queries_.push_back({query.text(), query});
    arguments.erase(arguments.begin());
  } else {
    XYLEM_ASSIGN_OR_RETURN(Input file, open(queries_file_));
    XYLEM_ASSIGN_OR_RETURN(queries_, ReadQueries(std::move(file), bindings_));
  }
  for (const auto& [label, query] : queries_) {
    unlabelled_.push_back(query);
    if (total_ && query.type() != Type::kNodeSet &&
        !IsCallOf(xpath::Function::kCount, query)) {
      return BadArgument(
          Quoted(label),
          ": --total needs a query that selects or counts nodes");
    }
    if (count_ && !total_)
      XYLEM_RETURN_IF_ERROR(
          At(Quoted(label), ResultPrinter::CheckCountable(query.type())));
  }
  if (limit_.has_value() && !explain_)
    allowances_.assign(queries_.size(), *limit_);

  // --stats promises the time of each query alone, without that of reading.
  options_.may_run_one_by_one = !stats_;
  return absl::OkStatus();
}

absl::Status QueryRunner::AnswerAll(std::span<const std::string> paths,
                                    Console& console, const Hooks& hooks) {
  if (hooks.totals != nullptr) return AnswerEach(paths, console, hooks);
  Counts totals(queries_.size());
  Hooks own = hooks;
  own.totals = &totals;
  XYLEM_RETURN_IF_ERROR(AnswerEach(paths, console, own));
  PrintTotals(totals, console.out());
  return absl::OkStatus();
}

void QueryRunner::PrintTotals(const Counts& totals, Output& output) const {
  if (!adds_up()) return;
  for (const std::atomic<uint64_t>& total : totals)
    output.Write(Cat(total.load(), "\n"));
}

absl::Status QueryRunner::AnswerEach(std::span<const std::string> paths,
                                     Console& console, const Hooks& hooks) {
  if (uses_cache()) {
    return cache_.ForEachDocument(
        paths, options_, console,
        [&](const std::string& name, semcache::CachedSource& source) {
          return AnswerDocument({name, source, &source}, console, hooks);
        });
  }
  const auto answer = [&](const Store& store, Console& own) {
    const absl::StatusOr<uint64_t> bytes = Answer(store, own, hooks);
    if (hooks.bytes_read != nullptr) *hooks.bytes_read += bytes.value_or(0);
    return bytes.status();
  };
  if (!has_limit()) {
    ForEachInput(paths, options_, console, answer);
  } else if (!HasHadEnough()) {
    ForEachInputInTurn(
        paths, options_, console,
        [&](const std::string& /*path*/, InputOpener open) -> absl::Status {
          XYLEM_ASSIGN_OR_RETURN(const auto store, open());
          return answer(*store, console);
        });
  }
  return absl::OkStatus();
}

bool QueryRunner::HasHadEnough() const {
  return !allowances_.empty() && std::ranges::max(allowances_) == 0;
}

bool QueryRunner::SaysNothingOfEmpty(const Query& query) const {
  if (query.type() != Type::kNodeSet) {
    return (list_ || total_) && (IsCallOf(xpath::Function::kCount, query) ||
                                 IsCallOf(xpath::Function::kBoolean, query));
  }
  return list_ || total_ || (!count_ && !json_);
}

Content QueryRunner::content() const {
  Output nowhere(nullptr, 1);
  return ResultPrinter(nowhere, format_).content();
}

absl::StatusOr<uint64_t> QueryRunner::Answer(const Store& store,
                                             Console& console,
                                             const Hooks& hooks) const {
  Visitor::Tally tally;
  Visitor visitor(*this, hooks, tally, console);
  XYLEM_RETURN_IF_ERROR(store.ForEachDocument(visitor));
  XYLEM_RETURN_IF_ERROR(visitor.PassOn());
  if (tally.has_visited || store.document_count() == 0)
    return tally.bytes_read.load();

  // No document was worth a visit, perhaps for want of a prefix.
  XYLEM_ASSIGN_OR_RETURN(const auto first, store.NewSource(0));
  for (const Query& query : unlabelled_) {
    const std::string hint =
        NamespaceHint(query, first->root_declarations(), first->names());
    if (!hint.empty())
      console.Warn(Cat(store.name(), ": nothing matched, but ", hint));
  }
  return first->bytes_read();
}

absl::Status QueryRunner::AnswerDocument(const Subject& subject,
                                         Console& console,
                                         const Hooks& hooks) const {
  absl::Status status;
  if (!queries_file_.empty() && hooks.uses_source)
    status = subject.source.Prepare(unlabelled_, content());

  // Each query still prints what came before an error in the input.
  bool has_result = false;
  for (size_t i = 0; i < queries_.size(); ++i) {
    if (!status.ok() && (explain_ || absl::IsInvalidArgument(status) ||
                         !console.out().status().ok()))
      break;
    if (explain_) {
      status = Explain(i, subject, console, hooks);
      continue;
    }
    const absl::StatusOr<bool> found = Run(i, subject, console, hooks);
    has_result |= found.value_or(false);
    status.Update(found.status());
  }
  if (list_ && has_result && status.ok()) List(subject.name, console.out());
  if (HasHadEnough()) return absl::CancelledError();

  // An error in a query does not say by itself on which input it showed.
  return absl::IsInvalidArgument(status) ? At(subject.name, status) : status;
}

absl::Status QueryRunner::Explain(size_t number, const Subject& subject,
                                  Console& console, const Hooks& hooks) const {
  const Query& query = queries_[number].query;
  XYLEM_ASSIGN_OR_RETURN(
      const std::string plan,
      subject.source.Explain(query, ResultPrinter(console.out(), format_)));
  console.out().Write(Cat(
      with_filename_ ? Cat("file: ", subject.name, "\n") : "", "query: ",
      query.text(), "\n", plan, hooks.explain ? hooks.explain(number) : ""));
  return absl::OkStatus();
}

void QueryRunner::List(const std::string& name, Output& output) const {
  output.Write(json_ ? JsonString(name) : name);
  output.Write('\n');
  for (uint64_t& allowance : allowances_) --allowance;
}

// Returns the bytes that were read elsewhere.
absl::StatusOr<uint64_t> QueryRunner::Print(size_t number, Source& source,
                                            ResultPrinter& printer,
                                            const Hooks& hooks) const {
  const bool is_limited = has_limit() && !list_;
  if (is_limited) printer.LimitTo(allowances_[number]);
  absl::StatusOr<uint64_t> read_elsewhere = 0;
  if (hooks.run) {
    read_elsewhere = hooks.run(number, source, printer);
  } else if (absl::Status status = source.Run(queries_[number].query, printer);
             !status.ok() && !printer.is_full()) {
    read_elsewhere = std::move(status);
  }
  if (is_limited) allowances_[number] -= printer.items();
  read_elsewhere.ok() ? printer.Finish() : printer.Abandon();
  return read_elsewhere;
}

absl::StatusOr<bool> QueryRunner::Run(size_t number, const Subject& subject,
                                      Console& console,
                                      const Hooks& hooks) const {
  if (has_limit() && allowances_[number] == 0) return false;
  const auto& [label, query] = queries_[number];
  Source& source = subject.source;

  // With -l and --total, what a document would print is only looked at.
  std::string unshown;
  std::optional<Output> aside;
  if (list_ || total_) {
    constexpr size_t kNumberBytes = 24;
    aside.emplace(
        [&unshown](std::string_view bytes) {
          unshown += bytes;
          return absl::OkStatus();
        },
        kNumberBytes);
  }
  ResultPrinter printer(aside.has_value() ? *aside : console.out(),
                        aside.has_value() && query.type() != Type::kNodeSet
                            ? ResultPrinter::Format::kText
                            : format_,
                        ShownName(subject.name));

  const auto start = std::chrono::steady_clock::now();
  XYLEM_ASSIGN_OR_RETURN(const uint64_t read_elsewhere,
                         Print(number, source, printer, hooks));
  if (uint64_t count = 0; total_ && aside->Flush().ok() &&
                          absl::SimpleAtoi(unshown, &count) && count > 0)
    (*hooks.totals)[number] += count;
  const auto elapsed = std::chrono::steady_clock::now() - start;

  // A scalar such as not(//a) hides that a name matched nothing.
  if (printer.found_nothing() || query.type() != Type::kNodeSet) {
    if (const std::string hint = NamespaceHint(query, source); !hint.empty()) {
      console.Warn(Cat(subject.name,
                       printer.found_nothing() ? ": nothing matched, but "
                                               : ": a name matched nothing: ",
                       hint));
    }
  }
  if (stats_) {
    const std::string match =
        subject.cached == nullptr
            ? ""
            : Cat(",\"cache\":",
                  JsonString(MatchName(subject.cached->last_match())));
    console.Tell(
        Cat("{\"label\":", JsonString(label),
            ",\"file\":", JsonString(subject.name),
            ",\"items\":", printer.items(), ",\"micros\":",
            std::chrono::ceil<std::chrono::microseconds>(elapsed).count(),
            ",\"bytes_read\":", source.bytes_read() + read_elsewhere, match,
            "}\n"));
  }
  return !printer.found_nothing();
}

}  // namespace xylem::cli
