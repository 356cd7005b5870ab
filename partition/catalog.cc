// Nakao, Figure 5.6, in an encoding of ours.

#include "partition/catalog.h"

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"

namespace xylem::partition {
namespace {

constexpr std::string_view kFilePrefix = "fragment-";

void TakePaths(ByteCursor& cursor, Catalog& catalog) {
  const PathSummary& summary = catalog.guide.summary;
  for (PathId path = 0; path < summary.size(); ++path) {
    catalog.of_part.push_back(cursor.Below(catalog.descriptions.size()));
    catalog.of_part.push_back(cursor.Below(catalog.descriptions.size()));
    const uint64_t flags = cursor.Below(4);
    catalog.is_top.push_back(flags % 2);
    catalog.declarations.push_back(
        {std::string(cursor.String()), flags / 2 == 1});

    const PathId parent = summary[path].parent;
    const bool is_cut =
        parent == kRootPath ||
        catalog.of_part[TagsOf(path)] != catalog.of_part[TagsOf(parent)];
    catalog.cut_above.push_back(is_cut ? parent : catalog.cut_above[parent]);
  }
}

void TakeFiles(ByteCursor& cursor, Catalog& catalog) {
  std::vector<size_t> counts(catalog.descriptions.size() + 1);
  std::vector<uint64_t> offsets;
  catalog.files.resize(cursor.Count());
  for (FragmentFile& file : catalog.files) {
    const uint32_t fragment = cursor.Below(catalog.descriptions.size());
    file = {FileName(fragment, counts[fragment]++),
            fragment,
            cursor.Varint(),
            cursor.Varint(),
            cursor.Varint(),
            cursor.Fixed<uint64_t>(),
            cursor.Fixed<uint64_t>()};
    offsets.push_back(file.head_size);
  }

  catalog.stretches.resize(cursor.Count());
  for (Stretch& stretch : catalog.stretches) {
    stretch.file = cursor.Below(catalog.files.size());
    if (!cursor.ok()) return;
    stretch.offset = offsets[stretch.file];
    offsets[stretch.file] += stretch.size = cursor.Varint();
    stretch.checksum = cursor.Fixed<uint64_t>();
    stretch.order = cursor.Varint();
    stretch.from = cursor.Below(catalog.guide.summary.size());
    stretch.to = cursor.Below(catalog.guide.summary.size());
  }
  for (size_t i = 0; i < offsets.size(); ++i) {
    if (offsets[i] + catalog.files[i].tail_size != catalog.files[i].size)
      cursor.Fail();
  }
}

}  // namespace

std::string FileName(size_t fragment, size_t file) {
  return Cat(kFilePrefix, fragment + 1, file == 0 ? "" : Cat(".", file + 1),
             ".xml");
}

bool LooksLikeFileName(std::string_view name) {
  return name.starts_with(kFilePrefix) && name.ends_with(".xml") &&
         name.find_first_not_of("0123456789.", kFilePrefix.size()) ==
             name.size() - 3;
}

absl::StatusOr<std::unique_ptr<Catalog>> Catalog::Open(
    const std::string& directory) {
  auto catalog = std::make_unique<Catalog>();
  catalog->directory = directory;
  while (catalog->directory.size() > 1 && catalog->directory.ends_with('/'))
    catalog->directory.pop_back();
  const std::string path = Cat(catalog->directory, "/", kGuideFile);
  XYLEM_ASSIGN_OR_RETURN(
      catalog->store,
      StoreReader::Open(path, {std::string(kGuideKind), kFormatVersion}));
  XYLEM_ASSIGN_OR_RETURN(const std::string_view bytes,
                         catalog->store->Block(0));

  ByteCursor cursor(bytes);
  catalog->guide = Guide::From(cursor);
  catalog->prefix = cursor.String();
  catalog->descriptions.resize(cursor.Count());
  for (std::string& description : catalog->descriptions)
    description = cursor.String();
  TakePaths(cursor, *catalog);
  TakeFiles(cursor, *catalog);
  catalog->table = PathTable(cursor, catalog->stretches.size());
  if (!cursor.ok() || !IsNcName(catalog->prefix))
    return BadData(path, ": the store is damaged in its guide");
  return catalog;
}

absl::Status Catalog::Write(const std::string& path,
                            PathTableBuilder& holding) const {
  std::string bytes;
  guide.AppendTo(bytes);
  PutString(bytes, prefix);
  PutVarint(bytes, descriptions.size());
  for (const std::string& description : descriptions)
    PutString(bytes, description);
  for (PathId id = 0; id < guide.summary.size(); ++id) {
    PutVarint(bytes, of_part[TagsOf(id)]);
    PutVarint(bytes, of_part[LeavesOf(id)]);
    PutVarint(bytes, is_top[id] + (declarations[id].vary ? 2 : 0));
    PutString(bytes, declarations[id].xml);
  }

  PutVarint(bytes, files.size());
  for (const FragmentFile& file : files) {
    for (const uint64_t number :
         {uint64_t{file.fragment}, file.size, file.head_size, file.tail_size})
      PutVarint(bytes, number);
    PutFixed(bytes, file.head_checksum);
    PutFixed(bytes, file.tail_checksum);
  }
  PutVarint(bytes, stretches.size());
  for (const Stretch& stretch : stretches) {
    PutVarint(bytes, stretch.file);
    PutVarint(bytes, stretch.size);
    PutFixed(bytes, stretch.checksum);
    for (const uint64_t number :
         {stretch.order, uint64_t{stretch.from}, uint64_t{stretch.to}})
      PutVarint(bytes, number);
  }
  holding.AppendTo(bytes);

  XYLEM_ASSIGN_OR_RETURN(
      const auto writer,
      StoreWriter::Create(path, {std::string(kGuideKind), kFormatVersion}));
  writer->Add(bytes);
  return writer->Commit();
}

}  // namespace xylem::partition
