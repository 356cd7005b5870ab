#include "index/volume/catalog.h"

#include <algorithm>

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"

namespace xylem::index {
namespace {

Catalog TakeCatalog(ByteCursor& cursor) {
  Catalog catalog;
  catalog.volumes.resize(cursor.Below(kMostVolumes + 1));
  for (Catalog::Place& place : catalog.volumes)
    place = {cursor.Varint(), cursor.Varint()};
  catalog.runs.resize(cursor.Count());
  for (Catalog::Run& run : catalog.runs)
    run = {cursor.Below(catalog.volumes.size()), cursor.Varint(),
           cursor.Varint()};
  catalog.settings = cursor.String();
  catalog.others.files.resize(cursor.Count());
  for (ReadLog::File& file : catalog.others.files)
    file = {std::string(cursor.String()), std::string(cursor.String())};
  return catalog;
}

}  // namespace

void Catalog::Add(uint64_t volume, uint64_t document) {
  if (runs.empty() || runs.back().volume != volume ||
      runs.back().first + runs.back().count != document)
    runs.push_back({volume, document, 0});
  ++runs.back().count;
}

std::string Catalog::Encode() const {
  std::string bytes;
  PutVarint(bytes, volumes.size());
  for (const Place& place : volumes) {
    PutVarint(bytes, place.end);
    PutVarint(bytes, place.layout_block);
  }
  PutVarint(bytes, runs.size());
  for (const Run& run : runs) {
    for (const uint64_t number : {run.volume, run.first, run.count})
      PutVarint(bytes, number);
  }
  PutString(bytes, settings);
  PutVarint(bytes, others.files.size());
  for (const ReadLog::File& file : others.files) {
    PutString(bytes, file.path);
    PutString(bytes, file.stamp);
  }
  return bytes;
}

absl::StatusOr<std::unique_ptr<Shelf>> Shelf::Open(
    std::string name, std::unique_ptr<StoreReader> file) {
  std::unique_ptr<Shelf> shelf(new Shelf(std::move(name), std::move(file)));
  ByteCursor cursor(shelf->blocks_.Last());
  shelf->catalog_ = TakeCatalog(cursor);
  if (!cursor.ok() || shelf->catalog_.runs.empty() || !shelf->file().grows())
    return shelf->blocks_.Damaged("its catalog");

  for (Catalog::Place& place : shelf->catalog_.volumes) {
    if (place.end == 0) place.end = shelf->file().size();
    XYLEM_ASSIGN_OR_RETURN(auto part, shelf->file().PartEndingAt(place.end));
    XYLEM_ASSIGN_OR_RETURN(
        shelf->volumes_.emplace_back(),
        Volume::Open(shelf->name(), std::move(part), place.layout_block));
  }
  size_t end = 0;
  for (const Catalog::Run& run : shelf->catalog_.runs) {
    const uint64_t documents = shelf->volumes_[run.volume]->layout().documents;
    if (run.first >= documents || run.count - 1 >= documents - run.first)
      return shelf->blocks_.Damaged("its catalog");
    shelf->ends_.push_back(end += run.count);
  }
  return shelf;
}

std::pair<const Volume*, size_t> Shelf::Find(size_t document) const {
  const auto end = std::ranges::upper_bound(ends_, document);
  const Catalog::Run& run = catalog_.runs[end - ends_.begin()];
  return {volumes_[run.volume].get(),
          run.first + run.count - (*end - document)};
}

uint64_t Shelf::bytes_read() const {
  uint64_t bytes = file().bytes_read();
  for (const auto& volume : volumes_)
    bytes += volume->blocks().file().bytes_read();
  return bytes;
}

}  // namespace xylem::index
