// Follows the patterns through the file.
//
// A repetition is resolved for its first item. If nothing that decided that
// item's structure lay in the item, or depended on its position, then the
// second would be decided by the same values, and so on: the rest is a
// multiplication. Otherwise each item is resolved in turn.

#include "binview/layout/resolver.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/status/status.h"
#include "binview/bytes/codec.h"
#include "binview/bytes/field_reader.h"
#include "binview/bytes/virtual_stream.h"
#include "binview/language/definition.h"
#include "binview/layout/backward_xpath.h"
#include "binview/layout/layout.h"
#include "binview/layout/layout_builder.h"
#include "binview/layout/shape_search.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {
namespace {

using Kind = Pattern::Kind;

// Steps that any file may take, and further steps for each of its bytes.
constexpr uint64_t kWorkAllowance = uint64_t{1} << 20;
constexpr uint64_t kWorkPerByte = 256;

// Of the items of one repetition, this many may take no room.
constexpr uint64_t kMaxEmptyItems = uint64_t{1} << 16;

std::string SizeInWords(uint64_t bits) {
  if (bits % 8 != 0) return Cat(bits, bits == 1 ? " bit" : " bits");
  return Cat(bits / 8, bits == 8 ? " byte" : " bytes");
}

class Resolver {
 public:
  Resolver(const Definition& definition, const VirtualStream& stream)
      : definition_(definition),
        stream_(stream),
        reader_(stream),
        builder_(definition),
        xpath_(definition, builder_, reader_) {
    scope_.end = scope_.origin_end = 8 * stream.size();
  }

  absl::StatusOr<std::shared_ptr<const Layout>> Finish() {
    const Pattern& start = *definition_.start;
    const bool resolved = Follow(start);
    XYLEM_RETURN_IF_ERROR(reader_.status());
    if (!resolved) return status_;

    builder_.AddLeaf(Role::kPadding, start, {}, bit_, scope_.end - bit_);
    const std::shared_ptr<Layout> layout =
        std::move(builder_).Finish(scope_.end);
    if (ShapeSearch(Axis::kChild, {}, definition_.names)
            .Count(*layout->root.shape) != 1)
      return BadData(stream_.name(), ": <start> (", start.where,
                     ") must give exactly one named field");
    if (layout->root.end() > kMaxNodes)
      return OverLimit(stream_.name(), ": the view would have more than ",
                       kMaxNodes, " nodes");
    return layout;
  }

  uint64_t bytes_read() const { return reader_.bytes_read(); }

 private:
  // What holds within a field. All positions are in bits.
  struct Scope {
    uint64_t end = 0;     // Of the innermost region.
    uint64_t anchor = 0;  // From which to align.
    uint64_t origin = 0;  // From which stored offsets count.
    uint64_t origin_end = 0;
    std::optional<bool> big_endian;
  };

  // Each of these returns false after a failure, which is in `status_` unless
  // it only rules out an alternative.
  bool Follow(const Pattern& pattern) {
    if (++work_ + xpath_.work() >
        kWorkAllowance + kWorkPerByte * stream_.size())
      return Fail(pattern,
                  "the structure is far larger than the file; do its offsets "
                  "lead in circles?");
    if (depth_ == kMaxPatternDepth)
      return Fail(pattern, "patterns nest more than ", kMaxPatternDepth,
                  " deep");
    ++depth_;
    const bool followed = Dispatch(pattern);
    --depth_;
    return followed;
  }

  bool Dispatch(const Pattern& pattern) {
    switch (pattern.kind) {
      case Kind::kField:
      case Kind::kAttribute:
        return Field(pattern);
      case Kind::kChoice:
        return Choice(pattern);
      case Kind::kRepetition:
        return Repetition(pattern);
      case Kind::kAlign:
      case Kind::kSeek:
        return Skip(pattern);
      case Kind::kNotAllowed:
        return Fail(pattern, pattern.reason);
      default:
        return Content(pattern);
    }
  }

  bool Content(const Pattern& pattern) {
    return std::ranges::all_of(pattern.content, [this](const Pattern* child) {
      return Follow(*child);
    });
  }

  bool Field(const Pattern& field) {
    const Scope outer = scope_;
    const uint64_t resume = bit_;
    if (field.big_endian.has_value()) scope_.big_endian = field.big_endian;
    if (field.offset.has_value() && !Jump(field)) return false;
    if (!(field.type.has_value() ? Leaf(field) : Region(field))) return false;
    scope_ = outer;
    if (field.offset.has_value()) bit_ = resume;
    return true;
  }

  bool Jump(const Pattern& field) {
    uint64_t offset = 0;
    if (!Whole(field, *field.offset, offset)) return false;
    dependence_.on_anything = true;
    if (8 * offset > scope_.origin_end - scope_.origin)
      return Fail(field, field.offset->source, " leads to byte ",
                  scope_.origin / 8 + offset, ", but ",
                  EndInWords(scope_.origin_end));
    bit_ = scope_.origin + 8 * offset;
    scope_.end = scope_.origin_end;
    if (!first_jump_.has_value()) first_jump_ = bit_;
    return true;
  }

  // The bits that `size` or `to-end` give a field.
  bool Measure(const Pattern& field, uint64_t& bits) {
    if (bit_ % 8 != 0)
      return Fail(field, "the field does not start at a whole byte");
    if (field.to_end) {
      dependence_.on_anything = true;
      bits = scope_.end - bit_;
      return true;
    }
    if (!Whole(field, *field.size, bits)) return false;
    bits *= 8;
    return Fits(field, bits);
  }

  bool Region(const Pattern& field) {
    const bool is_sized = field.size.has_value() || field.to_end;
    if (uint64_t bits = 0; is_sized) {
      if (!Measure(field, bits)) return false;
      scope_.end = bit_ + bits;
    }
    if (field.is_origin)
      std::tie(scope_.origin, scope_.origin_end) = std::pair(bit_, scope_.end);
    scope_.anchor = bit_;

    if (field.name != kNoName) builder_.Open(Role::kElement, field, bit_);
    if (!Content(field)) return false;
    if (is_sized) Pad(field, scope_.end - bit_);
    if (field.name != kNoName) builder_.Close(bit_);
    return true;
  }

  // The value comes after any attributes, which can then give its size.
  bool Leaf(const Pattern& field) {
    const bool is_element = field.kind == Kind::kField && field.name != kNoName;
    if (field.kind == Kind::kAttribute && HasAttribute(field.name))
      return Fail(field, "the attribute comes twice (", field.where, ")");
    const bool opens_first = !OpensWithValue(field);
    if (opens_first) {
      scope_.anchor = bit_;
      builder_.Open(Role::kElement, field, bit_);
      if (!Content(field)) return false;
    }

    Codec codec;
    if (!FindCodec(field, codec) || !HasValue(field, codec)) return false;
    const uint64_t bits = field.mask.has_value() ? 0 : codec.bits;
    if (is_element && !opens_first) builder_.Open(Role::kElement, field, bit_);
    const Role role = is_element ? Role::kText : Role::kAttribute;
    builder_.AddLeaf(field.name == kNoName ? Role::kPadding : role, field,
                     codec, bit_, bits);
    bit_ += bits;
    if (is_element) builder_.Close(bit_);
    return true;
  }

  bool HasAttribute(NameId name) const {
    const NameTable& names = definition_.names;
    return std::ranges::any_of(
        builder_.element().shape->parts, [&](const Part& part) {
          return part.shape->role == Role::kAttribute &&
                 names.Expanded(part.shape->name) == names.Expanded(name);
        });
  }

  bool FindCodec(const Pattern& field, Codec& codec) {
    if (field.bits.has_value()) dependence_.Add(field.bits->dependence);
    if (field.mask.has_value()) dependence_.Add(field.mask->dependence);
    if (!Take(field, xpath_.CodecOf(field, scope_.big_endian), codec))
      return false;
    if (codec.is_number()) return Fits(field, codec.bits);
    if (codec.encoding != Encoding::kTerminatedString)
      return Measure(field, codec.bits);

    if (bit_ % 8 != 0)
      return Fail(field, "the field does not start at a whole byte");
    dependence_.on_anything = true;
    codec.bits = 8 * reader_.FindZero(bit_ / 8, scope_.end / 8) + 8 - bit_;
    return Fits(field, codec.bits);
  }

  bool HasValue(const Pattern& field, const Codec& codec) {
    if (field.values.empty()) return true;
    dependence_.on_anything = true;
    builder_.NoteDeciding(field);
    text_.clear();
    reader_.AppendValue(codec, bit_, text_);
    if (std::ranges::count(field.values, text_) > 0) {
      is_tentative_ = false;
      return true;
    }
    return trials_ == 0 && Fail(field, "expected ", Quoted(field.values[0]),
                                field.values.size() > 1 ? " or the like" : "",
                                ", but found ", Quoted(text_));
  }

  bool Choice(const Pattern& choice) {
    bool has_values = false;
    for (const Pattern* alternative : choice.content) {
      if (alternative->kind == Kind::kWhen) {
        bool holds = false;
        if (!Test(*alternative, kRootNode, holds)) return false;
        if (holds) return Follow(*alternative);
        continue;
      }
      if (alternative->is_otherwise) return Follow(*alternative);
      has_values = true;
      if (Try(*alternative)) return true;
      if (!status_.ok()) return false;
    }
    return !has_values ||
           (trials_ == 0 && Fail(choice, "no alternative of the <choice> (",
                                 choice.where, ") fits"));
  }

  // An alternative is out if a value differs, or if the bytes run out before
  // any has agreed.
  bool Try(const Pattern& alternative) {
    const auto [mark, scope, bit] = std::tuple(builder_.mark(), scope_, bit_);
    const bool was_tentative = std::exchange(is_tentative_, true);
    ++trials_;
    const bool fits = Follow(alternative);
    --trials_;
    is_tentative_ = was_tentative && (is_tentative_ || !fits);
    if (fits) return true;
    builder_.Rewind(mark);
    scope_ = scope;
    bit_ = bit;
    return false;
  }

  bool Repetition(const Pattern& repetition) {
    uint64_t left = ~uint64_t{0};
    if (repetition.number.has_value() &&
        !Whole(repetition, *repetition.number, left))
      return false;
    if (!repetition.number.has_value()) dependence_.on_anything = true;

    builder_.Open(Role::kGroup, repetition, bit_);
    absl::flat_hash_set<uint64_t> jumps;
    uint64_t empty_items = 0;
    for (bool done = false;
         !done && left > 0 && !(repetition.to_end && bit_ == scope_.end);
         --left) {
      const auto [start, first_id] = std::pair(bit_, builder_.next_id());
      const Dependence outer = std::exchange(dependence_, {});
      const std::optional<uint64_t> outer_jump =
          std::exchange(first_jump_, std::nullopt);
      Run item;
      if (!Item(repetition, item)) return false;
      const bool is_uniform =
          !repetition.test.has_value() && IsUniform(item, bit_ - start);
      dependence_.Add(outer);

      if (bit_ == start && first_jump_.has_value() &&
          !repetition.number.has_value() && !jumps.insert(*first_jump_).second)
        return Fail(repetition, "the offsets lead in a circle, through byte ",
                    *first_jump_ / 8);
      if (bit_ == start && is_uniform && item.count == 0 && !repetition.to_end)
        break;
      if (bit_ == start && ++empty_items > kMaxEmptyItems)
        return Fail(repetition, "more than ", kMaxEmptyItems,
                    " repeats take no room (", repetition.where, ")");
      if (outer_jump.has_value()) first_jump_ = outer_jump;

      if (is_uniform && bit_ != start) {
        uint64_t more = left - 1;
        if (!Multiply(repetition, item, more)) return false;
        left -= more;
      }
      if (repetition.test.has_value() && !Test(repetition, first_id, done))
        return false;
    }
    builder_.Close(bit_);
    return true;
  }

  bool Item(const Pattern& repetition, Run& item) {
    const uint64_t anchor = std::exchange(scope_.anchor, bit_);
    builder_.Open(Role::kGroup, repetition, bit_);
    if (!Content(repetition)) return false;
    item = builder_.Close(bit_);
    scope_.anchor = anchor;
    return true;
  }

  bool IsUniform(const Run& item, uint64_t bits) const {
    if (dependence_.on_anything ||
        dependence_.valued.MayMeet(builder_.OpenNames()))
      return false;
    if (item.count == 0) return true;
    const Shape& shape = *item.first.shape;
    if (bits % 8 != 0 && (shape.traits & Shape::kWholeBytes) != 0) return false;
    return !dependence_.tested.MayMeet(shape.descendants) &&
           !dependence_.tested.MayHave(definition_.names.Expanded(shape.name));
  }

  // Adds `more` items like the last, or as many as reach the end.
  bool Multiply(const Pattern& repetition, const Run& item, uint64_t& more) {
    const uint64_t bits = item.count * item.bit_stride;
    const uint64_t room = (scope_.end - bit_) / bits;
    if (repetition.to_end) more = room;
    if (more > room) {
      if (is_tentative_) return false;
      bit_ -= bits;
      return Fail(repetition, repetition.number->source, " asks for ", more + 1,
                  " repeats of ", SizeInWords(bits), ", but ",
                  EndInWords(scope_.end));
    }

    // A masked field may look beyond its item, so the last is not taken on
    // trust.
    if (more > 0) --more;
    if (builder_.next_id() + __uint128_t{more} * item.count * item.id_stride >
        kMaxNodes)
      return Fail(repetition, "the view would have more than ", kMaxNodes,
                  " nodes");
    builder_.Add(*item.first.shape, bit_, more * item.count);
    bit_ += more * bits;
    return true;
  }

  bool Skip(const Pattern& pattern) {
    uint64_t bytes = 0;
    if (!Whole(pattern, *pattern.number, bytes,
               pattern.kind == Kind::kAlign ? 1 : 0))
      return false;
    uint64_t bits = 0;
    if (pattern.kind == Kind::kAlign) {
      bits = PaddingToAlign(bit_ - scope_.anchor, bytes);
      if (pattern.to_end) bits = std::min(bits, scope_.end - bit_);
    } else if (const uint64_t target = scope_.origin + 8 * bytes;
               target >= bit_) {
      bits = target - bit_;
    } else {
      return Fail(pattern, pattern.number->source, " leads back to byte ",
                  target / 8);
    }
    dependence_.on_anything |= pattern.kind == Kind::kSeek || pattern.to_end;
    if (!Fits(pattern, bits)) return false;
    Pad(pattern, bits);
    return true;
  }

  void Pad(const Pattern& pattern, uint64_t bits) {
    builder_.AddLeaf(Role::kPadding, pattern, {}, bit_, bits);
    bit_ += bits;
  }

  bool Fits(const Pattern& pattern, uint64_t bits) {
    if (bits <= scope_.end - bit_) return true;
    return !is_tentative_ &&
           Fail(pattern, pattern.name == kNoName ? "padding" : "the field",
                " needs ", SizeInWords(bits), ", but ", EndInWords(scope_.end));
  }

  std::string EndInWords(uint64_t end) const {
    return Cat(end == 8 * stream_.size() ? "the file" : "its region",
               " ends at byte ", end / 8);
  }

  bool Whole(const Pattern& pattern, const Expression& number, uint64_t& value,
             uint64_t least = 0) {
    dependence_.Add(number.dependence);
    return Take(pattern, xpath_.Whole(number, least), value);
  }

  bool Test(const Pattern& pattern, NodeId first_child, bool& holds) {
    dependence_.Add(pattern.test->dependence);
    return Take(pattern, xpath_.Test(*pattern.test, first_child), holds);
  }

  template <typename T>
  bool Take(const Pattern& pattern, const absl::StatusOr<T>& result, T& value) {
    if (!result.ok()) return Fail(pattern, result.status().message());
    value = *result;
    return true;
  }

  template <typename... Pieces>
  bool Fail(const Pattern& pattern, const Pieces&... pieces) {
    status_ = BadData(stream_.name(), ": byte ", bit_ / 8, ": ",
                      builder_.PathTo(pattern), ": ", pieces...);
    return false;
  }

  const Definition& definition_;
  const VirtualStream& stream_;
  FieldReader reader_;
  LayoutBuilder builder_;
  BackwardXPath xpath_;

  uint64_t bit_ = 0;
  Scope scope_;

  // Of the current item: what has decided its structure, and where its first
  // stored offset led.
  Dependence dependence_;
  std::optional<uint64_t> first_jump_;

  int trials_ = 0;             // The alternatives that are being tried.
  bool is_tentative_ = false;  // No value of the innermost has agreed yet.
  int depth_ = 0;
  uint64_t work_ = 0;
  std::string text_;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<Snapshot> Resolve(std::shared_ptr<const Definition> definition,
                                 VirtualStream stream) {
  Resolver resolver(*definition, stream);
  XYLEM_ASSIGN_OR_RETURN(auto layout, resolver.Finish());
  return Snapshot{std::move(definition), std::move(stream), std::move(layout),
                  resolver.bytes_read()};
}

}  // namespace xylem::binview
