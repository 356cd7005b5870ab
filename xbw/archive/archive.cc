#include "xbw/archive/archive.h"

#include <algorithm>

#include "xbw/archive/stream.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/zstd_block.h"
#include "xmlcore/store/guide.h"

namespace xylem::xbw {

void ArchiveLayout::AppendTo(std::string& bytes) const {
  PutVarint(bytes, sections.size());
  for (const Section& section : sections) {
    PutVarint(bytes, section.head_block);
    PutVarint(bytes, section.documents_before);
  }
  PutVarint(bytes, document_blocks.size());
  for (const uint64_t block : document_blocks) PutVarint(bytes, block);
  PutVarint(bytes, documents);
  PutVarint(bytes, structure_bytes);
}

ArchiveLayout ArchiveLayout::From(ByteCursor& cursor) {
  ArchiveLayout layout;
  layout.sections.resize(cursor.Count());
  for (Section& section : layout.sections)
    section = {cursor.Varint(), cursor.Varint()};
  layout.document_blocks.resize(cursor.Count());
  for (uint64_t& block : layout.document_blocks) block = cursor.Varint();
  layout.documents =
      cursor.Below(layout.document_blocks.size() * kDocumentsOfBlock + 1);
  layout.structure_bytes = cursor.Varint();
  if (layout.documents == 0 || layout.sections.empty() ||
      layout.sections[0].documents_before != 0 ||
      layout.sections.back().documents_before > layout.documents ||
      !std::ranges::is_sorted(layout.sections, {}, &Section::documents_before))
    cursor.Fail();
  return layout;
}

void ArchivedDocument::AppendTo(std::string& bytes) const {
  PutString(bytes, name);
  PutString(bytes, doctype);
  PutIdAttributes(bytes, id_attributes);
  PutVarint(bytes, root_variant);
  PutVarint(bytes, sections);
}

ArchivedDocument ArchivedDocument::From(ByteCursor& cursor) {
  return {std::string(cursor.String()), std::string(cursor.String()),
          TakeIdAttributes(cursor), cursor.Varint(), cursor.Varint()};
}

ByteCursor CursorOn(std::string_view unpacked) {
  return ByteCursor(unpacked.substr(0, unpacked.size() - kPadding));
}

absl::StatusOr<std::unique_ptr<Archive>> Archive::Open(
    std::string name, std::unique_ptr<StoreReader> file) {
  std::unique_ptr<Archive> archive(
      new Archive(std::move(name), std::move(file)));
  XYLEM_ASSIGN_OR_RETURN(
      const std::string last,
      archive->Unpack(archive->blocks_.file().block_count() - 1));
  ByteCursor cursor = CursorOn(last);
  archive->layout_ = ArchiveLayout::From(cursor);
  archive->guide_ = NodeGuide::From(cursor, SummaryForm::kColumns);
  if (!cursor.ok()) return archive->blocks_.Damaged("its last block");
  return archive;
}

absl::StatusOr<std::string> Archive::Unpack(uint64_t block) const {
  XYLEM_ASSIGN_OR_RETURN(const std::string_view frame,
                         blocks_.file().Block(block));
  std::string bytes;
  if (!ZstdDecompress(frame, bytes, kPadding).ok())
    return blocks_.Damaged(Cat("block ", block));
  return bytes;
}

size_t Archive::SectionOf(size_t document) const {
  return std::ranges::upper_bound(layout_.sections, document, {},
                                  &ArchiveLayout::Section::documents_before) -
         layout_.sections.begin() - 1;
}

absl::StatusOr<std::vector<ArchivedDocument>> Archive::Documents(
    size_t block) const {
  XYLEM_ASSIGN_OR_RETURN(const std::string bytes,
                         Unpack(layout_.document_blocks[block]));
  ByteCursor cursor = CursorOn(bytes);
  const size_t first = block * kDocumentsOfBlock;
  std::vector<ArchivedDocument> documents(
      std::min<size_t>(kDocumentsOfBlock, layout_.documents - first));
  for (size_t number = first; ArchivedDocument & document : documents) {
    document = ArchivedDocument::From(cursor);
    if (document.root_variant >= guide_.declarations.size() ||
        document.sections >= layout_.sections.size() - SectionOf(number++))
      cursor.Fail();
  }
  if (!cursor.ok()) return blocks_.Damaged("its list of documents");
  return documents;
}

}  // namespace xylem::xbw
