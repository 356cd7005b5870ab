#include "index/writer/update.h"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "index/formats.h"
#include "index/volume/catalog.h"
#include "index/writer/changes.h"
#include "index/writer/shelf_builder.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/locked_file.h"
#include "xmlcore/io/read_log.h"
#include "xmlcore/reader/spelled_options.h"

namespace xylem::index {
namespace {

std::string SettingsOf(const BuildJob& job, const Options& options) {
  return Cat(options.page_bytes, ":", Spell(job.reader_options()));
}

class Updater {
 public:
  // `old` was opened under the lock on `file`.
  Updater(BuildJob& job, const Options& options, LockedFile& file,
          const Shelf& old)
      : job_(job), options_(options), file_(file), old_(old) {}

  absl::Status Run() {
    XYLEM_ASSIGN_OR_RETURN(changes_, FindChanges(old_, options_.threads, [&] {
                             return job_.ListInputs();
                           }));
    const size_t volumes = VolumesToKeep();

    std::unique_ptr<ShelfBuilder> builder;
    if (volumes == 0) {
      XYLEM_ASSIGN_OR_RETURN(builder,
                             ShelfBuilder::Create(job_.output(), options_));
    } else {
      XYLEM_ASSIGN_OR_RETURN(
          builder, ShelfBuilder::Extend(file_, old_, volumes, options_));
    }
    builder->catalog().settings = SettingsOf(job_, options_);
    XYLEM_RETURN_IF_ERROR(Fill(volumes, *builder));
    if (volumes == old_.volumes().size() &&
        builder->catalog().runs == old_.catalog().runs)
      return absl::OkStatus();
    XYLEM_RETURN_IF_ERROR(builder->Commit());
    WarnOfDropped();
    return absl::OkStatus();
  }

 private:
  size_t VolumesToKeep() const {
    const Catalog& catalog = old_.catalog();
    if (!file_.may_change() || catalog.settings != SettingsOf(job_, options_) ||
        !catalog.others.IsCurrent())
      return 0;

    // In bytes of input files: what each volume has that is kept, and what none
    // has.
    std::vector<uint64_t> bytes(Changes::kNoVolume + 1);
    uint64_t kept_nodes = 0;
    for (const Changes::Input& input : changes_.inputs) {
      bytes[input.volume] += input.bytes;
      kept_nodes += input.volume == 0 ? input.nodes : 0;
    }
    uint64_t written = bytes[Changes::kNoVolume];
    size_t volumes = catalog.volumes.size();
    while (volumes > 1 &&
           (volumes == kMostVolumes || bytes[volumes - 1] <= 2 * written))
      written += bytes[--volumes];

    const double kept = static_cast<double>(catalog.volumes[0].end) *
                        static_cast<double>(kept_nodes) /
                        static_cast<double>(old_.volumes()[0]->end());
    const bool is_worn = 2 * written >= bytes[0] ||
                         static_cast<double>(old_.file().size()) > 1.5 * kept;
    return is_worn ? 0 : volumes;
  }

  absl::Status Fill(size_t volumes, ShelfBuilder& builder) {
    const std::vector<Changes::Input>& inputs = changes_.inputs;
    std::vector<std::string> to_read;
    std::vector<size_t> indexes;
    for (size_t i = 0; i < inputs.size(); ++i) {
      if (inputs[i].volume < volumes) continue;
      to_read.push_back(changes_.paths[i]);
      indexes.push_back(i);
    }

    size_t done = 0;
    const auto keep_before = [&](size_t end) {
      for (; done < end; ++done) {
        if (inputs[done].volume < volumes)
          builder.catalog().Add(inputs[done].volume, inputs[done].document);
      }
    };
    const ReadLog::Scope logging(&builder.catalog().others);
    XYLEM_RETURN_IF_ERROR(job_.ForEachDocumentOf(
        to_read, inputs.size() - to_read.size(),
        [&](size_t number) { keep_before(indexes[number]); },
        [&](const std::string& name, Reader& reader) {
          changes_.dropped.erase(name);
          return builder.Add(name, reader);
        }));
    keep_before(inputs.size());
    return absl::OkStatus();
  }

  // Whoever names only the new files may have meant to keep the old.
  void WarnOfDropped() const {
    std::vector<std::string_view> existing;
    for (const std::string_view name : changes_.dropped) {
      std::error_code error;
      if (std::filesystem::exists(name, error)) existing.push_back(name);
    }
    if (existing.empty() || !job_.reader_options().warn) return;
    job_.reader_options().warn(
        Cat(job_.output(), ": removed ", existing.size(),
            existing.size() == 1
                ? " document whose file exists, but is not among the inputs: "
                : " documents whose files exist, but are not among the inputs, "
                  "such as ",
            std::ranges::min(existing)));
  }

  BuildJob& job_;
  const Options& options_;
  LockedFile& file_;
  const Shelf& old_;

  Changes changes_;
};

}  // namespace

absl::Status BuildAnew(BuildJob& job, const Options& options) {
  XYLEM_RETURN_IF_ERROR(CheckOptions(options));
  XYLEM_ASSIGN_OR_RETURN(const auto builder,
                         ShelfBuilder::Create(job.output(), options));
  builder->catalog().settings = SettingsOf(job, options);
  const ReadLog::Scope logging(&builder->catalog().others);
  XYLEM_RETURN_IF_ERROR(
      job.ForEachDocument([&](const std::string& name, Reader& reader) {
        return builder->Add(name, reader);
      }));
  return builder->Commit();
}

absl::Status Update(BuildJob& job, const Options& options) {
  XYLEM_RETURN_IF_ERROR(CheckOptions(options));
  XYLEM_ASSIGN_OR_RETURN(const auto file, LockedFile::Open(job.output()));
  if (file == nullptr) return BuildAnew(job, options);

  const auto hinted = [](const absl::Status& status) {
    return absl::Status(
        status.code(),
        Cat(status.message(), "; without --update, it is replaced"));
  };
  auto last = StoreReader::Open(job.output(), VolumeFormat());
  if (!last.ok()) return hinted(last.status());
  if ((*last)->version() == EntryFormat().version)
    return BuildAnew(job, options);
  const auto old = Shelf::Open(job.output(), *std::move(last));
  if (!old.ok()) return hinted(old.status());
  return Updater(job, options, *file, **old).Run();
}

}  // namespace xylem::index
