// Ours: the start of every key, which says what was read. The paper assumes
// that the document never changes.
//
// Which other files a document needs shows only when it is read. So a source
// starts from the list in the document's notes, and a miss may add to it. As
// their stamps are in the key, losing the notes can cost a hit, but never gives
// a result that is out of date.

#ifndef XYLEM_SEMCACHE_STORAGE_SCOPE_H_
#define XYLEM_SEMCACHE_STORAGE_SCOPE_H_

#include <string_view>

#include "semcache/answerability/pattern.h"
#include "xmlcore/io/read_log.h"

namespace xylem::semcache {

// From the name and the version of a Backend.
Scope ScopeOf(std::string_view name, std::string_view version);

// That, with the other files and the warnings. It is not lasting if one of the
// files has no stamp.
Scope WithReads(Scope given, const ReadLog& reads);

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_STORAGE_SCOPE_H_
