#ifndef XYLEM_XMLCORE_READER_EVENT_H_
#define XYLEM_XMLCORE_READER_EVENT_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "xmlcore/tree/name_table.h"

namespace xylem {

// What each kind of event holds:
//
//   kind                     name            text
//   kStart, kEnd             the element     the characters before the tag
//   kAttribute               the attribute   its normalised value
//   kText                                    characters
//   kComment                                 its content
//   kProcessingInstruction   the target      its content
//   kNamespace               the prefix      the URI
//
// Tags carry the text before them because most text is followed by a tag: it
// halves the events, and spares consumers a branch that cannot be predicted. A
// text node may come in any number of pieces, some of them empty. An element's
// attributes and namespaces follow its kStart, in the same batch.
enum class EventKind : uint8_t {
  kStart,
  kEnd,
  kAttribute,
  kText,
  kComment,
  kProcessingInstruction,
  kNamespace,
};

// This many bytes can be read from the start of the text of a kStart or kEnd,
// however short the text is.
inline constexpr size_t kEventPadding = 32;

struct Event {
  static constexpr int kKindBits = 4;
  static constexpr uint32_t kKindMask = (1U << kKindBits) - 1;

  static constexpr uint32_t Label(EventKind kind, NameId name = kNoName) {
    return name << kKindBits | static_cast<uint32_t>(kind);
  }

  static Event Of(EventKind kind, std::string_view text,
                  NameId name = kNoName) {
    return {text.data(), static_cast<uint32_t>(text.size()), Label(kind, name)};
  }

  EventKind kind() const { return static_cast<EventKind>(label & kKindMask); }
  NameId name() const { return label >> kKindBits; }
  std::string_view text() const { return {data, size}; }

  bool is_tag() const { return kind() <= EventKind::kEnd; }

  // It belongs to the start tag before it.
  bool is_attached() const {
    return kind() == EventKind::kAttribute || kind() == EventKind::kNamespace;
  }

  // 1 for a start tag, -1 for an end tag, else 0; without a branch.
  ptrdiff_t depth_change() const {
    static constexpr int8_t kChanges[kKindMask + 1] = {1, -1};
    return kChanges[label & kKindMask];
  }

  const char* data;
  uint32_t size;
  uint32_t label;
};

// Removes the first event of a batch, and those attached to it, which it
// returns.
inline std::span<const Event> TakeEvent(std::span<const Event>& batch) {
  size_t end = 1;
  while (end < batch.size() && batch[end].is_attached()) ++end;
  return std::exchange(batch, batch.subspan(end)).subspan(1, end - 1);
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_EVENT_H_
