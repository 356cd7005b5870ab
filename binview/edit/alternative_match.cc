#include "binview/edit/alternative_match.h"

#include <algorithm>
#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "binview/bytes/codec.h"
#include "binview/edit/edits.h"
#include "binview/language/definition.h"
#include "xmlcore/tree/name_table.h"

namespace xylem::binview {
namespace {

using Kind = Pattern::Kind;

// A lookahead that would take more steps than this rules nothing out.
constexpr int kMaxSteps = kMaxPatternDepth;

class Lookahead {
 public:
  enum class Outcome : uint8_t { kRuledOut, kMatched, kUndecided };

  explicit Lookahead(const Edits& edits) : edits_(edits) {}

  Outcome Match(const Pattern& pattern, NodeId parent, NodeId& next) {
    if (++steps_ > kMaxSteps) return Outcome::kUndecided;
    if (pattern.name != kNoName) return MatchNamed(pattern, parent, next);
    if (pattern.kind == Kind::kNotAllowed) return Outcome::kRuledOut;
    if (pattern.kind == Kind::kChoice)
      return MatchChoice(pattern, parent, next);

    // A repetition inside may have no item.
    if (pattern.kind == Kind::kRepetition && steps_ > 1)
      return Outcome::kUndecided;
    return MatchContent(pattern, parent, next);
  }

 private:
  Outcome MatchContent(const Pattern& pattern, NodeId parent, NodeId& next) {
    for (const Pattern* child : pattern.content) {
      if (const Outcome outcome = Match(*child, parent, next);
          outcome != Outcome::kMatched)
        return outcome;
    }
    return Outcome::kMatched;
  }

  Outcome MatchChoice(const Pattern& choice, NodeId parent, NodeId next) {
    const bool may_be_empty = choice.content.back()->kind == Kind::kWhen;
    const bool is_possible =
        may_be_empty ||
        std::ranges::any_of(choice.content, [&](const Pattern* alternative) {
          NodeId own_next = next;
          return Match(*alternative, parent, own_next) != Outcome::kRuledOut;
        });
    return is_possible ? Outcome::kUndecided : Outcome::kRuledOut;
  }

  Outcome MatchNamed(const Pattern& field, NodeId parent, NodeId& next) {
    const bool is_attribute = field.kind == Kind::kAttribute;
    NodeId node = is_attribute ? edits_.First(parent) : next;
    while (is_attribute && IsAttribute(node) && !HasName(edits_, node, field))
      node = edits_.After(node);
    if (!HasName(edits_, node, field))
      return field.computation.has_value() ? Outcome::kMatched
                                           : Outcome::kRuledOut;
    if (!is_attribute) next = edits_.After(node);
    if (!field.values.empty() && !HasValue(node, field))
      return Outcome::kRuledOut;

    NodeId child = edits_.First(node);
    while (IsAttribute(child)) child = edits_.After(child);
    return MatchContent(field, node, child) == Outcome::kRuledOut
               ? Outcome::kRuledOut
               : Outcome::kMatched;
  }

  bool IsAttribute(NodeId node) const {
    return node != kNoNode && edits_.Kind(node) == NodeKind::kAttribute;
  }

  bool HasValue(NodeId node, const Pattern& field) const {
    const NodeId value = edits_.ValueNode(node);
    if (value == kNoNode) return false;
    std::string text;
    edits_.AppendValue(value, text);
    const absl::StatusOr<std::string> canonical =
        CanonicalText(field.type->codec, text);
    return canonical.ok() && std::ranges::count(field.values, *canonical) > 0;
  }

  const Edits& edits_;
  int steps_ = 0;
};

}  // namespace

bool HasName(const Edits& edits, NodeId node, const Pattern& field) {
  const NameTable& names = edits.base().names();
  return node != kNoNode &&
         names.Expanded(edits.NameOf(node)) == names.Expanded(field.name) &&
         (edits.Kind(node) == NodeKind::kAttribute) ==
             (field.kind == Kind::kAttribute);
}

bool MayStart(const Edits& edits, const Pattern& pattern, NodeId parent,
              NodeId next) {
  return Lookahead(edits).Match(pattern, parent, next) !=
         Lookahead::Outcome::kRuledOut;
}

}  // namespace xylem::binview
