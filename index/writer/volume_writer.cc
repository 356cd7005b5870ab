#include "index/writer/volume_writer.h"

#include <algorithm>
#include <utility>

#include "index/b_plus_tree.h"
#include "index/phrase_key.h"
#include "index/psp.h"
#include "index/volume/symbol_table.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/store/guide.h"

namespace xylem::index {
namespace {

constexpr size_t kMostSectionBytes = size_t{8} << 20;
constexpr size_t kBytesOfNode = 4;  // As it counts for a section.

// What a section takes while it is encoded, against its size.
constexpr size_t kSectionGrowth = 8;

// Blocks are referred to by their distance, in 16 bits.
constexpr size_t kMostPagesOfSection = 4096;

// This bounds what a query holds of a page, unless one value is larger.
constexpr size_t kMostPageBytes = size_t{512} << 10;

constexpr uint64_t kMostBlocks = 4'000'000'000;
constexpr uint64_t kMostDocuments = 4'000'000'000;

}  // namespace

VolumeWriter::VolumeWriter(StoreWriter& file, std::string path, Options options)
    : file_(file),
      path_(std::move(path)),
      options_(std::move(options)),
      threads_(FullThreadCount(options_.threads)),
      most_nodes_(std::min(2 * options_.page_bytes, kMostNodesOfPage)),
      section_bytes_(std::min(
          kMostSectionBytes,
          options_.memory_bytes / 2 / kSectionGrowth / (threads_ + 1))),
      words_(options_, path_),
      pool_(threads_) {
  StartPage();
}

absl::Status VolumeWriter::Add(const std::string& name, Reader& reader) {
  XYLEM_RETURN_IF_ERROR(status_);
  status_.Update(shredder_.Add(reader, *this));
  std::string prolog;
  PutString(prolog, reader.doctype());
  PutIdAttributes(prolog, reader.id_attributes());
  documents_.Add({.root = root_,
                  .stamp = reader.input().stamp,
                  .name = name,
                  .prolog = prolog});
  return status_;
}

absl::Status VolumeWriter::status() const {
  if (pages_.size() > kMostPages || file_.block_count() > kMostBlocks ||
      documents_.size() >= kMostDocuments) {
    return OverLimit(path_, ": an index has a limit of ", kMostPages,
                     " pages of nodes, and of ", kMostDocuments,
                     " blocks and documents");
  }
  XYLEM_RETURN_IF_ERROR(status_);
  return file_.status();
}

void VolumeWriter::Open(PathId path) {
  AddNode(path);
  if (path != kRootPath) return;
  ++pages_.back().documents;
  root_ = NodeAt(pages_.size() - 1, section_.pages.back().nodes.size() - 1);
}

void VolumeWriter::Leaf(PathId path, std::string_view value) {
  AddNode(path);
  paths_[path].value_bytes += value.size();
  if (shredder_.guide().summary[path].kind == NodeKind::kText)
    last_text_ = section_.value_offsets.size();
  section_.value_offsets.push_back(section_.values.append(value).size());
}

void VolumeWriter::AddNode(PathId path) {
  if (path >= paths_.size()) paths_.resize(path + 1);
  PathState& state = paths_[path];
  Section::Page* page = &section_.pages.back();
  if (page->nodes.size() == most_nodes_ ||
      section_.values.size() - page_start_ >
          std::min(kMostPageBytes, section_bytes_) ||
      (page->codes.size() == kMostCodes && state.page != pages_.size() - 1)) {
    section_nodes_ += page->nodes.size();
    if (section_.values.size() + kBytesOfNode * section_nodes_ >
            section_bytes_ ||
        section_.pages.size() == kMostPagesOfSection)
      EndSection();
    StartPage();
    page = &section_.pages.back();
  }

  if (state.page != pages_.size() - 1) {
    const PathSummary::Path& record = shredder_.guide().summary[path];
    state.page = pages_.size() - 1;
    state.code = page->codes.size();
    page->codes.push_back({path, record.depth, record.kind});
    pages_.back().least_depth =
        std::min(pages_.back().least_depth, record.depth);
    pages_of_paths_.Note(path, state.page);
  }
  page->nodes += static_cast<char>(state.code);
}

void VolumeWriter::StartPage() {
  section_.pages.emplace_back();
  pages_.push_back({.least_depth = ~uint32_t{0}});
  page_start_ = section_.values.size();
}

void VolumeWriter::EndSection() {
  Section next;
  next.first_page = pages_.size();
  next.last_character = section_.last_character;
  if (last_text_ > 0) {
    const size_t start = section_.value_offsets[last_text_ - 1];
    next.last_character = JoiningEnd(
        std::string_view(section_.values)
            .substr(start, section_.value_offsets[last_text_] - start));
  }
  next.values.reserve(section_bytes_ + kMostPageBytes);
  section_nodes_ = last_text_ = 0;

  section_.values.append(kValuePadding, '\0');
  pool_.Submit([section = std::exchange(section_, std::move(next))]() mutable {
    const Section own = std::move(section);
    return Encoded{own.pages.size(), EncodeBlocks(own), EncodeWords(own)};
  });
  if (pool_.size() > static_cast<size_t>(threads_)) Write(pool_.Take());
}

void VolumeWriter::Write(Encoded section) {
  for (const std::string& block : section.blocks) {
    file_.Add(block);
    layout_.document_bytes += block.size();
  }
  for (; section.pages > 0; --section.pages)
    pages_[written_pages_++].block = file_.block_count() - section.pages;
  status_.Update(words_.Add(std::move(section.words)));
}

// The STB-tree has a key for each path: its rank, and the runs of its pages.
void VolumeWriter::WritePaths() {
  const std::vector<uint32_t> ranks =
      MapSearchKeys(shredder_.guide(), options_.key_mapping);
  std::string table;
  pages_of_paths_.AppendTo(table);
  ByteCursor lists(table);
  std::vector<std::string_view> runs(lists.Count());
  for (const uint32_t rank : ranks) runs[rank] = lists.String();

  BPlusTreeWriter tree(file_, options_.page_bytes);
  for (size_t rank = 0; rank < runs.size(); ++rank) {
    std::string key;
    PutBigEndian(key, rank, sizeof(uint32_t));
    tree.Add(key.append(runs[rank]),
             options_.prefix_diff ? sizeof(uint32_t) : 0);
  }
  layout_.stb = tree.Finish();

  std::string block;
  for (const uint32_t rank : ranks) PutFixed(block, rank);
  layout_.ranks = file_.Add(block);
  block.clear();
  for (const PathState& path : paths_) PutFixed(block, path.value_bytes);
  layout_.value_bytes = file_.Add(block);
}

absl::StatusOr<uint64_t> VolumeWriter::Finish() {
  XYLEM_RETURN_IF_ERROR(status_);
  EndSection();
  while (!pool_.empty()) Write(pool_.Take());
  XYLEM_RETURN_IF_ERROR(status());

  layout_.documents = documents_.size();
  layout_.first_documents = file_.block_count();
  for (const std::string& block : documents_.Finish(NodeAt(pages_.size())))
    file_.Add(block);
  XYLEM_RETURN_IF_ERROR(words_.WriteTo(file_, layout_));
  WritePaths();
  layout_.directory = file_.Add(PageDirectory::Encode(pages_));

  std::string block;
  layout_.AppendTo(block);
  shredder_.guide().AppendTo(block);
  return file_.Add(block);
}

}  // namespace xylem::index
