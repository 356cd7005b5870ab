#include "xbw/archive/archive_writer.h"

#include <algorithm>
#include <utility>

#include "xbw/archive/stream.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/zstd_block.h"

namespace xylem::xbw {
namespace {

constexpr int kHighestLevel = 19;
constexpr uint64_t kLargestBlock = uint64_t{1} << 30;
constexpr uint64_t kLeastMemory = 4096;

constexpr size_t kBytesOfNode = 12;  // As it counts for a section.

// What a section takes while it is encoded, against its size.
constexpr size_t kSectionGrowth = 10;

// The elements that end so often in a section are its records.
constexpr uint32_t kLeastRecords = 8;

}  // namespace

absl::StatusOr<std::unique_ptr<ArchiveWriter>> ArchiveWriter::Create(
    const std::string& path, const Options& options) {
  if (options.level < 1 || options.level > kHighestLevel)
    return BadArgument("the level must be from 1 to ", kHighestLevel);
  if (options.block_bytes == 0 || options.block_bytes > kLargestBlock)
    return BadArgument("the size of a block must be from 1 to ", kLargestBlock,
                       " bytes");
  if (options.memory_bytes < kLeastMemory)
    return BadArgument("the memory for building must be at least ",
                       kLeastMemory, " bytes");
  XYLEM_ASSIGN_OR_RETURN(auto file, StoreWriter::Create(path, ArchiveFormat()));
  return std::unique_ptr<ArchiveWriter>(
      new ArchiveWriter(std::move(file), options));
}

ArchiveWriter::ArchiveWriter(std::unique_ptr<StoreWriter> file,
                             const Options& options)
    : file_(std::move(file)),
      level_(options.level),
      section_bytes_(std::min(options.block_bytes,
                              options.memory_bytes / kSectionGrowth / 2)),
      sections_at_once_(std::min<size_t>(
          FullThreadCount(options.threads),
          options.memory_bytes / kSectionGrowth / section_bytes_ - 1)),
      pool_(static_cast<int>(std::min<size_t>(FullThreadCount(options.threads),
                                              sections_at_once_ + 1))) {}

absl::Status ArchiveWriter::Add(const std::string& name, Reader& reader) {
  XYLEM_RETURN_IF_ERROR(status_);
  document_.name = name;
  const size_t first_section =
      layout_.sections.size() - (is_in_section_ ? 1 : 0);
  status_.Update(shredder_.Add(reader, *this));
  document_.doctype = reader.doctype();
  document_.id_attributes = reader.id_attributes();
  document_.sections = layout_.sections.size() - 1 - first_section;
  document_.AppendTo(documents_);
  if (layout_.documents % kDocumentsOfBlock == 0) EndDocumentBlock();
  return status_;
}

absl::Status ArchiveWriter::status() const {
  if (section_.nodes.size() >= kMostNodesOfSection / 2) {
    return OverLimit(document_.name, ": an XBW store has a limit of ",
                     kMostNodesOfSection / 2, " nodes between two end tags");
  }
  return file_->status();
}

void ArchiveWriter::Open(PathId path) {
  AddNode(path);
  layout_.documents += path == kRootPath ? 1 : 0;
  if (open_.size() == 1)
    document_.root_variant = shredder_.guide().summary[path].variant;
  open_.push_back({path, attributes_.size()});
}

void ArchiveWriter::Leaf(PathId path, std::string_view value) {
  AddNode(path);
  section_.values.append(value).push_back('\0');
  if (shredder_.guide().summary[path].kind != NodeKind::kAttribute) return;
  PutVarint(attributes_, path);
  PutString(attributes_, value);
}

void ArchiveWriter::Close() {
  if (!is_in_section_) StartSection();
  attributes_.resize(open_.back().attributes);
  open_.pop_back();
  const size_t depth = std::min(open_.size(), ends_at_depth_.size() - 1);
  ++ends_at_depth_[depth];
  if (section_size() >= section_bytes_ + 2 * inherited_size_ &&
      IsGoodCut(depth))
    EndSection();
}

size_t ArchiveWriter::section_size() const {
  return section_.values.size() + kBytesOfNode * section_.nodes.size();
}

// Threads can share a query at a cut that is between its records. A cut after
// the root element would leave a document's end to the next section.
bool ArchiveWriter::IsGoodCut(size_t depth) const {
  if (depth == 1) return false;
  return section_size() >= section_bytes_ + section_bytes_ / 2 ||
         std::all_of(ends_at_depth_.begin(), ends_at_depth_.begin() + depth,
                     [](uint32_t ends) { return ends < kLeastRecords; });
}

void ArchiveWriter::AddNode(PathId path) {
  if (!is_in_section_) StartSection();
  if (path >= locals_.size()) locals_.resize(path + 1);
  std::vector<SectionHead::Path>& paths = section_.head.paths;
  Local& local = locals_[path];
  if (local.section != layout_.sections.size()) {
    const PathSummary::Path& record = shredder_.guide().summary[path];
    local = {layout_.sections.size(), static_cast<uint32_t>(paths.size())};
    paths.push_back(
        {path, locals_[record.parent].number, record.kind, record.name});
  }
  ++paths[local.number].nodes;
  section_.nodes.push_back(local.number);
}

void ArchiveWriter::StartSection() {
  is_in_section_ = true;
  layout_.sections.push_back({0, layout_.documents});
  ends_at_depth_ = {};
  section_.head.inherited = open_.size();
  for (const OpenNode& node : open_) AddNode(node.path);
  for (ByteCursor cursor(attributes_); !cursor.empty();) {
    const PathId path = cursor.Varint();
    section_.inherited_attributes.emplace_back(path, cursor.String());
  }
  inherited_size_ = section_size() + attributes_.size();
}

void ArchiveWriter::EndSection() {
  is_in_section_ = false;
  if (!open_.empty())
    section_.head.left_open = 1 + locals_[open_.back().path].number;
  section_.values.append(kPadding, '\0');
  pool_.Submit(
      [section = std::exchange(section_, {}), level = level_]() mutable {
        return Encode(std::move(section), level);
      });
  if (pool_.size() > sections_at_once_) Write(pool_.Take());
}

void ArchiveWriter::Write(const EncodedSection& section) {
  for (const std::string& block : section.blocks)
    layout_.sections[written_sections_].head_block = file_->Add(block);
  ++written_sections_;
  layout_.structure_bytes += section.structure_bytes;
}

void ArchiveWriter::EndDocumentBlock() {
  if (documents_.empty()) return;
  layout_.document_blocks.push_back(
      file_->Add(ZstdCompress(documents_, level_)));
  documents_.clear();
}

absl::Status ArchiveWriter::Commit() {
  XYLEM_RETURN_IF_ERROR(status_);
  if (is_in_section_) EndSection();
  while (!pool_.empty()) Write(pool_.Take());
  EndDocumentBlock();

  std::string last;
  layout_.AppendTo(last);
  shredder_.guide().AppendTo(last, SummaryForm::kColumns);
  file_->Add(ZstdCompress(last, level_));
  return file_->Commit();
}

}  // namespace xylem::xbw
