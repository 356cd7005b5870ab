#include "xmlcore/reader/raw_names.h"

#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

constexpr int kInitialSlotBits = 8;
constexpr size_t kSlotsForEachName = 16;

// A vocabulary that is larger than this gains nothing from the sparse table.
constexpr size_t kMaxNamesInSlots = 2048;

absl::Status CheckName(std::string_view text) {
  if (text.empty()) return BadData("expected a name");
  if (NameLength(text) != text.size()) {
    return BadData(Quoted(text), " is not a valid name");
  }
  if (!IsQName(text)) {
    return BadData(Quoted(text),
                   " is not a valid name: a colon can only stand once, between "
                   "a prefix and a name");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status TooManyNames() {
  return OverLimit("more than the limit of ", kMaxDistinctNames,
                   " distinct names");
}

absl::StatusOr<uint32_t> RawNames::Intern(std::string_view text,
                                          EventKind role) {
  const bool declares =
      role == EventKind::kAttribute && DeclaredPrefix(text).has_value();
  const EventKind kind = declares ? EventKind::kNamespace : role;

  const std::lock_guard lock(mutex_);
  const auto known = labels_.find(std::pair(text, kind));
  if (known != labels_.end()) return known->second;

  XYLEM_RETURN_IF_ERROR(CheckName(text));
  if (entries_.size() > kMaxDistinctNames) return TooManyNames();
  const uint32_t label = Event::Label(kind, entries_.size());
  entries_.push_back({strings_.Copy(text), kind});
  labels_.emplace(std::pair(entries_.back().text, kind), label);
  size_.store(entries_.size(), std::memory_order_release);
  return label;
}

RawNames::Entry RawNames::operator[](NameId id) const {
  const std::lock_guard lock(mutex_);
  return entries_[id];
}

RawNameCache::RawNameCache(RawNames& shared, EventKind role)
    : shared_(shared),
      role_(role),
      shift_(64 - kInitialSlotBits),
      slots_(size_t{1} << kInitialSlotBits) {}

size_t RawNameCache::SlotFor(const Key& key) const {
  size_t slot = Hash(key) >> shift_;
  while (slots_[slot].label != 0 && slots_[slot].key != key) {
    slot = (slot + 1) & (slots_.size() - 1);
  }
  return slot;
}

uint32_t RawNameCache::Find(std::string_view name) const {
  if (name.size() < kKeySize) {
    const Slot& slot = slots_[SlotFor(KeyOf(name.data(), name.size()))];
    if (slot.label != 0) return slot.label;
  }
  const auto found = others_.find(name);
  return found == others_.end() ? 0 : found->second;
}

absl::StatusOr<uint32_t> RawNameCache::Add(std::string_view name) {
  XYLEM_ASSIGN_OR_RETURN(const uint32_t label, shared_.Intern(name, role_));
  if (name.size() >= kKeySize || used_ == kMaxNamesInSlots) {
    others_.emplace(shared_[label >> Event::kKindBits].text, label);
    return label;
  }

  if (++used_ * kSlotsForEachName > slots_.size()) {
    const std::vector<Slot> old =
        std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
    --shift_;
    for (const Slot& slot : old) {
      if (slot.label != 0) slots_[SlotFor(slot.key)] = slot;
    }
  }
  const Key key = KeyOf(name.data(), name.size());
  slots_[SlotFor(key)] = {key, label};
  return label;
}

}  // namespace xylem
