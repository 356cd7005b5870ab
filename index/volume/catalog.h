// The last block of an index in format 2. It says which documents of which
// volumes make up the collection now, and in what order.

#ifndef XYLEM_INDEX_VOLUME_CATALOG_H_
#define XYLEM_INDEX_VOLUME_CATALOG_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "index/volume/volume.h"
#include "xmlcore/io/read_log.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

inline constexpr size_t kMostVolumes = 16;

struct Catalog {
  // Where a volume is. Its part of the file ends after `end` bytes; 0 stands
  // for the catalog's own part.
  struct Place {
    uint64_t end = 0;
    uint64_t layout_block = 0;
  };

  // Documents that follow each other both in a volume and in the collection.
  struct Run {
    uint64_t volume = 0;
    uint64_t first = 0;
    uint64_t count = 0;

    bool operator==(const Run&) const = default;
  };

  // The next document of the collection.
  void Add(uint64_t volume, uint64_t document);

  std::string Encode() const;

  std::vector<Place> volumes;  // The oldest first.
  std::vector<Run> runs;

  // An update keeps documents only while these two hold: the options that they
  // were read with, and the other files that were read, such as DTDs.
  std::string settings;
  ReadLog others;
};

// An index in format 2, open. It reads no list of documents or words. Any
// threads can share it.
class Shelf {
 public:
  static absl::StatusOr<std::unique_ptr<Shelf>> Open(
      std::string name, std::unique_ptr<StoreReader> file);

  const std::string& name() const { return blocks_.name(); }
  const StoreReader& file() const { return blocks_.file(); }
  const Catalog& catalog() const { return catalog_; }
  const std::vector<std::unique_ptr<Volume>>& volumes() const {
    return volumes_;
  }

  size_t document_count() const { return ends_.back(); }

  // Its volume, and its number there.
  std::pair<const Volume*, size_t> Find(size_t document) const;

  uint64_t bytes_read() const;

 private:
  Shelf(std::string name, std::unique_ptr<StoreReader> file)
      : blocks_(std::move(name), std::move(file)) {}

  const Blocks blocks_;
  Catalog catalog_;
  std::vector<std::unique_ptr<Volume>> volumes_;
  std::vector<size_t> ends_;  // Of the runs, in the collection.
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOLUME_CATALOG_H_
