// Ours: all that a cache holds, which its sources share under one lock.

#ifndef XYLEM_SEMCACHE_STORAGE_CONTENTS_H_
#define XYLEM_SEMCACHE_STORAGE_CONTENTS_H_

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>

#include "semcache/answerability/pattern.h"
#include "semcache/catalog/catalog.h"
#include "semcache/options.h"
#include "semcache/storage/document_notes.h"

namespace xylem::semcache {

struct Contents {
  explicit Contents(const Options& given, Terms terms = {});
  ~Contents();

  // The notes on a document, if they are about this version of it and all the
  // files that they name are unchanged. `given` is as ScopeOf gives it. This
  // takes the lock itself, and does not hold it while it looks at files.
  std::optional<DocumentNotes> Recall(Scope given);

  // Null if there are none on this version.
  const DocumentNotes* NotesOn(Scope scope) const;

  // Forgets the notes on other documents, or else the paths, to make room.
  void Keep(uint64_t name, DocumentNotes kept);
  void ForgetOtherVersions(Scope scope);

  const Options options;

  std::mutex mutex;  // Of all that follows.
  Catalog catalog;
  std::map<uint64_t, DocumentNotes> notes;  // By the document's name.
  uint64_t notes_bytes = 0;
  uint64_t last_own_version = 0;  // Even, so that it is not lasting.
  bool has_changed = false;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_STORAGE_CONTENTS_H_
