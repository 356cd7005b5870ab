#include "semcache/state.h"

#include "semcache/view.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/store/checksum.h"

namespace xylem::semcache {

absl::StatusOr<std::string_view> StoredView::Bytes() const {
  if (file_ == nullptr) return std::string_view(bytes_);
  const absl::StatusOr<std::string_view> block = file_->reader->Block(block_);
  if (!block.ok()) return WithRemedy(block.status());
  return block->size() == size_ ? block : Damaged();
}

absl::Status StoredView::Check(const View& view, Type wanted,
                               bool as_tree) const {
  if (!is_sound_) is_sound_ = view.IsSound();
  if (!is_sound_ || view.type() != wanted) return Damaged();
  if (as_tree && !has_sound_records_)
    has_sound_records_ = view.HasSoundRecords();
  return !as_tree || has_sound_records_ ? absl::OkStatus() : Damaged();
}

absl::Status StoredView::Damaged() const {
  return WithRemedy(BadData(file_ == nullptr ? "memory" : file_->path,
                            ": the cache is damaged in block ", block_));
}

// The names serve only the hint at namespaces, so those of a document that has
// none, or has very many names, are left out.
std::string Root::Write(const Source& source) {
  constexpr size_t kMostNames = 1000;
  const NameTable& all = source.names();
  bool has_namespaces = false;
  if (all.size() <= kMostNames) {
    for (NameId id = 0; id < all.size(); ++id)
      has_namespaces |= !all[id].uri.empty() && all[id].uri != kXmlNamespace;
  }

  std::string bytes;
  const NameTable none;
  PutNames(bytes, has_namespaces ? all : none);
  for (const NamespaceBinding& binding : source.root_declarations()) {
    PutString(bytes, all[binding.prefix].qualified);
    PutString(bytes, binding.uri);
  }
  return bytes;
}

bool Root::Read(std::string_view bytes) {
  ByteCursor cursor(bytes);
  ReadNames(cursor, names);
  while (!cursor.empty()) {
    const NameId prefix = names.Intern(cursor.String());
    declarations.push_back({prefix, cursor.String()});
  }
  return cursor.ok();
}

Scope ScopeOf(std::string_view name, std::string_view version) {
  return {Checksum(name), version.empty() ? 0 : Checksum(version) | 1};
}

absl::Status WithRemedy(const absl::Status& status) {
  return absl::IsDataLoss(status)
             ? BadData(status.message(), "; delete it to start a new cache")
             : status;
}

const Notes* State::NotesOn(Scope scope) const {
  const auto found = notes.find(scope.name);
  return found != notes.end() && found->second.version == scope.version
             ? &found->second
             : nullptr;
}

void State::Keep(uint64_t name, Notes kept) {
  const uint64_t limit = ShareOfStatistics(options.capacity);
  if (const auto old = notes.extract(name)) notes_bytes -= old.mapped().bytes();
  if (kept.bytes() > limit) kept.outline = nullptr;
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

void State::ForgetOtherVersions(Scope scope) {
  const size_t before = catalog.size();
  catalog.ForgetOtherVersions(scope);
  has_changed |= catalog.size() != before;
  if (NotesOn(scope) != nullptr) return;
  if (const auto old = notes.extract(scope.name))
    notes_bytes -= old.mapped().bytes();
}

}  // namespace xylem::semcache
