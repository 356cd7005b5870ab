// Ours: what the cache keeps about a document beside its results, so that a hit
// need not open it.

#ifndef XYLEM_SEMCACHE_STORAGE_DOCUMENT_NOTES_H_
#define XYLEM_SEMCACHE_STORAGE_DOCUMENT_NOTES_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "semcache/catalog/document_paths.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/io/read_log.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem::semcache {

struct DocumentNotes {
  // What it counts for against the capacity.
  uint64_t bytes() const;

  void Write(std::string& bytes) const;
  static DocumentNotes Read(ByteCursor& cursor);

  uint64_t version = 0;    // As in the keys of its results.
  ReadLog reads = {};      // Of the misses that gave those results.
  std::string names = {};  // As RootNames writes them.
  bool is_surveyed = false;
  std::shared_ptr<const DocumentPaths> paths = nullptr;
  double miss_cost = 0;  // Of the last miss, in seconds.
};

// The names and the root's declarations, as Source gives them.
struct RootNames {
  static std::string Write(const Source& source);

  // `bytes` must outlive it. Returns whether they were sound.
  bool Read(std::string_view bytes);

  NameTable names;
  std::vector<NamespaceBinding> declarations;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_STORAGE_DOCUMENT_NOTES_H_
