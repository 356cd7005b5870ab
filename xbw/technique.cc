// Ours: `xylem xbw`, and how the command opens what it writes.

#include "xmlcore/technique/technique.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <string>

#include "xbw/archive/archive_writer.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/technique/open_options.h"
#include "xmlcore/technique/store_builder.h"

namespace xylem::xbw {
namespace {

class Command final : public StoreBuilder {
 public:
  void AddFlags(Flags& flags) override {
    flags.Switch("--best", "take longer, for a smaller store", is_best_);
    flags.Option("--level", "N",
                 "of zstd, from 1 to 19 (default: 7; --best: 19)", level_);
    flags.Size("--block-size", "of a section (default: 8M; --best: 32M)",
               block_bytes_);
    flags.Size("--memory", "for building (default: 1G)", memory_bytes_);
  }

  absl::Status Build(BuildJob& job) const override {
    Options options = is_best_ ? kBestOptions : Options();
    if (level_ != kUnset)
      options.level = static_cast<int>(
          std::min<uint64_t>(level_, std::numeric_limits<int>::max()));
    if (block_bytes_ != kUnset) options.block_bytes = block_bytes_;
    options.threads = job.reader_options().threads;
    options.memory_bytes = memory_bytes_;

    XYLEM_ASSIGN_OR_RETURN(const auto writer,
                           ArchiveWriter::Create(job.output(), options));
    XYLEM_RETURN_IF_ERROR(
        job.ForEachDocument([&](const std::string& name, Reader& reader) {
          return writer->Add(name, reader);
        }));
    return writer->Commit();
  }

 private:
  static constexpr uint64_t kUnset = std::numeric_limits<uint64_t>::max();

  bool is_best_ = false;
  uint64_t level_ = kUnset;
  uint64_t block_bytes_ = kUnset;
  uint64_t memory_bytes_ = Options().memory_bytes;
};

absl::StatusOr<std::unique_ptr<Store>> Open(const std::string& path,
                                            const OpenOptions& options) {
  return XbwStore::Open(path, {options.reader.threads});
}

constexpr Technique kTechnique = {
    .name = "xbw",
    .kind = Technique::Kind::kStore,
    .suffix = ".xbw",
    .building =
        {.summary = "store documents smaller than gzip would, open to queries",
         .examples =
             "  xylem xbw auctions.xml.gz -o auctions.xbw\n"
             "  xylem query --count //closed_auction//keyword auctions.xbw\n",
         .takes_collection = true,
         .new_builder = NewStoreBuilder<Command>},
    .opening = {.is_file = XbwStore::Recognizes, .open = Open}};

}  // namespace

const Technique& AsTechnique() { return kTechnique; }

}  // namespace xylem::xbw
