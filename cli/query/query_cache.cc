#include "cli/query/query_cache.h"

#include <memory>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/input/inputs.h"
#include "semcache/file_backend.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/read_log.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {
namespace {

using semcache::Policy;

// The options that FileBackend does not know of.
std::string SettingsOf(const InputOptions& options) {
  // This names every field, so a new one does not compile until it is added
  // here. Spell it below, unless no result of an input can depend on it.
  [[maybe_unused]] const auto& [reader, builds_tree, as_published, unrecognized,
                                binary, lists_binary_files, filter,
                                may_run_one_by_one, plans] = options;
  return Cat(builds_tree, as_published,
             unrecognized == nullptr ? "" : unrecognized->name, ":",
             binary.Spell());
}

}  // namespace

void QueryCache::AddFlags(Flags& flags) {
  flags.Option("--cache", "FILE", "keep results in this file between runs",
               [this](const std::string& path) {
                 is_wanted_ = true;
                 file_ = path;
                 return path.empty() || path == "-"
                            ? BadArgument("expected the name of a file")
                            : absl::OkStatus();
               });
  flags.Option("--cache-size", "SIZE", "cache up to this much (default: 256M)",
               [this](const std::string& size) -> absl::Status {
                 is_wanted_ = true;
                 XYLEM_ASSIGN_OR_RETURN(options_.capacity, ParseSize(size));
                 return absl::OkStatus();
               });
  flags.Choice("--cache-policy", "what to keep (default: adaptive)", policy_,
               {{"adaptive", Policy::kAdaptive},
                {"complete", Policy::kComplete},
                {"containment", Policy::kContainment},
                {"sac", Policy::kSac},
                {"sac-reorg", Policy::kSacReorg},
                {"lru", Policy::kLru},
                {"gdsf", Policy::kGdsf}});
  flags.Switch("--cache-duplicates",
               "also cache results that came from the cache",
               options_.allows_duplicates);
}

absl::Status QueryCache::ForEachDocument(std::span<const std::string> paths,
                                         InputOptions options, Console& console,
                                         const Visitor& visit) {
  options_.policy = policy_.value_or(options_.policy);
  if (file_.empty()) {
    cache_ = std::make_unique<semcache::Cache>(options_);
  } else {
    XYLEM_ASSIGN_OR_RETURN(cache_, semcache::Cache::Load(file_, options_));
  }

  Connect(options.reader, console);
  options.binary.LogReads();
  ForEachPath(paths, options, console, [&](const std::string& path) {
    return VisitInput(path, options, console, visit);
  });
  return file_.empty() || !cache_->has_changed() ? absl::OkStatus()
                                                 : cache_->Save(file_);
}

absl::Status QueryCache::VisitInput(const std::string& path,
                                    InputOptions options, Console& console,
                                    const Visitor& visit) {
  const semcache::FileBackend file(path, options.reader, SettingsOf(options));
  options.reader = file.reader();

  // The input is opened once. Each miss depends on what that has read.
  std::unique_ptr<Store> store;
  ReadLog opening;
  const auto open = [&]() -> absl::Status {
    const ReadLog::Scope logging(&opening);
    if (store != nullptr) return absl::OkStatus();
    XYLEM_ASSIGN_OR_RETURN(store, OpenInput(path, options));
    return absl::OkStatus();
  };
  const auto backend_of = [&](size_t document) {
    return file.OpenedBy(
        [&, document]() -> absl::StatusOr<std::unique_ptr<Source>> {
          XYLEM_RETURN_IF_ERROR(open());
          return store->NewSource(document);
        });
  };

  // A file that is one document goes by its own name, and is opened only for a
  // miss. The documents of a collection have numbers.
  const semcache::Backend whole = backend_of(0);
  if (cache_->Knows(whole.name, whole.version))
    return visit(path, *cache_->NewSource(whole));

  XYLEM_RETURN_IF_ERROR(open());
  const ReadLog::File* unknown = opening.Unrecognizable();
  if (!file_.empty() && (whole.version.empty() || unknown != nullptr)) {
    console.Warn(Cat(store->name(), ": the results are not kept in ", file_,
                     ", as a later run could not tell whether ",
                     unknown == nullptr ? "the input" : unknown->path,
                     " changed"));
  }
  for (size_t document = 0; document < store->document_count(); ++document) {
    const std::string shown = store->DocumentName(document);
    semcache::Backend backend = backend_of(document);
    if (store->document_count() > 1 || shown != path)
      backend.name += Cat(":", document);
    XYLEM_RETURN_IF_ERROR(visit(shown, *cache_->NewSource(std::move(backend))));
  }
  return absl::OkStatus();
}

}  // namespace xylem::cli
