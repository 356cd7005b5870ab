// What `xylem query` does, for it and for xylem-mpi.

#ifndef XYLEM_CLI_QUERY_QUERY_RUNNER_H_
#define XYLEM_CLI_QUERY_QUERY_RUNNER_H_

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/input/open_input.h"
#include "cli/program/console.h"
#include "cli/query/query_cache.h"
#include "semcache/cached_source.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::cli {

class QueryRunner {
 public:
  // By query.
  using Counts = std::vector<std::atomic<uint64_t>>;

  // Takes a part in answering. Each gets the number of the query.
  struct Hooks {
    // Instead of Source::Run. It returns the bytes that were read elsewhere.
    std::function<absl::StatusOr<uint64_t>(size_t, Source&, ResultPrinter&)>
        run = nullptr;

    // More lines for --explain.
    std::function<std::string(size_t)> explain = nullptr;

    // Whether `run` may need the source to have been prepared.
    bool uses_source = true;

    // AnswerAll adds the bytes that it reads to this.
    std::atomic<uint64_t>* bytes_read = nullptr;

    // For --total. If it is given, the caller prints it.
    Counts* totals = nullptr;
  };

  void AddFlags(Flags& flags);

  // Checks the flags, and compiles the queries: the first of `arguments`, which
  // it removes, or those of the file that `open` gives.
  absl::Status Start(
      std::vector<std::string>& arguments,
      const std::function<absl::StatusOr<Input>(const std::string&)>& open);

  // An error with one input goes to `console`.
  absl::Status AnswerAll(std::span<const std::string> paths, Console& console,
                         const Hooks& hooks);

  // Returns the bytes read. Without a limit, any threads can call it at once.
  absl::StatusOr<uint64_t> Answer(const Store& store, Console& console,
                                  const Hooks& hooks) const;

  // Nothing, without --total.
  void PrintTotals(const Counts& totals, Output& output) const;

  const std::vector<LabelledQuery>& queries() const { return queries_; }
  const InputOptions& options() const { return options_; }
  ResultPrinter::Format format() const { return format_; }
  Content content() const;
  bool adds_up() const { return total_ && !explain_; }
  bool explains() const { return explain_; }
  bool uses_cache() const { return cache_.is_wanted(); }
  bool has_limit() const { return limit_.has_value(); }

  // What the printer of a document puts first.
  std::optional<std::string> ShownName(const std::string& name) const {
    return with_filename_ ? std::optional(name) : std::nullopt;
  }

 private:
  class Visitor;

  struct Subject {
    const std::string& name;
    Source& source;
    // The same, if it has the cache in front.
    const semcache::CachedSource* cached;
  };

  absl::Status ChooseFormat();
  bool HasHadEnough() const;
  bool SaysNothingOfEmpty(const Query& query) const;
  absl::Status AnswerEach(std::span<const std::string> paths, Console& console,
                          const Hooks& hooks);
  absl::Status AnswerDocument(const Subject& subject, Console& console,
                              const Hooks& hooks) const;
  absl::Status Explain(size_t number, const Subject& subject, Console& console,
                       const Hooks& hooks) const;

  // Whether it found anything.
  absl::StatusOr<bool> Run(size_t number, const Subject& subject,
                           Console& console, const Hooks& hooks) const;
  absl::StatusOr<uint64_t> Print(size_t number, Source& source,
                                 ResultPrinter& printer,
                                 const Hooks& hooks) const;
  void List(const std::string& name, Output& output) const;

  bool text_ = false;
  bool count_ = false;
  bool json_ = false;
  bool with_filename_ = false;
  bool list_ = false;
  bool total_ = false;
  bool explain_ = false;
  bool stats_ = false;
  std::optional<uint64_t> limit_;
  std::string queries_file_;
  Bindings bindings_;
  InputOptions options_;
  QueryCache cache_;

  ResultPrinter::Format format_ = ResultPrinter::Format::kXml;
  std::vector<LabelledQuery> queries_;
  std::vector<Query> unlabelled_;

  // With a limit: how many more items each query may print.
  mutable std::vector<uint64_t> allowances_;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_QUERY_QUERY_RUNNER_H_
