// What the sources of a cache share.

#ifndef XYLEM_SEMCACHE_STATE_H_
#define XYLEM_SEMCACHE_STATE_H_

#include <atomic>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "semcache/catalog.h"
#include "semcache/options.h"
#include "semcache/outline.h"
#include "semcache/pattern.h"
#include "semcache/view.h"
#include "xmlcore/source/source.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/value.h"

namespace xylem::semcache {

// The bytes of a View, in memory or in a block of the cache file.
class StoredView {
 public:
  explicit StoredView(std::string bytes) : bytes_(std::move(bytes)) {}

  struct File {
    std::string path;
    std::unique_ptr<StoreReader> reader;
  };
  StoredView(std::shared_ptr<const File> file, uint64_t block, uint64_t size)
      : file_(std::move(file)), block_(block), size_(size) {}

  // With the checksum checked.
  absl::StatusOr<std::string_view> Bytes() const;

  // Whether the view of those bytes is fit for use. One from a file is looked
  // at the first time.
  absl::Status Check(const View& view, Type wanted, bool as_tree) const;

 private:
  absl::Status Damaged() const;

  std::string bytes_;
  std::shared_ptr<const File> file_;
  uint64_t block_ = 0;
  uint64_t size_ = 0;
  mutable std::atomic<bool> is_sound_ = file_ == nullptr;
  mutable std::atomic<bool> has_sound_records_ = file_ == nullptr;
};

// What a hit needs to know of a document, without opening it.
struct Notes {
  uint64_t version = 0;
  std::string names = {};  // As Root writes them.
  bool is_surveyed = false;
  std::shared_ptr<const Outline> outline = nullptr;
  double miss_cost = 0;  // Of the last miss, in seconds.

  uint64_t bytes() const {
    constexpr uint64_t kOverhead = 256;
    return kOverhead + names.size() +
           (outline == nullptr ? 0 : outline->bytes());
  }
};

// The names and the root's declarations, as Source gives them.
struct Root {
  static std::string Write(const Source& source);

  // `bytes` must outlive it. Returns whether they were sound.
  bool Read(std::string_view bytes);

  NameTable names;
  std::vector<NamespaceBinding> declarations;
};

Scope ScopeOf(std::string_view name, std::string_view version);

// The error for a damaged file, with what to do about it.
absl::Status WithRemedy(const absl::Status& status);

struct State {
  explicit State(const Options& given) : options(given), catalog(given) {}

  // Null if there are none on this version.
  const Notes* NotesOn(Scope scope) const;

  // Forgets the notes on other documents, or else the outline, to make room.
  void Keep(uint64_t name, Notes kept);
  void ForgetOtherVersions(Scope scope);

  const Options options;

  std::mutex mutex;  // Of all that follows.
  Catalog catalog;
  std::map<uint64_t, Notes> notes;  // By the document's name.
  uint64_t notes_bytes = 0;
  bool has_changed = false;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_STATE_H_
