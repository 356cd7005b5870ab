// Ours: `xylem partition`, and how the command opens what it writes.

#include "xmlcore/technique/technique.h"

#include <memory>
#include <string>

#include "partition/catalog.h"
#include "partition/options.h"
#include "partition/partition.h"
#include "partition/partitioned_document.h"
#include "xmlcore/base/status.h"
#include "xmlcore/technique/open_options.h"
#include "xmlcore/technique/store_builder.h"

namespace xylem::partition {
namespace {

class Command final : public StoreBuilder {
 public:
  void AddFlags(Flags& flags) override {
    flags.Option("-n, --fragments", "N", "the number of files (default: 3)",
                 options_.files);
    flags.Size("--max-size", "the most that one file may hold",
               options_.max_file_bytes);
    flags.Choice("--cost", "what the cost counts (default: bytes)",
                 options_.measure,
                 {{"bytes", Measure::kBytes},
                  {"events", Measure::kEvents},
                  {"nodes", Measure::kNodes}});
    flags.Choice("--optimizer",
                 "how to merge (default: exact if few, else local)",
                 options_.optimizer,
                 {{"greedy", Optimizer::kGreedy},
                  {"exact", Optimizer::kExact},
                  {"local", Optimizer::kLocalSearch}});
  }

  absl::Status Build(BuildJob& job) const override {
    XYLEM_ASSIGN_OR_RETURN(const ReaderFactory document, job.Rereadable());
    XYLEM_ASSIGN_OR_RETURN(
        const Report report,
        Partition(document, job.workload(), job.output(), options_));
    for (const std::string& warning : report.warnings)
      job.reader_options().warn(warning);
    return absl::OkStatus();
  }

 private:
  Options options_;
};

absl::StatusOr<std::unique_ptr<Store>> Open(const std::string& path,
                                            const OpenOptions& options) {
  return PartitionedDocument::Open(
      path, {options.as_published ? Method::kPublished : Method::kCopying,
             options.builds_tree, options.reader});
}

bool IsNameOfPart(std::string_view name) {
  return name == kGuideFile || LooksLikeFileName(name);
}

constexpr Technique kTechnique = {
    .name = "partition",
    .kind = Technique::Kind::kStore,
    .suffix = ".parts",
    .building =
        {.summary = "cut a document into files, so that frequent queries read "
                    "small ones",
         .examples =
             "  printf '0.6\\t//date\\n0.3\\t//person\\n' > queries.tsv\n"
             "  xylem partition auctions.xml --workload queries.tsv -o parts "
             "-n 3\n"
             "  xylem query --explain //date parts\n",
         .output = "DIR",
         .takes_workload = true,
         .new_builder = NewStoreBuilder<Command>},
    .opening = {.is_directory = PartitionedDocument::Recognizes,
                .open = Open,
                .is_name_of_part = IsNameOfPart}};

}  // namespace

const Technique& AsTechnique() { return kTechnique; }

}  // namespace xylem::partition
