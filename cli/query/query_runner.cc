#include "cli/query/query_runner.h"

#include <chrono>
#include <utility>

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
  ForEachInput(paths, options_, console, [&](const Store& store) {
    const absl::StatusOr<uint64_t> bytes = Answer(store, console, hooks);
    bytes_read_ += bytes.value_or(0);
    return bytes.status();
  });
  return absl::OkStatus();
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
  if (!queries_file_.empty()) {
    std::vector<Query> queries;
    queries.reserve(queries_.size());
    for (const LabelledQuery& entry : queries_) queries.push_back(entry.query);
    status = subject.source.Prepare(queries, content());
  }

  // Each query still prints what came before an error in the input.
  if (!status.ok() && !absl::IsInvalidArgument(status) && !explain_) {
    for (size_t i = 0; i < queries_.size(); ++i)
      Run(i, subject, console, hooks).IgnoreError();
  }
  for (size_t i = 0; i < queries_.size() && status.ok(); ++i)
    status = explain_ ? Explain(i, subject, console, hooks)
                      : Run(i, subject, console, hooks);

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

  const auto start = std::chrono::steady_clock::now();
  absl::StatusOr<uint64_t> read_elsewhere = 0;
  if (hooks.run) {
    read_elsewhere = hooks.run(number, source, printer);
  } else if (absl::Status status = source.Run(query, printer); !status.ok()) {
    read_elsewhere = std::move(status);
  }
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
