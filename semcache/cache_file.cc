#include "semcache/cache_file.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "semcache/catalog.h"
#include "semcache/entry.h"
#include "semcache/history.h"
#include "semcache/outline.h"
#include "semcache/pattern.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/input.h"

namespace xylem::semcache {
namespace {

namespace fs = std::filesystem;

// The views follow these, in the order of their entries.
enum Block : uint8_t { kEntries, kNotes, kStatistics, kFirstView };

// Whether there is a cache at `path`. Anything else but nothing is an error.
absl::StatusOr<bool> HasCache(const std::string& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (status.type() == fs::file_type::not_found) return false;
  if (error) return SystemError(path, error.value());
  if (fs::is_regular_file(status)) {
    if (fs::is_empty(path, error)) return false;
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

void PutNotes(std::string& bytes, uint64_t name, const Notes& notes) {
  PutFixed(bytes, Scope{name, notes.version});
  PutString(bytes, notes.names);
  PutFixed(bytes, notes.miss_cost);
  PutFixed(bytes, notes.is_surveyed);
  (notes.outline == nullptr ? Outline() : *notes.outline).Write(bytes);
}

bool ReadNotes(ByteCursor cursor, State& state) {
  while (!cursor.empty()) {
    const Scope scope = {cursor.Fixed<uint64_t>(), cursor.Fixed<uint64_t>()};
    Notes notes = {scope.version, std::string(cursor.String())};
    notes.miss_cost = ReadAmount(cursor);
    notes.is_surveyed = cursor.Below(2) != 0;
    Outline outline = Outline::Read(cursor);
    if (!outline.empty())
      notes.outline = std::make_shared<const Outline>(std::move(outline));
    if (!cursor.ok() || !Root().Read(notes.names)) return false;
    state.Keep(scope.name, std::move(notes));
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

absl::Status Read(const std::string& path, State& state) {
  const auto file = std::make_shared<StoredView::File>();
  file->path = path;
  XYLEM_ASSIGN_OR_RETURN(file->reader, StoreReader::Open(path, CacheFormat()));
  XYLEM_ASSIGN_OR_RETURN(const std::string_view entries,
                         file->reader->Block(kEntries));
  XYLEM_ASSIGN_OR_RETURN(const std::string_view notes,
                         file->reader->Block(kNotes));
  XYLEM_ASSIGN_OR_RETURN(const std::string_view statistics,
                         file->reader->Block(kStatistics));

  ByteCursor cursor(statistics);
  const bool is_same_policy =
      cursor.Varint() == static_cast<uint8_t>(state.options.policy);
  if (is_same_policy) {
    state.catalog.ranking().clock = ReadAmount(cursor);
    state.catalog.ranking().history.Read(cursor);
  }
  if (!cursor.ok() || !ReadNotes(ByteCursor(notes), state) ||
      !ReadEntries(ByteCursor(entries), is_same_policy, file, state.catalog))
    return BadData(path, ": the cache is damaged in its tables");

  // A smaller capacity than before has left some out.
  state.has_changed =
      kFirstView + state.catalog.size() != file->reader->block_count();
  return absl::OkStatus();
}

}  // namespace

StoreFormat CacheFormat() { return {"semcache", 1}; }

absl::Status ReadCacheFile(const std::string& path, State& state) {
  XYLEM_ASSIGN_OR_RETURN(const bool exists, HasCache(path));
  return exists ? WithRemedy(Read(path, state)) : absl::OkStatus();
}

absl::Status WriteCacheFile(const std::string& path, State& state) {
  XYLEM_RETURN_IF_ERROR(HasCache(path).status());
  XYLEM_ASSIGN_OR_RETURN(const auto writer,
                         StoreWriter::Create(path, CacheFormat()));

  std::string tables[kFirstView];
  std::vector<std::shared_ptr<const StoredView>> views;
  {
    const std::lock_guard lock(state.mutex);
    for (const Entry* entry : state.catalog.ByFallingPriority()) {
      if (Scope::Of(entry->key).version == 0) continue;
      PutEntry(tables[kEntries], *entry);
      views.push_back(entry->view);
    }
    for (const auto& [name, notes] : state.notes) {
      if (notes.version != 0) PutNotes(tables[kNotes], name, notes);
    }
    PutVarint(tables[kStatistics], static_cast<uint8_t>(state.options.policy));
    PutFixed(tables[kStatistics], state.catalog.ranking().clock);
    state.catalog.ranking().history.Write(tables[kStatistics]);
    state.has_changed = false;
  }

  for (const std::string& table : tables) writer->Add(table);
  for (const auto& view : views) {
    XYLEM_ASSIGN_OR_RETURN(const std::string_view bytes, view->Bytes());
    writer->Add(bytes);
  }
  return writer->Commit();
}

}  // namespace xylem::semcache
