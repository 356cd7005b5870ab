// Names as they are written in tags, numbered before their namespace is known.

#ifndef XYLEM_XMLCORE_READER_RAW_NAMES_H_
#define XYLEM_XMLCORE_READER_RAW_NAMES_H_

#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>
#include <mutex>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/reader/event.h"

namespace xylem {

absl::Status TooManyNames();

// Shared by the threads of one reader. Number 0 is no name.
class RawNames {
 public:
  struct Entry {
    std::string_view text;

    // The kind of token that the name makes: kStart for an element, kAttribute
    // or kNamespace for an attribute, or kProcessingInstruction. The same text
    // has another number in each of the three roles.
    EventKind kind = EventKind::kText;
  };

  RawNames() : entries_(1) {}

  // The label of a token with this name. It checks the syntax of a new name,
  // and the limit on names.
  absl::StatusOr<uint32_t> Intern(std::string_view text, EventKind role);

  Entry operator[](NameId id) const;
  size_t size() const { return size_.load(std::memory_order_acquire); }

 private:
  mutable std::mutex mutex_;
  Arena strings_;
  std::vector<Entry> entries_;
  absl::flat_hash_map<std::pair<std::string_view, EventKind>, uint32_t> labels_;
  std::atomic<size_t> size_ = 1;
};

// One thread's cache of the raw names in one role. A name in the cache has been
// checked, so most tags need no look at their single characters.
class RawNameCache {
 public:
  static constexpr size_t kKeySize = 16;

  RawNameCache(RawNames& shared, EventKind role);

  // The label of a known name shorter than kKeySize, nearly always; else 0.
  // `size` is at most kKeySize, and that many bytes can be read.
  uint32_t Probe(const char* name, size_t size) const {
    const Key key = KeyOf(name, size);
    const Slot& slot = slots_[Hash(key) >> shift_];
    return ((slot.key[0] ^ key[0]) | (slot.key[1] ^ key[1])) == 0 ? slot.label
                                                                  : 0;
  }

  // The label of a known name; else 0. kKeySize bytes can be read.
  uint32_t Find(std::string_view name) const;

  // As RawNames::Intern, for a name that Find does not know.
  absl::StatusOr<uint32_t> Add(std::string_view name);

 private:
  using Key = std::array<uint64_t, 2>;  // The name, padded with zeros.

  struct alignas(32) Slot {
    Key key = {};
    uint32_t label = 0;
  };

  static Key KeyOf(const char* name, size_t size) {
    static constexpr auto kMasks = [] {
      std::array<uint8_t, 2 * kKeySize> bytes = {};
      for (size_t i = 0; i < kKeySize; ++i) bytes[i] = 0xFF;
      return bytes;
    }();
    Key key;
    Key mask;
    std::memcpy(key.data(), name, kKeySize);
    std::memcpy(mask.data(), kMasks.data() + kKeySize - size, kKeySize);
    return {key[0] & mask[0], key[1] & mask[1]};
  }

  static uint64_t Hash(const Key& key) {
    return key[0] * 0x9E3779B97F4A7C15 + key[1] * 0xC2B2AE3D27D4EB4F;
  }

  // The slot that has `key`, or the free one where it belongs.
  size_t SlotFor(const Key& key) const;

  RawNames& shared_;
  EventKind role_;
  int shift_;
  size_t used_ = 0;
  std::vector<Slot> slots_;  // Open addressing, kept sparse.
  absl::flat_hash_map<std::string_view, uint32_t> others_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_RAW_NAMES_H_
