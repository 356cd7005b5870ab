// Ours: `xylem xbw`, and how the command opens what it writes.

#include "xmlcore/technique/technique.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <string>

#include "xbw/xbw_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/technique/open_options.h"
#include "xmlcore/technique/store_builder.h"

namespace xylem::xbw {
namespace {

class Command final : public StoreBuilder {
 public:
  void AddFlags(Flags& flags) override {
    flags.Option("--level", "N", "of zstd, from 1 to 19 (default: 7)", level_);
    flags.Size("--block-size", "of the values (default: 512K)",
               options_.block_bytes);
  }

  absl::Status Build(BuildJob& job) const override {
    Options options = options_;
    options.level = static_cast<int>(
        std::min<uint64_t>(level_, std::numeric_limits<int>::max()));
    options.threads = job.reader_options().threads;
    return job.ForEachDocument(
        [&](const std::string& /*name*/, Reader& reader) {
          return xbw::Build(reader, job.output(), options);
        });
  }

 private:
  Options options_;
  uint64_t level_ = options_.level;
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
        {.summary = "store a document as small as gzip would, open to queries",
         .examples =
             "  xylem xbw auctions.xml.gz -o auctions.xbw\n"
             "  xylem query --count //closed_auction//keyword auctions.xbw\n",
         .new_builder = NewStoreBuilder<Command>},
    .opening = {.is_file = XbwStore::Recognizes, .open = Open}};

}  // namespace

const Technique& AsTechnique() { return kTechnique; }

}  // namespace xylem::xbw
