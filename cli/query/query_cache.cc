#include "cli/query/query_cache.h"

#include <filesystem>
#include <string_view>
#include <system_error>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/input/inputs.h"
#include "semcache/file_version.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {
namespace {

using semcache::Policy;

// What the answers depend on and a later run could not check; else "".
std::string_view Unversioned(const std::string& path,
                             const InputOptions& options) {
  if (!IsRereadable(path)) return "the input";
  if (options.reader.load_external) return "the external entities";
  return options.binary.MayUseOwnDefinition(path) ? "the format definition"
                                                  : "";
}

// All that the answers depend on, or nothing if that cannot be known.
std::string VersionOf(const std::string& path, const InputOptions& options) {
  if (!Unversioned(path, options).empty()) return "";
  const std::string version = semcache::FileVersion(path);
  return version.empty() ? "" : Cat(version, options.reader.encoding);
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
  ForEachPath(paths, options, console, [&](const std::string& path) {
    return VisitInput(path, options, console, visit);
  });
  return file_.empty() || !cache_->has_changed() ? absl::OkStatus()
                                                 : cache_->Save(file_);
}

absl::Status QueryCache::VisitInput(const std::string& path,
                                    const InputOptions& options,
                                    Console& console, const Visitor& visit) {
  const std::string version = VersionOf(path, options);
  std::error_code error;
  std::string name = std::filesystem::canonical(path, error);
  if (version.empty() || error) name = Cat(++unversioned_inputs_);

  // A file that is one document goes by its own name, and is opened only for a
  // miss. The documents of a collection have numbers.
  std::unique_ptr<Store> store;
  const auto source_of =
      [&](size_t document) -> absl::StatusOr<std::unique_ptr<Source>> {
    if (store == nullptr) {
      XYLEM_ASSIGN_OR_RETURN(store, OpenInput(path, options));
    }
    return store->NewSource(document);
  };
  if (cache_->Knows(name, version))
    return visit(path, *cache_->NewSource(
                           {name, version, [&] { return source_of(0); }}));

  XYLEM_ASSIGN_OR_RETURN(store, OpenInput(path, options));
  if (version.empty() && !file_.empty()) {
    const std::string_view unknown = Unversioned(path, options);
    console.Warn(Cat(store->name(), ": the results are not kept in ", file_,
                     ", as a later run could not tell whether ",
                     unknown.empty() ? "the input" : unknown, " changed"));
  }
  for (size_t document = 0; document < store->document_count(); ++document) {
    const std::string shown = store->DocumentName(document);
    const bool is_alone = store->document_count() == 1 && shown == path;
    XYLEM_RETURN_IF_ERROR(visit(
        shown,
        *cache_->NewSource({is_alone ? name : Cat(document, ":", name), version,
                            [&] { return source_of(document); }})));
  }
  return absl::OkStatus();
}

}  // namespace xylem::cli
