// Ours: `xylem compress`, and how the command opens what it writes.

#include "xmlcore/technique/technique.h"

#include <memory>
#include <string>
#include <utility>

#include "compress/compress.h"
#include "compress/compressed_document.h"
#include "compress/options.h"
#include "xmlcore/base/status.h"
#include "xmlcore/technique/open_options.h"
#include "xmlcore/technique/store_builder.h"

namespace xylem::compress {
namespace {

class Command final : public StoreBuilder {
 public:
  void AddFlags(Flags& flags) override {
    flags.Option("--alpha", "A", "compress below this frequency (default: 0.1)",
                 options_.alpha);
    flags.Option("--beta", "B",
                 "keep hotspots above this frequency (default: 0.3)",
                 options_.beta);
    flags.Choice("--ancestors", "what they get of a frequency (default: whole)",
                 options_.ancestors,
                 {{"whole", AncestorShare::kWhole},
                  {"by-size", AncestorShare::kBySize},
                  {"parent-by-size", AncestorShare::kParentBySize}});
    flags.Choice("--codec", "of the blocks (default: gzip)", options_.codec,
                 {{"gzip", Codec::kGzip}, {"zstd", Codec::kZstd}});
    flags.Size("--block-size", "cut larger subtrees (default: 256K; 0: do not)",
               options_.block_bytes);
  }

  absl::Status Build(BuildJob& job) const override {
    Options options = options_;
    options.threads = job.reader_options().threads;
    XYLEM_ASSIGN_OR_RETURN(const ReaderFactory document, job.Rereadable());
    XYLEM_ASSIGN_OR_RETURN(
        const Report report,
        Compress(document, job.workload(), job.output(), options));
    for (const std::string& warning : report.warnings)
      job.reader_options().warn(warning);
    return absl::OkStatus();
  }

 private:
  Options options_;
};

QueryOptions ForQueries(const OpenOptions& options) {
  return {options.builds_tree,
          options.as_published ? Jump::kNever : Jump::kBlocksAndPlain,
          options.reader};
}

absl::StatusOr<std::unique_ptr<Store>> Open(const std::string& path,
                                            const OpenOptions& options) {
  return CompressedDocument::Open(path, ForQueries(options));
}

std::unique_ptr<Store> FromReader(std::unique_ptr<Reader> reader,
                                  const OpenOptions& options) {
  return CompressedDocument::FromReader(std::move(reader), ForQueries(options));
}

constexpr Technique kTechnique = {
    .name = "compress",
    .kind = Technique::Kind::kStore,
    .suffix = ".compressed.xml",
    .building =
        {.summary = "compress the subtrees that a workload rarely accesses",
         .examples =
             "  printf '0.6\\t//person\\n0.3\\t//price\\n' > queries.tsv\n"
             "  xylem compress auctions.xml --workload queries.tsv -o "
             "small.xml\n"
             "  xylem query --count //person small.xml\n",
         .output = "OUT.xml",
         .takes_workload = true,
         .new_builder = NewStoreBuilder<Command>},
    .opening = {.is_file = CompressedDocument::Recognizes,
                .open = Open,
                .is_document = CompressedDocument::Recognizes,
                .from_reader = FromReader}};

}  // namespace

const Technique& AsTechnique() { return kTechnique; }

}  // namespace xylem::compress
