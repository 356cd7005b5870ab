#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "cli/inputs.h"
#include "cli/open_input.h"
#include "cli/query_cache.h"
#include "semcache/cache.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/namespace_hint.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/writer/json.h"
#include "xmlcore/xpath/bindings.h"
#include "xmlcore/xpath/query.h"

namespace xylem::cli {
namespace {

using semcache::CachedSource;
using Format = ResultPrinter::Format;

class QueryCommand final : public Command {
 public:
  Description Describe() const override {
    return {
        "query", "evaluate XPath 1.0 on each input",
        "xylem query [OPTIONS] XPATH INPUT...\n"
        "       xylem query [OPTIONS] --queries FILE INPUT...",
        "  xylem query --text '//article[year = 2005]/title' dblp.xml.gz\n"
        "  xylem query --count -H '//_:page' dumps/\n"
        "  xylem query --cache dblp.cache '/dblp/book/title' dblp.xml.gz\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Switch("--text", "print the string-values of nodes", text_);
    flags.Switch("--count", "print the number of nodes", count_);
    flags.Switch("--json", "print one JSON value for each query", json_);
    flags.Switch("-H, --with-filename", "put the name of the file first",
                 with_filename_);
    AddBindingFlags(flags, bindings_);
    flags.Option("--queries", "FILE",
                 "run each line: XPATH, or LABEL<TAB>XPATH", queries_file_);
    flags.Switch("--explain", "print the plan instead of the result", explain_);
    flags.Switch("--stats", "write a line of JSON for each query to stderr",
                 stats_);
    flags.Switch("--dom",
                 "build a tree of all that is read, instead of streaming",
                 options_.builds_tree);
    flags.Switch("--as-published", "query a store only as its paper does",
                 options_.as_published);
    cache_.AddFlags(flags);
    AddReaderFlags(flags, options_.reader);
    options_.binary.AddQueryFlags(flags);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    XYLEM_RETURN_IF_ERROR(ChooseFormat());
    XYLEM_RETURN_IF_ERROR(TakeQueries(arguments));
    if (cache_.is_wanted()) {
      return cache_.ForEachDocument(
          arguments, options_, console,
          [&](const std::string& name, CachedSource& source) {
            return Answer(source, &source, name, console);
          });
    }
    ForEachInput(
        arguments, options_, console, [&](const Store& store) -> absl::Status {
          for (size_t document = 0; document < store.document_count();
               ++document) {
            XYLEM_ASSIGN_OR_RETURN(const auto source,
                                   store.NewSource(document));
            XYLEM_RETURN_IF_ERROR(Answer(
                *source, nullptr, store.DocumentName(document), console));
          }
          return absl::OkStatus();
        });
    return absl::OkStatus();
  }

 private:
  absl::Status ChooseFormat() {
    if (count_ && text_)
      return BadArgument("--count and --text exclude each other");

    if (text_) format_ = Format::kText;
    if (json_) format_ = Format::kJson;
    if (count_) format_ = json_ ? Format::kJsonCount : Format::kCount;
    return absl::OkStatus();
  }

  absl::Status TakeQueries(std::vector<std::string>& arguments) {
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
      XYLEM_ASSIGN_OR_RETURN(Input file, Input::Open(queries_file_));
      XYLEM_ASSIGN_OR_RETURN(queries_, ReadQueries(std::move(file), bindings_));
    }
    for (const auto& [label, query] : queries_) {
      if (count_)
        XYLEM_RETURN_IF_ERROR(
            At(Quoted(label), ResultPrinter::CheckCountable(query.type())));
    }
    return absl::OkStatus();
  }

  // `cached` is the same source, if it has the cache in front.
  absl::Status Answer(Source& source, const CachedSource* cached,
                      const std::string& name, Console& console) {
    absl::Status status;
    if (!queries_file_.empty()) {
      std::vector<Query> queries;
      queries.reserve(queries_.size());
      for (const LabelledQuery& entry : queries_)
        queries.push_back(entry.query);
      status = source.Prepare(queries,
                              ResultPrinter(console.out(), format_).content());
    }
    for (size_t i = 0; i < queries_.size() && status.ok(); ++i) {
      status = RunQuery(queries_[i], source, cached, name, console);
    }

    // An error in a query does not say by itself on which input it showed.
    return absl::IsInvalidArgument(status) ? At(name, status) : status;
  }

  absl::Status RunQuery(const LabelledQuery& entry, Source& source,
                        const CachedSource* cached, const std::string& name,
                        Console& console) {
    ResultPrinter printer(console.out(), format_,
                          with_filename_ ? std::optional(name) : std::nullopt);
    if (explain_) {
      XYLEM_ASSIGN_OR_RETURN(const std::string plan,
                             source.Explain(entry.query, printer));
      console.out().Write(Cat(with_filename_ ? Cat("file: ", name, "\n") : "",
                              "query: ", entry.query.text(), "\n", plan));
      return absl::OkStatus();
    }

    const auto start = std::chrono::steady_clock::now();
    if (absl::Status status = source.Run(entry.query, printer); !status.ok()) {
      printer.Abandon();
      return status;
    }
    printer.Finish();
    const auto elapsed = std::chrono::steady_clock::now() - start;

    if (printer.found_nothing()) {
      const std::string hint = NamespaceHint(
          entry.query, source.root_declarations(), source.names());
      if (!hint.empty())
        console.Warn(Cat(name, ": nothing matched, but ", hint));
    }
    if (stats_) {
      const std::string match =
          cached == nullptr
              ? ""
              : Cat(",\"cache\":", JsonString(MatchName(cached->last_match())));
      console.Tell(
          Cat("{\"label\":", JsonString(entry.label), ",\"file\":",
              JsonString(name), ",\"items\":", printer.items(), ",\"micros\":",
              std::chrono::ceil<std::chrono::microseconds>(elapsed).count(),
              ",\"bytes_read\":", source.bytes_read(), match, "}\n"));
    }
    return absl::OkStatus();
  }

  bool text_ = false;
  bool count_ = false;
  bool json_ = false;
  bool with_filename_ = false;
  bool explain_ = false;
  bool stats_ = false;
  std::string queries_file_;
  Bindings bindings_;
  InputOptions options_;
  QueryCache cache_;

  Format format_ = Format::kXml;
  std::vector<LabelledQuery> queries_;
};

}  // namespace

std::unique_ptr<Command> MakeQueryCommand() {
  return std::make_unique<QueryCommand>();
}

}  // namespace xylem::cli
