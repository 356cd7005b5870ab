#include "binview/layout/layout_builder.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/hash/hash.h"
#include "binview/language/definition.h"
#include "binview/layout/shape_search.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"

namespace xylem::binview {
namespace {

// The parts of a larger shape are moved into the layout, not copied.
constexpr size_t kManyParts = 64;

uint64_t FingerprintOf(const Shape& shape) {
  const Codec& codec = shape.codec;
  uint64_t hash = absl::HashOf(shape.role, shape.pattern, shape.bits,
                               codec.bits, codec.mask, codec.big_endian);
  for (const Part& part : shape.parts)
    hash = absl::HashOf(hash, part.shape->fingerprint, part.bit, part.count);
  return hash;
}

bool AreAlike(const Shape& a, const Shape& b) {
  return a.role == b.role && a.pattern == b.pattern && a.bits == b.bits &&
         a.codec == b.codec && a.parts == b.parts;
}

uint8_t TraitsOf(const Shape& shape) {
  uint8_t traits = 0;
  for (const Part& part : shape.parts) traits |= part.shape->traits;
  if (shape.pattern == nullptr || shape.role == Role::kGroup) return traits;

  const Pattern& field = *shape.pattern;
  if (field.computation.has_value()) traits |= Shape::kComputed;
  if (field.size.has_value() || field.to_end ||
      (field.type.has_value() && !field.type->codec.is_number()))
    traits |= Shape::kWholeBytes;
  if (shape.role == Role::kText && !shape.codec.is_number() &&
      (shape.codec.bits <= 8 ||
       shape.codec.encoding == Encoding::kPaddedString))
    traits |= Shape::kOptionalText;
  if (field.is_origin && (field.size.has_value() || field.to_end))
    traits &= ~Shape::kEscapes;
  if (field.offset.has_value()) traits |= Shape::kEscapes;
  return traits;
}

// In a file an attribute may follow children, but not in document order.
void PutAttributesFirst(std::vector<Part>& parts) {
  const auto is_attribute = [](const Part& part) {
    return part.shape->role == Role::kAttribute;
  };
  if (std::ranges::is_partitioned(parts, is_attribute)) return;
  std::ranges::stable_partition(parts, is_attribute);
  uint64_t id = 1;
  for (Part& part : parts)
    part.id = std::exchange(id, id + part.count * part.shape->ids);
}

}  // namespace

LayoutBuilder::LayoutBuilder(const Definition& definition)
    : definition_(definition) {
  layout_->decides.resize(definition.patterns.size());
  Push(Role::kRoot, nullptr, 0);
}

void LayoutBuilder::Push(Role role, const Pattern* pattern, uint64_t bit) {
  if (depth_++ == open_.size()) open_.emplace_back();
  Shape& shape = top().shape;
  shape.role = role;
  shape.is_open = true;
  shape.name = role == Role::kElement ? pattern->name : kNoName;
  shape.pattern = pattern;
  shape.ids = 2 * kMaxNodes;
  shape.parts.clear();
  shape.children = shape.descendants = {};
  top().place = {&shape, bit, next_id_};
  if (shape.is_node()) ++next_id_;
}

void LayoutBuilder::Open(Role role, const Pattern& pattern, uint64_t bit) {
  Frame& parent = top();
  Push(role, &pattern, bit);
  parent.shape.parts.push_back({&top().shape, bit - parent.place.bit,
                                top().place.id - parent.place.id, 1});
}

Run LayoutBuilder::Close(uint64_t end_bit) {
  Frame& frame = top();
  const uint64_t bit = frame.place.bit;
  const std::vector<Part>& parts = frame.shape.parts;
  const bool is_group = frame.shape.role == Role::kGroup;
  Part part = {nullptr, 0, 0, 0};
  if (is_group && parts.size() == 1 && parts[0].bit == 0 &&
      parts[0].count * parts[0].shape->bits == end_bit - bit) {
    part = parts[0];
  } else if (!is_group || !parts.empty()) {
    part = {&Seal(frame, end_bit), 0, 0, 1};
  }

  next_id_ = frame.place.id;
  --depth_;
  top().shape.parts.pop_back();
  if (part.count == 0) return {{}, 0};
  Add(*part.shape, bit, part.count);
  return RunOf(frame.place, part);
}

const Shape& LayoutBuilder::Seal(Frame& frame, uint64_t end_bit) {
  Shape& shape = frame.shape;
  shape.is_open = false;
  shape.bits = end_bit - frame.place.bit;
  shape.ids = next_id_ - frame.place.id;
  PutAttributesFirst(shape.parts);
  return Intern(shape);
}

const Shape& LayoutBuilder::Intern(Shape& shape) {
  shape.fingerprint = FingerprintOf(shape);
  const Shape*& known = interned_[shape.fingerprint];
  if (known != nullptr && AreAlike(*known, shape)) return *known;

  shape.traits = TraitsOf(shape);
  known = shape.parts.size() > kManyParts
              ? &layout_->shapes.emplace_back(std::move(shape))
              : &layout_->shapes.emplace_back(shape);
  return *known;
}

void LayoutBuilder::AddLeaf(Role role, const Pattern& pattern,
                            const Codec& codec, uint64_t bit, uint64_t bits) {
  if (role == Role::kPadding && bits == 0) return;
  Shape leaf = {.role = role,
                .name = role == Role::kAttribute ? pattern.name : kNoName,
                .pattern = &pattern,
                .codec = codec,
                .bits = bits,
                .ids = role == Role::kPadding ? 0U : 1U};
  Add(Intern(leaf), bit, 1);
}

void LayoutBuilder::Add(const Shape& shape, uint64_t bit, uint64_t count) {
  Shape& parent = top().shape;
  const uint64_t relative = bit - top().place.bit;
  Part* last = parent.parts.empty() ? nullptr : &parent.parts.back();
  if (last != nullptr && last->shape == &shape &&
      last->bit + last->count * shape.bits == relative) {
    last->count += count;
  } else {
    parent.parts.push_back(
        {&shape, relative, next_id_ - top().place.id, count});
    if (shape.name != kNoName)
      parent.children.Insert(definition_.names.Expanded(shape.name));
    if (shape.role == Role::kGroup) parent.children.Insert(shape.children);
    parent.descendants.Insert(parent.children);
    parent.descendants.Insert(shape.descendants);
  }
  next_id_ += count * shape.ids;
}

LayoutBuilder::Mark LayoutBuilder::mark() const {
  const std::vector<Part>& parts = open_[depth_ - 1].shape.parts;
  return {depth_, parts.size(), parts.empty() ? 0 : parts.back().count,
          next_id_};
}

void LayoutBuilder::Rewind(const Mark& mark) {
  depth_ = mark.depth;
  next_id_ = mark.next_id;
  std::vector<Part>& parts = top().shape.parts;
  parts.resize(mark.parts);
  if (!parts.empty()) parts.back().count = mark.last_count;
}

void LayoutBuilder::NoteDeciding(const Pattern& pattern) {
  layout_->decides[pattern.index] = true;
}

const Place& LayoutBuilder::element() const {
  size_t level = depth_ - 1;
  while (!open_[level].shape.is_node()) --level;
  return open_[level].place;
}

NameSet LayoutBuilder::OpenNames() const {
  NameSet names;
  for (size_t level = 0; level < depth_; ++level)
    names.Insert(definition_.names.Expanded(open_[level].shape.name));
  return names;
}

std::string LayoutBuilder::PathTo(const Pattern& pattern) const {
  std::string path = PathOf(root(), element().id, definition_.names);
  if (pattern.name == kNoName) return path;
  return Cat(path == "/" ? "" : path,
             pattern.kind == Pattern::Kind::kAttribute ? "/@" : "/",
             definition_.NameOf(pattern));
}

std::shared_ptr<Layout> LayoutBuilder::Finish(uint64_t end_bit) && {
  layout_->root = {&Seal(open_[0], end_bit)};
  return std::move(layout_);
}

}  // namespace xylem::binview
