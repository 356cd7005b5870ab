#include "semcache/storage/contents.h"

#include <utility>

#include "semcache/storage/scope.h"

namespace xylem::semcache {

Contents::Contents(const Options& given, Terms terms)
    : options(given), catalog(given, terms) {}
Contents::~Contents() = default;

std::optional<DocumentNotes> Contents::Recall(Scope given) {
  std::unique_lock lock(mutex);
  const auto found = notes.find(given.name);
  if (found == notes.end()) return std::nullopt;
  DocumentNotes known = found->second;
  lock.unlock();

  if (!known.reads.IsCurrent() ||
      WithReads(given, known.reads).version != known.version)
    return std::nullopt;
  return known;
}

const DocumentNotes* Contents::NotesOn(Scope scope) const {
  const auto found = notes.find(scope.name);
  return found != notes.end() && found->second.version == scope.version
             ? &found->second
             : nullptr;
}

void Contents::Keep(uint64_t name, DocumentNotes kept) {
  const uint64_t limit = catalog.statistics_room();
  if (const auto old = notes.extract(name)) notes_bytes -= old.mapped().bytes();
  if (kept.bytes() > limit) kept.paths = nullptr;
  if (kept.bytes() > limit) return;

  // Names are hashes, so this takes documents at random.
  while (notes_bytes + kept.bytes() > limit) {
    const auto next = notes.upper_bound(name);
    notes_bytes -= notes.extract(next == notes.end() ? notes.begin() : next)
                       .mapped()
                       .bytes();
  }
  notes_bytes += kept.bytes();
  notes.emplace(name, std::move(kept));
}

void Contents::ForgetOtherVersions(Scope scope) {
  const size_t before = catalog.size();
  catalog.ForgetOtherVersions(scope);
  has_changed |= catalog.size() != before;
  if (NotesOn(scope) != nullptr) return;
  if (const auto old = notes.extract(scope.name))
    notes_bytes -= old.mapped().bytes();
}

}  // namespace xylem::semcache
