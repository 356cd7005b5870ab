#include <chrono>
#include <optional>
#include <utility>

#include "cli/command.h"
#include "cli/inputs.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/source/namespace_hint.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/writer/json.h"

namespace xylem::cli {
namespace {

using Format = ResultPrinter::Format;

// A handler that enters NAME=VALUE in `map`.
template <typename Map>
Flags::Handler Binder(Map& map, bool (*is_name)(std::string_view)) {
  return [&map, is_name](const std::string& binding) {
    const size_t equals = binding.find('=');
    if (equals == std::string::npos || !is_name(binding.substr(0, equals))) {
      return BadArgument("expected a name, '=' and a value, but found ",
                         Quoted(binding));
    }
    map[binding.substr(0, equals)] = binding.substr(equals + 1);
    return absl::OkStatus();
  };
}

class QueryCommand final : public Command {
 public:
  Description Describe() const override {
    return {"query", "evaluate XPath 1.0 on each input",
            "xylem query [OPTIONS] XPATH INPUT...\n"
            "       xylem query [OPTIONS] --queries FILE INPUT...",
            "  xylem query --text '//article[year = 2005]/title' dblp.xml.gz\n"
            "  xylem query --count -H '//_:page' dumps/\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Switch("--text", "print the string-values of nodes", text_);
    flags.Switch("--count", "print the number of nodes", count_);
    flags.Switch("--json", "print one JSON value for each query", json_);
    flags.Switch("-H, --with-filename", "put the name of the file first",
                 with_filename_);
    flags.Option("-N, --namespace", "PREFIX=URI",
                 "bind a prefix; the root's are bound, its default as _",
                 Binder(bindings_.namespaces, IsNcName));
    flags.Option("--var", "NAME=VALUE", "bind $NAME to a string",
                 Binder(bindings_.variables, IsQName));
    flags.Option("--queries", "FILE",
                 "run each line: XPATH, or LABEL<TAB>XPATH", queries_file_);
    flags.Switch("--explain", "print the plan instead of the result", explain_);
    flags.Switch("--stats", "write a line of JSON for each query to stderr",
                 stats_);
    AddReaderFlags(flags, options_.reader);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    XYLEM_RETURN_IF_ERROR(ChooseFormat());
    XYLEM_RETURN_IF_ERROR(TakeQueries(arguments));
    options_.reader.warn = [&](std::string_view warning) {
      console.Warn(warning);
    };
    ForEachInput(arguments, console, [&](Input input) {
      return Answer(std::move(input), console);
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

  absl::Status Answer(Input input, Console& console) {
    const std::string name = input.info()->name;
    XYLEM_ASSIGN_OR_RETURN(const auto source,
                           XmlSource::Open(std::move(input), options_));
    absl::Status status;
    if (!queries_file_.empty()) {
      std::vector<Query> queries;
      queries.reserve(queries_.size());
      for (const LabelledQuery& entry : queries_)
        queries.push_back(entry.query);
      status = source->Prepare(queries,
                               ResultPrinter(console.out(), format_).content());
    }
    for (size_t i = 0; i < queries_.size() && status.ok(); ++i) {
      status = RunQuery(queries_[i], *source, name, console);
    }

    // An error in a query does not say by itself on which input it showed.
    return absl::IsInvalidArgument(status) ? At(name, status) : status;
  }

  absl::Status RunQuery(const LabelledQuery& entry, Source& source,
                        const std::string& name, Console& console) {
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
      const std::string hint = NamespaceHint(entry.query, source);
      if (!hint.empty()) console.Warn(Cat(name, ": ", hint));
    }
    if (stats_) {
      console.Tell(
          Cat("{\"label\":", JsonString(entry.label), ",\"file\":",
              JsonString(name), ",\"items\":", printer.items(), ",\"micros\":",
              std::chrono::ceil<std::chrono::microseconds>(elapsed).count(),
              ",\"bytes_read\":", source.bytes_read(), "}\n"));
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
  XmlSource::Options options_;

  Format format_ = Format::kXml;
  std::vector<LabelledQuery> queries_;
};

}  // namespace

std::unique_ptr<Command> MakeQueryCommand() {
  return std::make_unique<QueryCommand>();
}

}  // namespace xylem::cli
