#include "binview/language/pattern_checks.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "binview/bytes/codec.h"
#include "binview/language/definition.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/functions.h"

namespace xylem::binview {
namespace {

using Kind = Pattern::Kind;

// The first fault of a field or an attribute; else nothing.
std::string_view FaultOfField(const Pattern& field) {
  const bool is_sized = field.size.has_value() || field.to_end;
  const bool is_named = field.name != kNoName;
  if (field.size.has_value() && field.to_end)
    return "size and to-end exclude each other";
  if (!is_named && (field.offset.has_value() || field.is_origin ||
                    field.computation.has_value() || field.mask.has_value()))
    return "padding cannot have an offset, an origin, a mask or a computed "
           "value";
  if (field.kind == Kind::kAttribute &&
      (!field.type.has_value() || !field.content.empty()))
    return "an attribute has a type, and holds no fields";
  if (!field.type.has_value()) {
    if (field.bits.has_value() || field.mask.has_value() ||
        field.computation.has_value())
      return "the field needs an integer type";
    return is_named || is_sized || !field.content.empty()
               ? ""
               : "padding needs a type or a size";
  }

  const Codec& codec = field.type->codec;
  if (!is_named && !field.content.empty())
    return "padding of a type holds nothing";
  if ((field.mask.has_value() || field.computation.has_value()) &&
      !codec.is_integer())
    return "the field needs an integer type";
  if (field.bits.has_value() != (codec.is_number() && codec.bits == 0))
    return "the types bits and signed-bits need the attribute bits, and no "
           "other takes it";
  if (codec.is_number() || codec.encoding == Encoding::kTerminatedString)
    return is_sized ? "this type has a size of its own" : "";
  return is_sized ? "" : "this type needs size or to-end";
}

std::string_view FaultOf(const Pattern& pattern) {
  switch (pattern.kind) {
    case Kind::kField:
    case Kind::kAttribute:
      return FaultOfField(pattern);
    case Kind::kChoice:
      return pattern.content.empty() ? "<choice> has no alternatives" : "";
    case Kind::kWhen:
      return pattern.test.has_value() ? ""
                                      : "<when> needs the attribute 'test'";
    case Kind::kRepetition:
      if (pattern.content.empty()) return "<repetition> has nothing to repeat";
      return pattern.number.has_value() ==
                     (pattern.test.has_value() || pattern.to_end)
                 ? "<repetition> needs either number, or until or to-end"
                 : "";
    case Kind::kAlign:
    case Kind::kSeek:
      return pattern.number.has_value() && pattern.content.empty()
                 ? ""
                 : "this needs the attribute 'to', and holds nothing";
    default:
      return "";
  }
}

absl::Status Analyze(const xpath::Expr& expr, const NameTable& names,
                     Dependence& dependence, bool is_start = false) {
  if (expr.op == xpath::Op::kContext || expr.op == xpath::Op::kRoot)
    dependence.on_anything |= !is_start;
  if (expr.IsCall(xpath::Function::kId) ||
      expr.IsCall(xpath::Function::kLang) ||
      expr.IsCall(xpath::Function::kContainsPhrase))
    return BadData("a definition cannot use id(), lang() or contains-phrase()");

  for (const xpath::Step& step : expr.steps) {
    if (step.axis == Axis::kFollowing || step.axis == Axis::kFollowingSibling ||
        step.axis == Axis::kNamespace)
      return BadData(
          "a definition may look only backwards, not along the axis ",
          AxisName(step.axis));
    const bool is_last = &step == &expr.steps.back();
    if (!step.test.local.has_value()) {
      dependence.on_anything |=
          is_last || (step.axis != Axis::kParent && step.axis != Axis::kSelf);
      continue;
    }
    const std::optional<NameId> name =
        names.Find(*step.test.local, step.test.uri.value_or(""));
    if (!name.has_value())
      return BadData(
          "no field is called ", Quoted(*step.test.local),
          step.test.uri.value_or("").empty() ? "" : " in this namespace");
    dependence.tested.Insert(*name);
    if (is_last) dependence.valued.Insert(*name);
  }

  absl::Status status;
  xpath::ForEachPart(expr, [&](const xpath::ExprPtr& part) {
    status.Update(
        Analyze(*part, names, dependence,
                expr.op == xpath::Op::kPath && part == expr.operands[0]));
  });
  return status;
}

// Follows the content of an element, or of the root, down to its children.
class ContentCheck {
 public:
  enum Setting : uint8_t {
    kRoot = 1,
    kValue = 2,
    kRepeated = 4,
    kConditional = 8
  };

  absl::Status Check(const Pattern& parent, int setting) {
    if (path_.size() > kMaxPatternDepth)
      return OverLimit(parent.where, ": patterns nest more than ",
                       kMaxPatternDepth, " deep");
    if (std::ranges::count(path_, std::pair(&parent, setting)) > 0 &&
        (setting & kConditional) == 0)
      return BadData(parent.where, ": the record holds itself, with no end");
    if (!seen_.emplace(&parent, setting).second) return absl::OkStatus();

    path_.emplace_back(&parent, setting);
    for (const Pattern* child : parent.content)
      XYLEM_RETURN_IF_ERROR(CheckChild(*child, setting));
    path_.pop_back();
    return absl::OkStatus();
  }

 private:
  absl::Status CheckChild(const Pattern& child, int setting) {
    if (child.name == kNoName) {
      if (child.kind == Kind::kRepetition) setting |= kRepeated | kConditional;
      if (child.kind == Kind::kChoice) setting |= kConditional;
      return Check(child, setting);
    }
    if (child.kind == Kind::kAttribute) {
      if ((setting & (kRoot | kRepeated)) == 0) return absl::OkStatus();
      return BadData(
          child.where,
          ": an attribute belongs to a named field, and cannot be repeated");
    }
    if ((setting & kValue) != 0)
      return BadData(
          child.where,
          ": a field with a type can hold attributes, but no named fields");
    if ((setting & kRoot) != 0 && (setting & kRepeated) != 0)
      return BadData(child.where, ": the outermost field cannot be repeated");
    return absl::OkStatus();
  }

  std::set<std::pair<const Pattern*, int>> seen_;
  std::vector<std::pair<const Pattern*, int>> path_;
};

}  // namespace

absl::Status CheckDefinition(Definition& definition) {
  ContentCheck content;
  for (Pattern& pattern : definition.patterns) {
    if (const std::string_view fault = FaultOf(pattern); !fault.empty())
      return BadData(pattern.where, ": ", fault);
    for (auto* expression : {&pattern.size, &pattern.bits, &pattern.mask,
                             &pattern.offset, &pattern.number, &pattern.test}) {
      if (expression->has_value())
        XYLEM_RETURN_IF_ERROR(
            At(pattern.where, Analyze(*(*expression)->expr, definition.names,
                                      (*expression)->dependence)));
    }
    if (pattern.name != kNoName)
      XYLEM_RETURN_IF_ERROR(content.Check(
          pattern, pattern.type.has_value() ? ContentCheck::kValue : 0));
  }
  return content.Check(*definition.start, ContentCheck::kRoot);
}

}  // namespace xylem::binview
