#include "xmlcore/source/projector.h"

#include <algorithm>

namespace xylem {
namespace {

// In the order of EventKind.
constexpr NodeKind kNodeKinds[] = {
    NodeKind::kElement, NodeKind::kElement, NodeKind::kAttribute,
    NodeKind::kText,    NodeKind::kComment, NodeKind::kProcessingInstruction};

}  // namespace

Projector::Projector(const PathPattern& pattern, const NameTable& names,
                     DocumentBuilder& builder)
    : names_(names),
      builder_(builder),
      automaton_(pattern, names),
      row_size_(automaton_.class_count() * kKindsInClass),
      table_(automaton_.state_count() * row_size_, kUnknown) {
  levels_.Reserve(1)[0] = {PathAutomaton::kStart * row_size_, kNoName};
}

void Projector::Restart() {
  depth_ = built_depth_ = whole_depth_ = 0;
  held_.clear();
}

bool Projector::Add(std::span<const Event>& batch, size_t full) {
  while (columns_.size() < names_.size()) {
    columns_.push_back(automaton_.ClassOf(columns_.size()) * kKindsInClass);
  }
  levels_.Reserve(depth_ + batch.size() + 2);

  const Event* event = batch.data();
  const Event* const end = event + batch.size();
  bool cut = false;
  while (!cut && (event = Skim(event, end)) != end) {
    cut = Take(*event++) && builder_.bytes() >= full;
  }
  batch = {event, end};
  return cut;
}

const Event* Projector::Skim(const Event* event, const Event* end) {
  const uint32_t* const table = table_.data();
  const uint32_t* const columns = columns_.data();
  Level* const levels = levels_.data();

  // The end of an element at this depth matters.
  const size_t floor = std::max(
      {built_depth_, whole_depth_, held_.empty() ? 0 : held_.back().depth});
  size_t depth = depth_;
  for (; event < end; ++event) {
    const uint32_t entry = table[levels[depth].row + columns[event->name()] +
                                 static_cast<uint32_t>(event->kind())];
    const size_t next_depth = depth + event->depth_change();
    if ((entry & kFlags) != 0 || next_depth < floor) break;
    levels[depth + 1] = {entry >> kRowShift, event->name()};
    depth = next_depth;
  }
  depth_ = depth;
  return event;
}

inline uint32_t Projector::Entry(EventKind kind, NameId name) {
  const uint32_t index =
      levels_[depth_].row + columns_[name] + static_cast<uint32_t>(kind);
  return table_[index] != kUnknown ? table_[index]
                                   : NewEntry(index, kind, name);
}

uint32_t Projector::NewEntry(uint32_t index, EventKind kind, NameId name) {
  const PathAutomaton::State state = levels_[depth_].row / row_size_;
  PathAutomaton::Move move;
  if (kind != EventKind::kEnd)
    move = automaton_.Next(state, kNodeKinds[static_cast<size_t>(kind)], name);
  table_.resize(automaton_.state_count() * row_size_, kUnknown);

  // Where text is kept, tags bring some, and any child ends a text node.
  const bool ends_text =
      kind != EventKind::kAttribute &&
      automaton_.Next(state, NodeKind::kText, kNoName).demand != 0;
  return table_[index] = move.state * row_size_ << kRowShift | move.demand |
                         (ends_text ? kAttention : 0);
}

bool Projector::Take(const Event& event) {
  switch (event.kind()) {
    case EventKind::kStart: {
      TakeText(event.text());
      builder_.EndText();
      const uint32_t entry = Entry(EventKind::kStart, event.name());
      levels_[++depth_] = {entry >> kRowShift, event.name()};
      if ((entry & kKeep) != 0) OpenHeldElements();
      if ((entry & kWhole) != 0 && whole_depth_ == 0) whole_depth_ = depth_;

      // Its attributes are still to come, but the builder does not have it yet.
      return whole_depth_ == 0 && built_depth_ < depth_;
    }
    case EventKind::kEnd:
      TakeText(event.text());
      Entry(EventKind::kEnd, event.name());  // So that Skim knows it next time.
      TakeEnd();
      return whole_depth_ == 0;
    case EventKind::kText:
      TakeText(event.text());
      return false;
    case EventKind::kAttribute:
      TakeValue(NodeKind::kAttribute, event);
      return false;
    case EventKind::kNamespace:
      if (built_depth_ == depth_) {
        builder_.Declare({event.name(), event.text()});
      } else {
        held_.push_back({depth_, event.name(), std::string(event.text())});
      }
      return false;
    default:
      builder_.EndText();
      TakeValue(kNodeKinds[static_cast<size_t>(event.kind())], event);
      return whole_depth_ == 0;
  }
}

inline void Projector::TakeText(std::string_view text) {
  if (text.empty()) return;
  const uint32_t entry = Entry(EventKind::kText, kNoName);
  if ((entry & kKeep) == 0) return;
  OpenHeldElements();
  builder_.AddText((entry & kValue) != 0 ? text : " ");
}

void Projector::TakeEnd() {
  if (built_depth_ == depth_) {
    builder_.EndElement();
    --built_depth_;
  }
  if (whole_depth_ == depth_) whole_depth_ = 0;
  while (!held_.empty() && held_.back().depth == depth_) held_.pop_back();
  --depth_;
}

void Projector::TakeValue(NodeKind kind, const Event& event) {
  const uint32_t entry = Entry(event.kind(), event.name());
  if ((entry & kKeep) == 0) return;
  OpenHeldElements();
  builder_.AddValue(kind, event.name(),
                    (entry & kValue) != 0 ? event.text() : "");
}

void Projector::OpenHeldElements() {
  auto held = held_.begin();
  while (built_depth_ < depth_) {
    builder_.StartElement(levels_[++built_depth_].name);
    for (; held != held_.end() && held->depth == built_depth_; ++held) {
      builder_.Declare({held->prefix, held->uri});
    }
  }
  held_.clear();
}

}  // namespace xylem
