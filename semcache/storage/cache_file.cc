#include "semcache/storage/cache_file.h"

#include <sys/stat.h>

#include <cerrno>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "semcache/answerability/pattern.h"
#include "semcache/catalog/access_log.h"
#include "semcache/catalog/catalog.h"
#include "semcache/catalog/entry.h"
#include "semcache/storage/contents.h"
#include "semcache/storage/document_notes.h"
#include "semcache/view/stored_view.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/input.h"

namespace xylem::semcache {
namespace {

// The views follow these, in the order of their entries.
enum Block : uint8_t { kEngine, kEntries, kNotes, kStatistics, kFirstView };

// Whether there is a cache at `path`. Anything else but nothing is an error.
absl::StatusOr<bool> HasCache(const std::string& path) {
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0) {
    if (errno == ENOENT || errno == ENOTDIR) return false;
    return SystemError(path);
  }
  if (S_ISREG(status.st_mode)) {
    if (status.st_size == 0) return false;
    XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
    if (KindOfStore(input.Peek(32)) == CacheFormat().kind) return true;
  }
  return BadData(path, ": this is not a cache file, so it is left as it is");
}

void PutRows(std::string& bytes, const std::vector<Row>& rows) {
  PutVarint(bytes, rows.size());
  for (const Row& row : rows) {
    PutFixed(bytes, row.key);
    PutFixed(bytes, row.weight);
  }
}

std::vector<Row> ReadRows(ByteCursor& cursor) {
  std::vector<Row> rows(cursor.Count());
  for (Row& row : rows) row = {cursor.Fixed<uint64_t>(), ReadAmount(cursor)};
  return rows;
}

void PutEntry(std::string& bytes, const Entry& entry) {
  PutString(bytes, entry.key);
  PutVarint(bytes, entry.view_bytes);
  PutRows(bytes, entry.region.paths);
  PutRows(bytes, entry.region.gains);
  for (const double amount :
       {entry.region.share, entry.cost, entry.count, entry.stamp})
    PutFixed(bytes, amount);
}

Entry ReadEntry(ByteCursor& cursor) {
  Entry entry = {std::string(cursor.String())};
  entry.view_bytes = cursor.Below(uint64_t{1} << 32);
  entry.region.paths = ReadRows(cursor);
  entry.region.gains = ReadRows(cursor);
  for (double* amount :
       {&entry.region.share, &entry.cost, &entry.count, &entry.stamp})
    *amount = ReadAmount(cursor);
  if (entry.region.share > 1) cursor.Fail();
  return entry;
}

bool ReadNotes(ByteCursor cursor, Contents& contents) {
  while (!cursor.empty()) {
    const auto name = cursor.Fixed<uint64_t>();
    DocumentNotes notes = DocumentNotes::Read(cursor);
    if (!cursor.ok()) return false;
    contents.Keep(name, std::move(notes));
  }
  return true;
}

// One policy's counts mean nothing to another, which starts afresh.
bool ReadEntries(ByteCursor cursor, bool is_same_policy,
                 const std::shared_ptr<const StoredView::File>& file,
                 Catalog& catalog) {
  for (uint64_t block = kFirstView; !cursor.empty(); ++block) {
    Entry entry = ReadEntry(cursor);
    std::optional<Pattern> pattern = Pattern::Parse(entry.key);
    if (!cursor.ok() || !pattern.has_value()) return false;
    entry.hash = pattern->hash();
    entry.view =
        std::make_shared<const StoredView>(file, block, entry.view_bytes);
    const Request request = {*std::move(pattern)};
    if (!is_same_policy) {
      entry.region = {};
      catalog.ranking().Introduce(request, entry);
    }
    catalog.Restore(std::move(entry), request.pattern);
  }
  return true;
}

// Version 1 did not name its engine.
absl::StatusOr<bool> IsFrom(uint64_t engine, const StoreReader& reader) {
  if (reader.version() == 1) return false;
  XYLEM_ASSIGN_OR_RETURN(const std::string_view block, reader.Block(kEngine));
  return block.size() == sizeof(engine) && FixedAt(block, 0) == engine;
}

absl::Status Read(const std::string& path, uint64_t engine,
                  Contents& contents) {
  const auto file = std::make_shared<StoredView::File>();
  file->path = path;
  XYLEM_ASSIGN_OR_RETURN(file->reader, StoreReader::Open(path, CacheFormat()));
  XYLEM_ASSIGN_OR_RETURN(const bool is_own, IsFrom(engine, *file->reader));
  if (!is_own) {
    contents.has_changed = true;
    return absl::OkStatus();
  }

  XYLEM_ASSIGN_OR_RETURN(const std::string_view entries,
                         file->reader->Block(kEntries));
  XYLEM_ASSIGN_OR_RETURN(const std::string_view notes,
                         file->reader->Block(kNotes));
  XYLEM_ASSIGN_OR_RETURN(const std::string_view statistics,
                         file->reader->Block(kStatistics));

  ByteCursor cursor(statistics);
  const bool is_same_policy =
      cursor.Varint() == static_cast<uint8_t>(contents.options.policy);
  if (is_same_policy) {
    contents.catalog.ranking().clock = ReadAmount(cursor);
    contents.catalog.ranking().log.Read(cursor);
  }
  if (!cursor.ok() || !ReadNotes(ByteCursor(notes), contents) ||
      !ReadEntries(ByteCursor(entries), is_same_policy, file, contents.catalog))
    return BadData(path, ": the cache is damaged in its tables");

  // A smaller capacity than before has left some out.
  contents.has_changed =
      kFirstView + contents.catalog.size() != file->reader->block_count();
  return absl::OkStatus();
}

}  // namespace

StoreFormat CacheFormat() { return {"semcache", 2}; }

absl::Status ReadCacheFile(const std::string& path, uint64_t engine,
                           Contents& contents) {
  XYLEM_ASSIGN_OR_RETURN(const bool exists, HasCache(path));
  return exists ? WithRemedy(Read(path, engine, contents)) : absl::OkStatus();
}

absl::Status WriteCacheFile(const std::string& path, uint64_t engine,
                            Contents& contents) {
  XYLEM_RETURN_IF_ERROR(HasCache(path).status());
  XYLEM_ASSIGN_OR_RETURN(const auto writer,
                         StoreWriter::Create(path, CacheFormat()));

  std::string tables[kFirstView];
  PutFixed(tables[kEngine], engine);
  std::vector<std::shared_ptr<const StoredView>> views;
  {
    const std::lock_guard lock(contents.mutex);
    for (const Entry* entry : contents.catalog.ByFallingPriority()) {
      if (!Scope::Of(entry->key).is_lasting()) continue;
      PutEntry(tables[kEntries], *entry);
      views.push_back(entry->view);
    }
    for (const auto& [name, notes] : contents.notes) {
      if (!Scope{name, notes.version}.is_lasting()) continue;
      PutFixed(tables[kNotes], name);
      notes.Write(tables[kNotes]);
    }
    PutVarint(tables[kStatistics],
              static_cast<uint8_t>(contents.options.policy));
    PutFixed(tables[kStatistics], contents.catalog.ranking().clock);
    contents.catalog.ranking().log.Write(tables[kStatistics]);
    contents.has_changed = false;
  }

  for (const std::string& table : tables) writer->Add(table);
  for (const auto& view : views) {
    XYLEM_ASSIGN_OR_RETURN(const std::string_view bytes, view->Bytes());
    writer->Add(bytes);
  }
  return writer->Commit();
}

}  // namespace xylem::semcache
