// Ours: where stretches and files end.

#include "partition/fragment_writer.h"

#include <algorithm>
#include <utility>

#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/store/checksum.h"
#include "xmlcore/tree/node.h"

namespace xylem::partition {
namespace {

constexpr uint64_t kLargestRecord = uint64_t{4} << 20;

}  // namespace

FragmentWriter::FragmentWriter(uint32_t number, const Plan::Fragment& fragment,
                               const Options& options, Destination& destination)
    : number_(number),
      planned_files_(fragment.files),
      planned_bytes_(fragment.bytes / fragment.files),
      most_bytes_(options.max_file_bytes == 0 ? kNoLimit
                                              : options.max_file_bytes),
      may_split_(fragment.files > 1 || options.max_file_bytes != 0),
      stretch_bytes_(std::max<uint64_t>(options.stretch_bytes, 1)),
      record_bytes_(std::min(4 * stretch_bytes_, kLargestRecord)),
      destination_(destination),
      parts_(destination.catalog.guide.summary) {
  if (!may_split_) return;
  const uint64_t file_bytes = planned_files_ > 1 ? planned_bytes_ : most_bytes_;
  stretch_bytes_ = std::clamp<uint64_t>(file_bytes / 32, 1, stretch_bytes_);
  record_bytes_ = std::min(most_bytes_ / 4, kLargestRecord);
}

void FragmentWriter::EndStretch(uint64_t order, PathId holder, Seam seam) {
  xml_.Settle();
  std::string& text = xml_.text();
  Catalog& catalog = destination_.catalog;
  if (file_ != nullptr) {
    const uint64_t size = catalog.files[file_index_].size;
    const bool has_its_share =
        files_ < planned_files_ && size + text.size() / 2 >= planned_bytes_;
    if (has_its_share ||
        size + text.size() + Tail(seam.closing).size() > most_bytes_)
      EndFile(seam_.closing);
  }
  if (file_ == nullptr) StartFile();

  if (file_ != nullptr) {
    for (const Part part : parts_.Take())
      destination_.holding.Note(part, catalog.stretches.size());
    catalog.stretches.push_back({static_cast<uint32_t>(file_index_), 0,
                                 text.size(), Checksum(text), stretch_.order,
                                 stretch_.from, holder});
    catalog.files[file_index_].size += text.size();
    file_->output().Write(text);
    destination_.status.Update(file_->output().status());
  }
  text.clear();
  stretch_ = {.order = order, .from = holder};
  seam_ = std::move(seam);
}

void FragmentWriter::Finish() {
  EndStretch(0, kRootPath, {});
  if (file_ != nullptr) EndFile("");
}

void FragmentWriter::StartFile() {
  Catalog& catalog = destination_.catalog;
  const std::string name = FileName(number_, files_++);
  auto file = AtomicFile::Create(destination_.directory.PathOf(name));
  destination_.status.Update(file.status());
  if (!file.ok()) return;

  const std::string head =
      Cat(kXmlDeclaration, "<", catalog.prefix, ":", kRootElement,
          " xmlns:", catalog.prefix, "=\"", kNamespace, "\"",
          catalog.declarations[1].xml, ">", seam_.opening);
  file_ = *std::move(file);
  file_->output().Write(head);
  file_index_ = catalog.files.size();
  catalog.files.push_back(
      {name, number_, head.size(), head.size(), 0, Checksum(head), 0});
}

void FragmentWriter::EndFile(const std::string& closing) {
  const std::string tail = Tail(closing);
  FragmentFile& entry = destination_.catalog.files[file_index_];
  entry.size += entry.tail_size = tail.size();
  entry.tail_checksum = Checksum(tail);
  file_->output().Write(tail);
  destination_.status.Update(std::exchange(file_, nullptr)->Commit());
}

std::string FragmentWriter::Tail(const std::string& closing) const {
  return Cat(closing, "</", destination_.catalog.prefix, ":", kRootElement,
             ">\n");
}

}  // namespace xylem::partition
