#include "cli/query/query_runner.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "absl/strings/numbers.h"
#include "cli/input/input_flags.h"
#include "cli/input/inputs.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/namespace_hint.h"
#include "xmlcore/writer/json.h"
#include "xmlcore/xpath/query.h"

namespace xylem::cli {

void QueryRunner::AddFlags(Flags& flags) {
  flags.Switch("--text", "print the string-values of nodes", text_);
  flags.Switch("--count", "print the number of nodes", count_);
  flags.Switch("--json", "print one JSON value for each query", json_);
  flags.Switch("-H, --with-filename", "put the name of the file first",
               with_filename_);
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

  if (text_) format_ = Format::kText;
  if (json_) format_ = Format::kJson;
  if (count_) format_ = json_ ? Format::kJsonCount : Format::kCount;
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
    if (count_)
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

Content QueryRunner::content() const {
  Output nowhere(nullptr, 1);
  return ResultPrinter(nowhere, format_).content();
}

absl::StatusOr<uint64_t> QueryRunner::Answer(const Store& store,
                                             Console& console,
                                             const Hooks& hooks) const {
  uint64_t bytes_read = 0;
  for (size_t document = 0; document < store.document_count(); ++document) {
    XYLEM_ASSIGN_OR_RETURN(const auto source, store.NewSource(document));
    XYLEM_RETURN_IF_ERROR(AnswerDocument(
        {store.DocumentName(document), *source, nullptr}, console, hooks));
    bytes_read = source->bytes_read();  // Since the store was opened.
  }
  return bytes_read;
}

absl::Status QueryRunner::AnswerDocument(const Subject& subject,
                                         Console& console,
                                         const Hooks& hooks) const {
  absl::Status status;
  if (!queries_file_.empty() && hooks.uses_source) {
    std::vector<Query> queries;
    queries.reserve(queries_.size());
    for (const LabelledQuery& entry : queries_) queries.push_back(entry.query);
    status = subject.source.Prepare(queries, content());
  }

  // Each query still prints what came before an error in the input.
  for (size_t i = 0; i < queries_.size(); ++i) {
    if (!status.ok() && (explain_ || absl::IsInvalidArgument(status) ||
                         !console.out().status().ok()))
      break;
    status.Update(explain_ ? Explain(i, subject, console, hooks)
                           : Run(i, subject, console, hooks));
  }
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

absl::Status QueryRunner::Run(size_t number, const Subject& subject,
                              Console& console, const Hooks& hooks) const {
  const auto& [label, query] = queries_[number];
  Source& source = subject.source;
  ResultPrinter printer(console.out(), format_, ShownName(subject.name));
  if (has_limit()) {
    if (allowances_[number] == 0) return absl::OkStatus();
    printer.LimitTo(allowances_[number]);
  }

  const auto start = std::chrono::steady_clock::now();
  absl::StatusOr<uint64_t> read_elsewhere = 0;
  if (hooks.run) {
    read_elsewhere = hooks.run(number, source, printer);
  } else if (absl::Status status = source.Run(query, printer);
             !status.ok() && !printer.is_full()) {
    read_elsewhere = std::move(status);
  }
  if (has_limit()) allowances_[number] -= printer.items();
  if (!read_elsewhere.ok()) {
    printer.Abandon();
    return read_elsewhere.status();
  }
  printer.Finish();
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
            ",\"bytes_read\":", source.bytes_read() + *read_elsewhere, match,
            "}\n"));
  }
  return absl::OkStatus();
}

}  // namespace xylem::cli
