// The semantic cache in front of the inputs of `xylem query`.

#ifndef XYLEM_CLI_QUERY_QUERY_CACHE_H_
#define XYLEM_CLI_QUERY_QUERY_CACHE_H_

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "absl/status/status.h"
#include "cli/input/open_input.h"
#include "cli/program/console.h"
#include "semcache/cache.h"
#include "semcache/cached_source.h"
#include "semcache/options.h"
#include "xmlcore/flags/flags.h"

namespace xylem::cli {

class QueryCache {
 public:
  // Takes a document's name, and a source of it.
  using Visitor =
      std::function<absl::Status(const std::string&, semcache::CachedSource&)>;

  void AddFlags(Flags& flags);

  // Whether any of the flags was given.
  bool is_wanted() const {
    return is_wanted_ || policy_.has_value() || options_.allows_duplicates;
  }

  // As ForEachInput, for each document. It loads the cache file before, and
  // saves it after.
  absl::Status ForEachDocument(std::span<const std::string> paths,
                               InputOptions options, Console& console,
                               const Visitor& visit);

 private:
  absl::Status VisitInput(const std::string& path, InputOptions options,
                          Console& console, const Visitor& visit);

  bool is_wanted_ = false;
  std::string file_;
  std::optional<semcache::Policy> policy_;
  semcache::Options options_;

  std::unique_ptr<semcache::Cache> cache_;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_QUERY_QUERY_CACHE_H_
