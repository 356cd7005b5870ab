// Ours: `xylem index`, and how the command opens what it writes.

#include "xmlcore/technique/technique.h"

#include <memory>
#include <string>

#include "index/builder.h"
#include "index/index_store.h"
#include "index/options.h"
#include "index/writer/update.h"
#include "xmlcore/base/status.h"
#include "xmlcore/technique/open_options.h"
#include "xmlcore/technique/store_builder.h"

namespace xylem::index {
namespace {

class Command final : public StoreBuilder {
 public:
  void AddFlags(Flags& flags) override {
    flags.Switch("--update",
                 "read only the files that differ from those in STORE",
                 updates_);
    flags.Size("--memory", "for building (default: 1G)", options_.memory_bytes);
    flags.Option(
        "-L, --phrase-words", "N",
        "the most words in a key with PSP labels (default: 1; 0: no limit)",
        options_.phrase_words);
    flags.Size("--page-size", "of the B+-trees (default: 4K)",
               options_.page_bytes);
    flags.Choice("--labels", "ours, or the paper's (default: compact)",
                 options_.labels,
                 {{"compact", Labels::kCompact}, {"psp", Labels::kPsp}});
  }

  absl::Status Build(BuildJob& job) const override {
    Options options = options_;
    options.threads = job.reader_options().threads;
    options.watch = job.reader_options().watch;
    if (options.labels == Labels::kCompact) {
      if (options.phrase_words != 1 && job.reader_options().warn)
        job.reader_options().warn("-L has an effect only with --labels psp");
      return updates_ ? Update(job, options) : BuildAnew(job, options);
    }
    if (updates_)
      return BadArgument("--update and --labels psp exclude each other");

    XYLEM_ASSIGN_OR_RETURN(const auto builder,
                           Builder::Create(job.output(), options));
    XYLEM_RETURN_IF_ERROR(
        job.ForEachDocument([&](const std::string& name, Reader& reader) {
          return builder->Add(name, reader);
        }));
    return builder->Commit();
  }

 private:
  Options options_;
  bool updates_ = false;
};

absl::StatusOr<std::unique_ptr<Store>> Open(const std::string& path,
                                            const OpenOptions& options) {
  return IndexStore::Open(
      path, {options.as_published ? Approach::kJoin : Approach::kChosen,
             options.reader.threads});
}

constexpr Technique kTechnique = {
    .name = "index",
    .kind = Technique::Kind::kStore,
    .suffix = ".index",
    .building =
        {.summary = "store documents with an index of their paths and words",
         .examples =
             "  xylem index articles/ -o articles.index\n"
             "  xylem index articles/ -o articles.index --update\n"
             "  xylem query -H \"//sec[contains-phrase(st, 'animation')]\" "
             "articles.index\n",
         .takes_collection = true,
         .new_builder = NewStoreBuilder<Command>},
    .opening = {.is_file = IndexStore::Recognizes, .open = Open}};

}  // namespace

const Technique& AsTechnique() { return kTechnique; }

}  // namespace xylem::index
