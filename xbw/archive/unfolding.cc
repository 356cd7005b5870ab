#include "xbw/archive/unfolding.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "xbw/archive/picks.h"
#include "xbw/archive/value_code.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"

namespace xylem::xbw {
namespace {

static_assert(kPadding >= kEventPadding);

constexpr size_t kBatchEvents = 2048;

// It stands for a value that is not wanted. Text is never empty.
constexpr char kPaddedText[kPadding + 1] = "x";
constexpr std::string_view kSomeText(kPaddedText, 1);
constexpr std::string_view kNoText = kSomeText.substr(0, 0);

// There must be room for the declarations.
Event* AddStartTag(NameId name, std::string_view text,
                   std::span<const NamespaceBinding> declarations, Event* out) {
  *out++ = Event::Of(EventKind::kStart, text, name);
  for (const auto& [prefix, uri] : declarations)
    *out++ = Event::Of(EventKind::kNamespace, uri, prefix);
  return out;
}

}  // namespace

absl::StatusOr<std::unique_ptr<OpenHead>> OpenHead::Read(const Archive& archive,
                                                         size_t section) {
  auto open = std::make_unique<OpenHead>();
  XYLEM_ASSIGN_OR_RETURN(
      open->bytes_,
      archive.Unpack(archive.layout().sections[section].head_block));
  ByteCursor cursor = CursorOn(open->bytes_);
  open->head_ = SectionHead::From(cursor, archive.summary());
  if (!cursor.ok()) return archive.blocks().Damaged("the head of a section");
  return open;
}

std::vector<Event> OpenHead::OpenTags(const Archive& archive,
                                      const Projection& projection) const {
  const PathSummary& summary = archive.summary();
  std::vector<Event> events;
  auto attribute = head_.inherited_attributes.begin();
  for (size_t i = 1; i < head_.inherited && projection[head_.paths[i].id] != 0;
       ++i) {
    const PathId path = head_.paths[i].id;
    const std::vector<NamespaceBinding>& declarations =
        archive.guide().declarations[summary[path].variant];
    const size_t before = events.size();
    events.resize(before + 1 + declarations.size());
    AddStartTag(summary[path].name, kNoText, declarations, &events[before]);
    for (; attribute != head_.inherited_attributes.end() &&
           summary[attribute->first].parent == path;
         ++attribute)
      events.push_back(Event::Of(EventKind::kAttribute, attribute->second,
                                 summary[attribute->first].name));
  }
  return events;
}

class Unfolding::Decoder {
 public:
  Decoder(Unfolding& unfolding, size_t section, const SectionHead& head,
          const Projection& projection)
      : self_(unfolding),
        archive_(unfolding.archive_),
        head_(head),
        projection_(projection),
        first_block_(archive_.layout().sections[section].head_block -
                     head.frames) {}

  absl::Status Decode() {
    self_.frames_.resize(head_.frames);
    self_.paths_.resize(head_.paths.size());
    std::vector<std::vector<uint32_t>> children(head_.paths.size());
    std::vector<std::vector<uint32_t>> members(head_.streams.size());
    for (uint32_t number = 0; number < head_.paths.size(); ++number) {
      const SectionHead::Path& path = head_.paths[number];
      const PathSummary::Path& record = archive_.summary()[path.id];
      self_.paths_[number] = {record.kind,
                              false,
                              record.name,
                              path.nodes,
                              archive_.guide().declarations[record.variant],
                              &kSomeText};
      if (number > 0 && projection_[head_.paths[path.parent].id] != 0)
        children[path.parent].push_back(number);
      if (!Has(kParentKinds, record.kind))
        members[path.stream].push_back(number);
    }
    for (size_t open = head_.left_open; open > 0;
         open = open == 1 ? 0 : head_.paths[open - 1].parent + 1)
      self_.paths_[open - 1].is_on_right_edge = true;

    for (size_t path = 0; path < children.size() && status_.ok(); ++path) {
      if (Wants(children[path], kKeep)) DecodeFamilies(path, children[path]);
    }
    for (size_t stream = 0; stream < members.size() && status_.ok(); ++stream) {
      if (Wants(members[stream], kValue)) DecodeValues(stream, members[stream]);
    }
    return status_;
  }

 private:
  bool Wants(uint32_t path, Demand demand) const {
    return (projection_[head_.paths[path].id] & demand) != 0;
  }
  bool Wants(std::span<const uint32_t> paths, Demand demand) const {
    return std::ranges::any_of(
        paths, [&](uint32_t path) { return Wants(path, demand); });
  }

  ByteCursor CursorOf(size_t stream) {
    const SectionHead::Place& place = head_.streams[stream];
    std::string& frame = self_.frames_[place.frame];
    if (frame.empty()) {
      absl::StatusOr<std::string> bytes =
          archive_.Unpack(first_block_ + place.frame);
      status_.Update(bytes.status());
      frame = bytes.ok() ? *std::move(bytes) : std::string(kPadding, '\0');
    }
    ByteCursor whole = CursorOn(frame);
    whole.Bytes(place.offset);
    return ByteCursor(whole.Bytes(place.size));
  }

  bool Check(const ByteCursor& cursor) {
    if (!cursor.ok() && status_.ok())
      status_ = archive_.blocks().Damaged("a stream of a section");
    return status_.ok();
  }

  // Each distinct family loses its unwanted children once.
  void DecodeFamilies(size_t number, std::span<const uint32_t> children) {
    ByteCursor cursor = CursorOf(head_.paths[number].stream);
    Picks picks = Picks::From(cursor, head_.paths[number].nodes);
    std::vector<uint32_t> wanted(children.size() + 1);  // By label; else 0.
    for (size_t i = 0; i < children.size(); ++i)
      wanted[i + 1] = Wants(children[i], kKeep) ? children[i] : 0;

    size_t labels = 0;
    for (const std::string_view family : picks.distinct)
      labels += family.size();
    uint32_t* next = self_.children_.emplace_back(labels + 1).data();
    std::vector<std::span<const uint32_t>>& families =
        self_.families_.emplace_back();
    families.reserve(picks.distinct.size());
    for (const std::string_view family : picks.distinct) {
      const uint32_t* const first = next;
      ByteCursor rest(family);
      while (!rest.empty()) {
        *next = wanted[rest.Below(wanted.size())];
        next += *next != 0 ? 1 : 0;
      }
      if (!rest.ok()) cursor.Fail();
      families.emplace_back(first, next);
    }
    if (!Check(cursor)) return;

    Path& path = self_.paths_[number];
    path.families = families.data();
    path.step = families.size() == 1 ? 0 : 1;
    if (!picks.numbers.empty())
      path.pick = self_.picks_.emplace_back(std::move(picks.numbers)).data();
  }

  std::span<const Token> Vocabulary() {
    if (!vocabulary_.has_value()) {
      ByteCursor cursor = CursorOf(SectionHead::kVocabulary);
      vocabulary_ = TakeVocabulary(cursor);
      Check(cursor);
    }
    return *vocabulary_;
  }

  // `members` are in their order.
  void DecodeValues(size_t stream, std::span<const uint32_t> members) {
    size_t count = 0;
    for (const uint32_t member : members) count += head_.paths[member].nodes;
    ByteCursor cursor = CursorOf(stream);
    DecodedGroup group =
        DecodeGroup(cursor, count, [&] { return Vocabulary(); });
    if ((members.size() == 1 ? group.count : group.tags.size()) != count)
      cursor.Fail();
    if (!Check(cursor)) return;

    const std::vector<std::string_view>& values =
        self_.values_.emplace_back(std::move(group.values)).views;
    if (members.size() == 1) return Give(members[0], values);

    std::vector<std::vector<std::string_view>*> lists(members.size());
    for (size_t i = 0; i < members.size(); ++i) {
      if (Wants(members[i], kValue))
        lists[i] = &self_.values_.emplace_back().views;
    }
    for (size_t taken = 0; const uint64_t tag : group.tags) {
      taken += 1 - tag % 2;
      if (tag / 2 >= lists.size() || taken - 1 >= values.size()) {
        cursor.Fail();
      } else if (lists[tag / 2] != nullptr) {
        lists[tag / 2]->push_back(values[taken - 1]);
      }
    }
    for (size_t i = 0; i < members.size(); ++i) {
      if (lists[i] == nullptr) continue;
      if (lists[i]->size() != head_.paths[members[i]].nodes) cursor.Fail();
      Give(members[i], *lists[i]);
    }
    Check(cursor);
  }

  void Give(uint32_t path, std::span<const std::string_view> values) {
    self_.paths_[path].value = values.data();
    self_.paths_[path].step = values.size() == 1 ? 0 : 1;
  }

  Unfolding& self_;
  const Archive& archive_;
  const SectionHead& head_;
  const Projection& projection_;
  const uint64_t first_block_;
  std::optional<std::vector<Token>> vocabulary_;
  absl::Status status_;
};

absl::StatusOr<std::unique_ptr<Unfolding>> Unfolding::Start(
    const Archive& archive, size_t section, const Projection& projection) {
  XYLEM_ASSIGN_OR_RETURN(const auto head, OpenHead::Read(archive, section));
  std::unique_ptr<Unfolding> unfolding(new Unfolding(archive));
  XYLEM_RETURN_IF_ERROR(
      Decoder(*unfolding, section, **head, projection).Decode());
  XYLEM_RETURN_IF_ERROR(unfolding->EnterInherited(**head, projection));
  return unfolding;
}

// The path has a node left.
inline Unfolding::Frame Unfolding::Enter(Path& path) {
  --path.left;
  if (path.families == nullptr) return {nullptr, nullptr, &path};
  const std::span<const uint32_t> family =
      path.pick != nullptr
          ? path.families[*path.pick++]
          : *std::exchange(path.families, path.families + path.step);
  return {family.data(), family.data() + family.size(), &path};
}

absl::Status Unfolding::EnterInherited(const SectionHead& head,
                                       const Projection& projection) {
  stack_.Reserve(paths_.size());
  for (size_t i = 0; i < head.inherited && projection[head.paths[i].id] != 0;
       ++i) {
    const bool is_first_child =
        i == 0 ||
        (stack_[i - 1].next != stack_[i - 1].end && *stack_[i - 1].next++ == i);
    if (!is_first_child || paths_[i].left == 0) return Damaged();
    stack_[depth_++] = Enter(paths_[i]);
  }
  return absl::OkStatus();
}

absl::Status Unfolding::BeginDocument() {
  if (paths_[0].left == 0 || is_left_open()) return Damaged();
  stack_[depth_++] = Enter(paths_[0]);
  ++begun_;
  return absl::OkStatus();
}

// Makes room for so many events after `out`, and returns where that is then.
inline Event* Unfolding::WithRoom(Event* out, size_t events) {
  const size_t used = out - events_.data();
  return events_.Reserve(used + events + kBatchEvents) + used;
}

// Of any kind but an element or text. Null if it is out of place.
Event* Unfolding::AddLeaf(const Path& path, std::string_view value,
                          Event* out) {
  if (path.kind == NodeKind::kAttribute) {
    if (out == events_.data() ||
        (out[-1].kind() != EventKind::kStart && !out[-1].is_attached()))
      return nullptr;
    *out = Event::Of(EventKind::kAttribute, value, path.name);
  } else {
    *out = Event::Of(path.kind == NodeKind::kComment
                         ? EventKind::kComment
                         : EventKind::kProcessingInstruction,
                     value, path.name);
  }
  return out + 1;
}

// As events of its own, of which none is too long.
Event* Unfolding::AddText(std::string_view text, Event* out) {
  while (!text.empty()) {
    const size_t size =
        text.size() <= kMaxMarkupBytes
            ? text.size()
            : std::max<size_t>(
                  WholeCharactersLength(text.substr(0, kMaxMarkupBytes)), 1);
    out = WithRoom(out, 1);
    *out++ = Event::Of(EventKind::kText, text.substr(0, size));
    text.remove_prefix(size);
  }
  return out;
}

absl::StatusOr<std::span<const Event>> Unfolding::Next() {
  Event* out = events_.Reserve(2 * kBatchEvents);
  std::string_view text = kNoText;  // Before the next tag.
  Frame* const root = stack_.data();
  Frame* top = root + depth_ - 1;
  const auto batch = [&](size_t depth) {
    depth_ = depth;
    return std::span<const Event>(events_.data(), out);
  };

  for (;;) {
    if (top->next == top->end) {
      if (top->path->is_on_right_edge && top->path->left == 0)
        left_open_ = top - root + 1;
      if (top == root || left_open_ > 0) return batch(0);
      *out++ = Event::Of(EventKind::kEnd, std::exchange(text, kNoText),
                         top->path->name);
      if (static_cast<size_t>(out - events_.data()) >= kBatchEvents)
        return batch(top - root);
      --top;
      continue;
    }

    Path& path = paths_[*top->next];
    if (path.left == 0) return Damaged();
    if (path.kind == NodeKind::kElement) {
      // As from any reader, the root's start tag is the first of its batch.
      if (top == root && out != events_.data()) return batch(1);
      ++top->next;
      out = AddStartTag(path.name, std::exchange(text, kNoText),
                        path.declarations,
                        WithRoom(out, path.declarations.size()));
      *++top = Enter(path);
      continue;
    }

    ++top->next;
    --path.left;
    const std::string_view value =
        *std::exchange(path.value, path.value + path.step);
    if (path.kind != NodeKind::kText) {
      out = AddLeaf(path, value,
                    WithRoom(AddText(std::exchange(text, kNoText), out), 1));
      if (out == nullptr) return Damaged();
    } else if (value.size() <= kMaxMarkupBytes) {
      text = value;
    } else {
      out = AddText(value, out);
    }
  }
}

}  // namespace xylem::xbw
