// The resolver in reverse: it follows the patterns through the nodes, and
// writes their bits. Counts and tests are evaluated on what has been written.
// Sizes are not, for they may be lengths that are computed afterwards.

#include "binview/edit/encoder.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "binview/bytes/codec.h"
#include "binview/bytes/field_reader.h"
#include "binview/bytes/virtual_stream.h"
#include "binview/edit/alternative_match.h"
#include "binview/edit/bit_writer.h"
#include "binview/edit/edits.h"
#include "binview/edit/kept_padding.h"
#include "binview/edit/patches.h"
#include "binview/language/definition.h"
#include "binview/layout/backward_xpath.h"
#include "binview/layout/layout.h"
#include "binview/layout/layout_builder.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"

namespace xylem::binview {
namespace {

using Kind = Pattern::Kind;

constexpr uint64_t kMaxNewPaddingBytes = uint64_t{1} << 28;

class Encoder {
 public:
  Encoder(const Edits& edits, const std::set<NodeId>& reshaped,
          const VirtualStream& old)
      : edits_(edits),
        reshaped_(reshaped),
        definition_(*edits.base().file().definition),
        writer_(old),
        reader_(writer_.stream()),
        builder_(definition_),
        xpath_(definition_, builder_, reader_),
        cursor_(edits.base().root()) {}

  absl::StatusOr<EncodedFile> Finish() && {
    rewritten_.push_back(kRootNode);
    Enter(kRootNode);
    XYLEM_RETURN_IF_ERROR(Follow(*definition_.start));
    if (writer_.bit() % 8 != 0) writer_.Zeros(PaddingToAlign(writer_.bit(), 1));
    XYLEM_RETURN_IF_ERROR(Pad(*definition_.start, std::nullopt));
    XYLEM_RETURN_IF_ERROR(writer_.Flush());

    Patches patches(writer_.stream());
    for (const auto& [codec, bit, word] : masked_)
      patches.PutWord(codec, bit, word);
    XYLEM_ASSIGN_OR_RETURN(VirtualStream stream, patches.Apply());
    return EncodedFile{{edits_.base().file().definition, std::move(stream),
                        std::move(builder_).Finish(writer_.bit())},
                       std::move(rewritten_)};
  }

 private:
  // The element that is being written.
  struct Scope {
    NodeId element = kRootNode;
    NodeId next = kNoNode;                // Of its children.
    std::vector<NodeId> attributes = {};  // That are left.
    KeptPadding padding{{}};
  };

  void Enter(NodeId element) {
    scope_ = {
        element,
        edits_.First(element),
        {},
        KeptPadding(Edits::IsInserted(element) ? Place() : edits_.At(element))};
    for (; scope_.next != kNoNode &&
           edits_.Kind(scope_.next) == NodeKind::kAttribute;
         scope_.next = edits_.After(scope_.next))
      scope_.attributes.push_back(scope_.next);
    if (scope_.next != kNoNode && edits_.Kind(scope_.next) == NodeKind::kText)
      scope_.next = kNoNode;
  }

  absl::Status Follow(const Pattern& pattern) {
    if (depth_ == kMaxPatternDepth)
      return Fail("patterns nest more than ", kMaxPatternDepth, " deep");
    ++depth_;
    absl::Status status = Dispatch(pattern);
    --depth_;
    return status;
  }

  absl::Status Dispatch(const Pattern& pattern) {
    switch (pattern.kind) {
      case Kind::kField:
      case Kind::kAttribute: {
        const std::optional<bool> outer = big_endian_;
        if (pattern.big_endian.has_value()) big_endian_ = pattern.big_endian;
        XYLEM_RETURN_IF_ERROR(pattern.name == kNoName ? Unnamed(pattern)
                                                      : Named(pattern));
        big_endian_ = outer;
        return absl::OkStatus();
      }
      case Kind::kChoice:
        return Choice(pattern);
      case Kind::kRepetition:
        return Repetition(pattern);
      case Kind::kAlign: {
        XYLEM_ASSIGN_OR_RETURN(const uint64_t bytes, Whole(*pattern.number, 1));
        return Pad(pattern, PaddingToAlign(writer_.bit() - anchor_, bytes));
      }
      case Kind::kSeek:
        return Pad(pattern, std::nullopt);
      case Kind::kNotAllowed:
        return Fail(pattern.reason);
      default:
        return Content(pattern);
    }
  }

  absl::Status Content(const Pattern& pattern) {
    for (const Pattern* child : pattern.content)
      XYLEM_RETURN_IF_ERROR(Follow(*child));
    return absl::OkStatus();
  }

  absl::Status Named(const Pattern& field) {
    const NodeId node = Take(field);
    if (node == kNoNode && !field.computation.has_value()) {
      if (field.kind == Kind::kAttribute)
        return Fail("the attribute ", Quoted(definition_.NameOf(field)),
                    " is missing");
      return Fail("expected <", definition_.NameOf(field), ">, but found ",
                  Found());
    }
    if (field.offset.has_value() ||
        (CanCopy(node, field) &&
         (edits_.At(node).shape->traits & Shape::kEscapes) != 0))
      return Fail(
          "has fields at stored offsets, so nothing in it can be inserted, "
          "removed or resized");
    if (CanCopy(node, field)) {
      Copy({edits_.At(node)});
      return absl::OkStatus();
    }
    if (field.kind == Kind::kAttribute)
      return Value(field, Role::kAttribute, node);

    rewritten_.push_back(builder_.next_id());
    if (!OpensWithValue(field))
      builder_.Open(Role::kElement, field, writer_.bit());
    XYLEM_RETURN_IF_ERROR(node == kNoNode ? Value(field, Role::kText, kNoNode)
                                          : Element(field, node));
    builder_.Close(writer_.bit());
    return absl::OkStatus();
  }

  // The next child, or the attribute, if it has the field's name.
  NodeId Take(const Pattern& field) {
    const auto is_named = [&](NodeId node) {
      return HasName(edits_, node, field);
    };
    if (field.kind == Kind::kField)
      return is_named(scope_.next)
                 ? std::exchange(scope_.next, edits_.After(scope_.next))
                 : kNoNode;
    const auto found = std::ranges::find_if(scope_.attributes, is_named);
    if (found == scope_.attributes.end()) return kNoNode;
    const NodeId attribute = *found;
    scope_.attributes.erase(found);
    return attribute;
  }

  bool CanCopy(NodeId node, const Pattern& field) const {
    return !Edits::IsInserted(node) && !reshaped_.contains(node) &&
           edits_.At(node).shape->pattern == &field;
  }

  void Copy(const Run& nodes) {
    builder_.Add(*nodes.first.shape, writer_.bit(), nodes.count);
    writer_.Copy(nodes.first.bit, nodes.count * nodes.first.shape->bits);
    scope_.padding.Pass(nodes[nodes.count - 1]);
  }

  absl::Status Element(const Pattern& field, NodeId node) {
    Scope outer = std::move(scope_);
    Enter(node);
    XYLEM_RETURN_IF_ERROR(Region(field));
    const NodeId value = edits_.ValueNode(node);
    if (CanCopy(value, field) && !OpensWithValue(field)) {
      Copy({edits_.At(value)});
    } else if (field.type.has_value() && value != kNoNode) {
      XYLEM_RETURN_IF_ERROR(Value(field, Role::kText, value));
    }

    if (scope_.next != kNoNode)
      return Fail("the definition has no room for ", Found(), last_count_);
    if (!scope_.attributes.empty())
      return Fail(
          "the definition has no attribute ",
          Quoted(
              definition_.names[edits_.NameOf(scope_.attributes[0])].qualified),
          " here");
    if (field.type.has_value() ? value == kNoNode
                               : value != kNoNode && !edits_.IsEmptyText(value))
      return Fail(field.type.has_value() ? "must have a value"
                                         : "cannot have a value");
    scope_ = std::move(outer);
    if (!Edits::IsInserted(node)) scope_.padding.Pass(edits_.At(node));
    return absl::OkStatus();
  }

  // A region of a constant size is filled; any other keeps its unread rest.
  absl::Status Region(const Pattern& field) {
    const uint64_t start = writer_.bit();
    const uint64_t outer = std::exchange(anchor_, start);
    XYLEM_RETURN_IF_ERROR(Content(field));
    anchor_ = outer;
    if (field.type.has_value() || (!field.size.has_value() && !field.to_end))
      return absl::OkStatus();
    if (field.to_end || !(field.size->is_literal || field.content.empty()))
      return Pad(field, std::nullopt);

    XYLEM_ASSIGN_OR_RETURN(const uint64_t size, Whole(*field.size));
    if (writer_.bit() - start > 8 * size)
      return Fail("the content does not fit ", field.size->source);
    return Pad(field, start + 8 * size - writer_.bit());
  }

  absl::Status Unnamed(const Pattern& field) {
    if (!field.type.has_value()) return Region(field);
    const bool has_own_size = field.to_end || field.type->codec.encoding ==
                                                  Encoding::kTerminatedString;
    if (!field.values.empty())
      return Write(field, Role::kPadding, field.values[0]);
    if (has_own_size) return Pad(field, std::nullopt, field.to_end ? 0 : 8);
    if (field.size.has_value()) {
      XYLEM_ASSIGN_OR_RETURN(const uint64_t size, Whole(*field.size));
      return Pad(field, 8 * size);
    }
    XYLEM_ASSIGN_OR_RETURN(const Codec codec, CodecOf(field));
    return Pad(field, codec.bits);
  }

  // The old padding, if there was some of that size or no size is given; else
  // zeros.
  absl::Status Pad(const Pattern& pattern, std::optional<uint64_t> bits,
                   uint64_t if_new = 0) {
    const Place old = scope_.padding.Take(pattern, edits_);
    const uint64_t size =
        bits.value_or(old.shape == nullptr ? if_new : old.shape->bits);
    builder_.AddLeaf(Role::kPadding, pattern, {}, writer_.bit(), size);
    if (old.shape != nullptr && old.shape->bits == size) {
      writer_.Copy(old.bit, size);
      return absl::OkStatus();
    }
    if (size / 8 > kMaxNewPaddingBytes)
      return Fail("needs ", size / 8, " bytes of new padding; the limit is ",
                  kMaxNewPaddingBytes);
    writer_.Zeros(size);
    return absl::OkStatus();
  }

  // A computed field that was left out starts as zero.
  absl::Status Value(const Pattern& field, Role role, NodeId value) {
    if (value == kNoNode) return Write(field, role, "0");
    std::string text;
    edits_.AppendValue(value, text);
    if (!Edits::IsInserted(value)) scope_.padding.Pass(edits_.At(value));
    const absl::Status written = Write(field, role, text);
    return written.ok() ? written : At(edits_.Path(value), written);
  }

  absl::Status Write(const Pattern& field, Role role, std::string_view text) {
    const uint64_t start = writer_.bit();
    XYLEM_ASSIGN_OR_RETURN(Codec codec, CodecOf(field));
    if (codec.is_number()) {
      XYLEM_ASSIGN_OR_RETURN(const uint64_t word, ParseWord(codec, text));
      if (field.mask.has_value()) {
        masked_.emplace_back(codec, start, word);
      } else {
        writer_.Word(codec, word);
      }
    } else {
      XYLEM_ASSIGN_OR_RETURN(const std::string bytes, ParseBytes(codec, text));
      writer_.Bytes(bytes);
      XYLEM_RETURN_IF_ERROR(FillSize(field, bytes.size()));
      codec.bits = writer_.bit() - start;
    }
    if (role == Role::kText && OpensWithValue(field))
      builder_.Open(Role::kElement, field, start);
    builder_.AddLeaf(role, field, codec, start, writer_.bit() - start);
    return absl::OkStatus();
  }

  absl::Status FillSize(const Pattern& field, uint64_t bytes) {
    if (!field.size.has_value()) return absl::OkStatus();
    XYLEM_RETURN_IF_ERROR(writer_.Flush());
    XYLEM_ASSIGN_OR_RETURN(const uint64_t size, xpath_.Whole(*field.size));
    if (field.type->codec.encoding == Encoding::kPaddedString &&
        bytes <= size && size <= kMaxNewPaddingBytes) {
      writer_.Zeros(8 * (size - bytes));
    } else if (field.size->is_literal && bytes != size) {
      return BadData("the value takes ", bytes, " bytes, but the field has ",
                     size);
    }
    return absl::OkStatus();
  }

  absl::Status Choice(const Pattern& choice) {
    bool has_values = false;
    for (const Pattern* alternative : choice.content) {
      bool is_chosen = alternative->is_otherwise;
      if (alternative->kind == Kind::kWhen) {
        XYLEM_ASSIGN_OR_RETURN(is_chosen, Test(*alternative->test, kRootNode));
      } else if (!is_chosen) {
        has_values = true;
        is_chosen = MayStart(edits_, *alternative, scope_.element, scope_.next);
      }
      if (is_chosen) return Follow(*alternative);
    }
    return has_values ? Fail("no alternative of the <choice> (", choice.where,
                             ") fits ", Found())
                      : absl::OkStatus();
  }

  absl::Status Repetition(const Pattern& repetition) {
    uint64_t wanted = kMaxNodes;
    if (repetition.number.has_value()) {
      XYLEM_ASSIGN_OR_RETURN(wanted, Whole(*repetition.number));
    }
    const std::string count =
        repetition.number.has_value()
            ? Cat("; ", repetition.number->source, " gives ", wanted)
            : "";

    builder_.Open(Role::kGroup, repetition, writer_.bit());
    for (uint64_t done = 0; done < wanted;) {
      if (repetition.to_end &&
          !(scope_.next != kNoNode &&
            MayStart(edits_, repetition, scope_.element, scope_.next)))
        break;
      if (const uint64_t copied = CopyItems(repetition, wanted - done);
          copied > 0) {
        done += copied;
        continue;
      }

      const auto [next, first_id] = std::pair(scope_.next, builder_.next_id());
      const uint64_t outer = std::exchange(anchor_, writer_.bit());
      builder_.Open(Role::kGroup, repetition, writer_.bit());
      if (const absl::Status item = Content(repetition); !item.ok())
        return scope_.next == kNoNode && done > 0
                   ? absl::Status(
                         item.code(),
                         Cat(item.message(), count,
                             count.empty() ? ""
                                           : Cat(", and ", done, " are whole")))
                   : item;
      builder_.Close(writer_.bit());
      anchor_ = outer;
      ++done;

      if (scope_.next == next && ++idle_items_ > kMaxIdleItems)
        return Fail("more than ", kMaxIdleItems, " repeats have no element",
                    count);
      if (!repetition.test.has_value()) continue;
      XYLEM_ASSIGN_OR_RETURN(const bool ends, Test(*repetition.test, first_id));
      if (ends) break;
    }
    builder_.Close(writer_.bit());
    last_count_ = count;
    return absl::OkStatus();
  }

  // Where an item is one field, those up to the next edit are copied together.
  uint64_t CopyItems(const Pattern& repetition, uint64_t most) {
    const NodeId node = scope_.next;
    if (repetition.content.size() != 1 || repetition.test.has_value() ||
        !CanCopy(node, *repetition.content[0]))
      return 0;
    const Place first = cursor_.Seek(node);
    if ((first.shape->traits & Shape::kEscapes) != 0) return 0;

    const auto reshaped = reshaped_.lower_bound(node);
    const NodeId edit =
        std::min(reshaped == reshaped_.end() ? kNoNode : *reshaped,
                 edits_.FirstRelinked(node));
    const Run items = {first,
                       std::min({most, cursor_.levels().back().repeats,
                                 (edit - node) / first.shape->ids}),
                       first.shape->bits, first.shape->ids};
    if (items.count == 0) return 0;
    Copy(items);
    scope_.next = edits_.After(items[items.count - 1].id);
    return items.count;
  }

  absl::StatusOr<uint64_t> Whole(const Expression& number, uint64_t least = 0) {
    if (!number.is_literal) XYLEM_RETURN_IF_ERROR(writer_.Flush());
    const absl::StatusOr<uint64_t> value = xpath_.Whole(number, least);
    return value.ok() ? value : Fail(value.status().message());
  }

  absl::StatusOr<bool> Test(const Expression& test, NodeId first_child) {
    XYLEM_RETURN_IF_ERROR(writer_.Flush());
    return xpath_.Test(test, first_child);
  }

  absl::StatusOr<Codec> CodecOf(const Pattern& field) {
    XYLEM_RETURN_IF_ERROR(writer_.Flush());
    return xpath_.CodecOf(field, big_endian_);
  }

  std::string Found() const {
    return scope_.next == kNoNode ? "nothing more" : edits_.Path(scope_.next);
  }

  template <typename... Pieces>
  absl::Status Fail(const Pieces&... pieces) const {
    return BadData(edits_.Path(scope_.element), ": ", pieces...);
  }

  static constexpr uint64_t kMaxIdleItems = uint64_t{1} << 20;

  const Edits& edits_;
  const std::set<NodeId>& reshaped_;
  const Definition& definition_;
  BitWriter writer_;
  FieldReader reader_;
  LayoutBuilder builder_;
  BackwardXPath xpath_;
  Cursor cursor_;  // On the old layout.

  Scope scope_;
  uint64_t anchor_ = 0;
  std::optional<bool> big_endian_;
  int depth_ = 0;
  uint64_t idle_items_ = 0;
  std::string last_count_;  // For a message.
  NodeSet rewritten_;

  // A masked value goes into a word that is written after it.
  std::vector<std::tuple<Codec, uint64_t, uint64_t>> masked_;
};

}  // namespace

absl::StatusOr<EncodedFile> Encode(const Edits& edits,
                                   const std::set<NodeId>& reshaped,
                                   const VirtualStream& old) {
  return Encoder(edits, reshaped, old).Finish();
}

}  // namespace xylem::binview
