#include "semcache/storage/document_notes.h"

#include <utility>

#include "semcache/catalog/access_log.h"
#include "semcache/view/view.h"
#include "xmlcore/source/source.h"

namespace xylem::semcache {

uint64_t DocumentNotes::bytes() const {
  constexpr uint64_t kOverhead = 256;
  constexpr uint64_t kOverheadOfString = 64;
  uint64_t bytes =
      kOverhead + names.size() + (paths == nullptr ? 0 : paths->bytes());
  for (const ReadLog::File& file : reads.files)
    bytes += 2 * kOverheadOfString + file.path.size() + file.stamp.size();
  for (const std::string& warning : reads.warnings)
    bytes += kOverheadOfString + warning.size();
  return bytes;
}

void DocumentNotes::Write(std::string& bytes) const {
  PutFixed(bytes, version);
  PutVarint(bytes, reads.files.size());
  for (const ReadLog::File& file : reads.files) {
    PutString(bytes, file.path);
    PutString(bytes, file.stamp);
  }
  PutVarint(bytes, reads.warnings.size());
  for (const std::string& warning : reads.warnings) PutString(bytes, warning);

  PutString(bytes, names);
  PutFixed(bytes, miss_cost);
  PutFixed(bytes, is_surveyed);
  (paths == nullptr ? DocumentPaths() : *paths).Write(bytes);
}

DocumentNotes DocumentNotes::Read(ByteCursor& cursor) {
  DocumentNotes notes = {cursor.Fixed<uint64_t>()};
  notes.reads.files.resize(cursor.Count());
  for (ReadLog::File& file : notes.reads.files)
    file = {std::string(cursor.String()), std::string(cursor.String())};
  notes.reads.warnings.resize(cursor.Count());
  for (std::string& warning : notes.reads.warnings) warning = cursor.String();

  notes.names = cursor.String();
  if (!RootNames().Read(notes.names)) cursor.Fail();
  notes.miss_cost = ReadAmount(cursor);
  notes.is_surveyed = cursor.Below(2) != 0;
  if (DocumentPaths paths = DocumentPaths::Read(cursor); !paths.empty())
    notes.paths = std::make_shared<const DocumentPaths>(std::move(paths));
  return notes;
}

// The names serve only the hint at namespaces, so those of a document that has
// none, or has very many names, are left out.
std::string RootNames::Write(const Source& source) {
  constexpr size_t kMostNames = 1000;
  const NameTable& all = source.names();
  bool has_namespaces = false;
  if (all.size() <= kMostNames) {
    for (NameId id = 0; id < all.size(); ++id)
      has_namespaces |= !all[id].uri.empty() && all[id].uri != kXmlNamespace;
  }

  std::string bytes;
  const NameTable none;
  const NameTable& kept = has_namespaces ? all : none;
  PutNames(bytes, kept);
  for (NameId id = 0; id < kept.size(); ++id)
    PutVarint(bytes, kept.IsOfElement(id) ? 1 : 0);
  for (const NamespaceBinding& binding : source.root_declarations()) {
    PutString(bytes, all[binding.prefix].qualified);
    PutString(bytes, binding.uri);
  }
  return bytes;
}

bool RootNames::Read(std::string_view bytes) {
  ByteCursor cursor(bytes);
  ReadNames(cursor, names);
  for (NameId id = 0; id < names.size(); ++id) {
    if (cursor.Below(2) != 0) names.NoteElement(id);
  }
  while (!cursor.empty()) {
    const NameId prefix = names.Intern(cursor.String());
    declarations.push_back({prefix, cursor.String()});
  }
  return cursor.ok();
}

}  // namespace xylem::semcache
