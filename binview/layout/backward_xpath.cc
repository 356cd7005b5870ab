#include "binview/layout/backward_xpath.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <variant>

#include "binview/bytes/field_reader.h"
#include "binview/layout/arithmetic.h"
#include "binview/layout/layout_builder.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document.h"
#include "xmlcore/xpath/compare.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/functions.h"

namespace xylem::binview {
namespace {

using xpath::Expr;
using xpath::Function;
using xpath::Op;

constexpr size_t kMaxLookedAt = size_t{1} << 22;

// n, if the first predicate is [n].
size_t NodesNeeded(const xpath::Step& step) {
  if (step.predicates.empty()) return kNoLimit;
  const Expr& first = *step.predicates[0];
  if (first.op != Op::kEqual || !first.operand(0).IsCall(Function::kPosition))
    return kNoLimit;
  const double* position = std::get_if<double>(&first.operand(1).literal);
  return position != nullptr && *position < kMaxLookedAt
             ? static_cast<size_t>(*position)
             : kNoLimit;
}

template <typename Nodes>
void PutInOrder(Nodes& nodes) {
  if (nodes.size() < 2) return;
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

}  // namespace

BackwardXPath::BackwardXPath(const Definition& definition,
                             LayoutBuilder& builder, FieldReader& reader)
    : names_(definition.names),
      builder_(builder),
      reader_(reader),
      cursor_(builder.root()) {}

BackwardXPath::Context BackwardXPath::Start(NodeId first_child) {
  cursor_.Reset(builder_.root());
  here_ = builder_.next_id();
  first_child_ = first_child;
  return {here_};
}

absl::StatusOr<bool> BackwardXPath::Test(const Expression& test,
                                         NodeId first_child) {
  const bool holds = BooleanOf(*test.expr, Start(first_child));
  if (!status_.ok()) return BadData(test.source, ": ", status_.message());
  return holds;
}

absl::StatusOr<uint64_t> BackwardXPath::Whole(const Expression& number,
                                              uint64_t least, uint64_t most) {
  const double value = NumberOf(*number.expr, Start(kRootNode));
  if (!status_.ok()) return BadData(number.source, ": ", status_.message());
  if (value >= static_cast<double>(least) &&
      value <= static_cast<double>(most) && value == std::floor(value))
    return static_cast<uint64_t>(value);
  return BadData(number.source, " gives ", FormatNumber(value),
                 ", but must be a whole number from ", least, " to ", most);
}

absl::StatusOr<Codec> BackwardXPath::CodecOf(const Pattern& field,
                                             std::optional<bool> big_endian) {
  Codec codec = field.type->codec;
  if (!field.type->has_own_order)
    codec.big_endian = big_endian.value_or(codec.big_endian);
  if (field.bits.has_value()) {
    XYLEM_ASSIGN_OR_RETURN(codec.bits, Whole(*field.bits, 1, 64));
  }
  if (field.mask.has_value()) {
    XYLEM_ASSIGN_OR_RETURN(
        codec.mask,
        Whole(*field.mask, 0,
              (uint64_t{1} << std::min<uint64_t>(codec.bits, 53)) - 1));
  }
  return codec;
}

BackwardXPath::Nodes BackwardXPath::NodesOf(const Expr& expr,
                                            const Context& context) {
  if (expr.op == Op::kRoot) return {kRootNode};
  if (expr.op == Op::kContext) return {context.node};

  Nodes nodes;
  for (const xpath::ExprPtr& operand : expr.operands) {
    const Nodes more = NodesOf(*operand, context);
    nodes.insert(nodes.end(), more.begin(), more.end());
  }
  PutInOrder(nodes);
  Filter(expr.predicates, nodes);
  for (const xpath::Step& step : expr.steps) {
    Nodes reached;
    for (const NodeId node : nodes) {
      const Nodes more = StepFrom(node, step);
      reached.insert(reached.end(), more.begin(), more.end());
      if (reached.size() > kMaxLookedAt)
        status_ = OverLimit("it looks at more than ", kMaxLookedAt, " nodes");
      if (!status_.ok()) return {};
    }
    PutInOrder(reached);
    nodes = std::move(reached);
  }
  return nodes;
}

BackwardXPath::Nodes BackwardXPath::StepFrom(NodeId node,
                                             const xpath::Step& step) {
  const ShapeSearch search(step.axis, step.test, names_);
  const size_t limit = NodesNeeded(step);
  const bool is_here = node == here_;
  const auto parent_of = [&](NodeId child) {
    return child == here_ ? builder_.element().id : cursor_.ParentOf(child);
  };

  Nodes found;
  const auto offer = [&](NodeId one) {
    if (one == kNoNode) return;
    const Shape* shape = one == here_ ? nullptr : cursor_.Seek(one).shape;
    if (step.test == NodeTest() ||
        (shape != nullptr &&
         NodeMatcher(step.test, names_)(shape->kind(), shape->name)))
      found.push_back(one);
  };
  if (step.axis == Axis::kSelf || step.axis == Axis::kAncestorOrSelf ||
      step.axis == Axis::kDescendantOrSelf)
    offer(node);

  switch (step.axis) {
    case Axis::kSelf:
      break;
    case Axis::kParent:
      offer(parent_of(node));
      break;
    case Axis::kAncestor:
    case Axis::kAncestorOrSelf:
      for (NodeId above = parent_of(node); above != kNoNode;
           above = parent_of(above))
        offer(above);
      break;
    case Axis::kPreceding:
      Collect(search, kRootNode, {.end = node, .backwards = true}, limit,
              found);
      break;
    case Axis::kPrecedingSibling:
      if (is_here || Has(kChildKinds, cursor_.Seek(node).shape->kind()))
        Collect(search, parent_of(node), {.end = node, .backwards = true},
                limit, found);
      break;
    default:
      Collect(search, is_here ? parent_of(node) : node,
              {.first = is_here ? first_child_ : kRootNode}, limit, found);
  }
  Filter(step.predicates, found);
  return found;
}

// Leaves out empty texts, and the ancestors of where the bounds end.
void BackwardXPath::Collect(const ShapeSearch& search, NodeId top,
                            const ShapeSearch::Bounds& bounds, size_t limit,
                            Nodes& found) {
  limit = std::min(limit, kMaxLookedAt + 1);
  search.ForEach(Place(cursor_.Seek(top)), bounds, [&](const Run& run) {
    for (uint64_t i = 0; i < run.count && found.size() < limit; ++i, ++work_) {
      const Place place = run[bounds.backwards ? run.count - 1 - i : i];
      const bool is_empty = place.shape->role == Role::kText &&
                            reader_.IsEmpty(place.shape->codec, place.bit);
      if (!is_empty && place.end() <= bounds.end) found.push_back(place.id);
    }
    return found.size() < limit;
  });
  if (found.size() > kMaxLookedAt)
    status_ = OverLimit("it looks at more than ", kMaxLookedAt, " nodes");
}

void BackwardXPath::Filter(const xpath::Exprs& predicates, Nodes& nodes) {
  for (const xpath::ExprPtr& predicate : predicates) {
    size_t kept = 0;
    for (size_t i = 0; i < nodes.size() && status_.ok(); ++i) {
      if (BooleanOf(*predicate, {nodes[i], static_cast<double>(i + 1),
                                 static_cast<double>(nodes.size())}))
        nodes[kept++] = nodes[i];
    }
    nodes.resize(kept);
  }
}

bool BackwardXPath::BooleanOf(const Expr& expr, const Context& context) {
  const auto holds = [&](const xpath::ExprPtr& operand) {
    return BooleanOf(*operand, context);
  };
  if (expr.type == Type::kNodeSet) return !NodesOf(expr, context).empty();
  if (expr.type == Type::kNumber) return ToBoolean(NumberOf(expr, context));
  if (expr.type == Type::kString) return !StringOf(expr, context).empty();
  if (expr.op == Op::kLiteral) return std::get<bool>(expr.literal);
  if (expr.op == Op::kAnd) return std::ranges::all_of(expr.operands, holds);
  if (expr.op == Op::kOr || expr.IsCall(Function::kBoolean))
    return std::ranges::any_of(expr.operands, holds);
  if (expr.IsCall(Function::kNot)) return !holds(expr.operands[0]);
  return expr.op == Op::kCall ? ToBoolean(Delegate(expr, context))
                              : Compare(expr, context);
}

double BackwardXPath::NumberOf(const Expr& expr, const Context& context) {
  if (expr.type == Type::kBoolean) return BooleanOf(expr, context) ? 1 : 0;
  if (expr.type == Type::kString) return ParseNumber(StringOf(expr, context));
  if (expr.type == Type::kNodeSet) {
    const Nodes nodes = NodesOf(expr, context);
    return nodes.empty() ? std::nan("") : NumberAt(nodes[0]);
  }

  const auto operand = [&](size_t i) {
    return NumberOf(expr.operand(i), context);
  };
  if (expr.op == Op::kLiteral) return std::get<double>(expr.literal);
  if (expr.op == Op::kNegate) return -operand(0);
  if (expr.op != Op::kCall) return Arithmetic(expr.op, operand(0), operand(1));
  switch (expr.function) {
    case Function::kNumber:
      return operand(0);
    case Function::kPosition:
      return context.position;
    case Function::kLast:
      return context.size;
    case Function::kCount:
      return static_cast<double>(NodesOf(expr.operand(), context).size());
    case Function::kSum: {
      double sum = 0;
      for (const NodeId node : NodesOf(expr.operand(), context))
        sum += NumberAt(node);
      return sum;
    }
    default:
      return std::get<double>(Delegate(expr, context));
  }
}

std::string BackwardXPath::StringOf(const Expr& expr, const Context& context) {
  if (expr.op == Op::kLiteral && expr.type == Type::kString)
    return std::get<std::string>(expr.literal);
  if (expr.operands.empty() || expr.operand().type != Type::kNodeSet)
    return std::get<std::string>(Delegate(expr, context));

  const Nodes nodes = NodesOf(expr.operand(), context);
  if (nodes.empty() || nodes[0] == here_) return "";
  if (expr.function == Function::kString) return StringAt(nodes[0]);
  const Name& name = names_[cursor_.Seek(nodes[0]).shape->name];
  if (expr.function == Function::kNamespaceUri) return std::string(name.uri);
  return std::string(expr.function == Function::kName ? name.qualified
                                                      : name.local);
}

bool BackwardXPath::Compare(const Expr& expr, const Context& context) {
  // Whether any value of the left side stands so to any of the right.
  const auto any_pair = [&]<typename T>(
                            T (BackwardXPath::*of)(const Expr&, const Context&),
                            T (BackwardXPath::*at)(NodeId)) {
    absl::InlinedVector<T, 2> sides[2];
    for (size_t i = 0; i < 2; ++i) {
      if (expr.operand(i).type != Type::kNodeSet) {
        sides[i].push_back((this->*of)(expr.operand(i), context));
        continue;
      }
      for (const NodeId node : NodesOf(expr.operand(i), context))
        sides[i].push_back((this->*at)(node));
    }
    return std::ranges::any_of(sides[0], [&](const T& left) {
      return std::ranges::any_of(sides[1], [&](const T& right) {
        return xpath::Holds(expr.op, left, right);
      });
    });
  };
  const Type right = expr.operand(1).type;
  const bool as_strings = (expr.op == Op::kEqual || expr.op == Op::kNotEqual) &&
                          (right == Type::kString || right == Type::kNodeSet);
  return as_strings
             ? any_pair(&BackwardXPath::StringOf, &BackwardXPath::StringAt)
             : any_pair(&BackwardXPath::NumberOf, &BackwardXPath::NumberAt);
}

// The engine has the functions of scalars.
Value BackwardXPath::Delegate(const Expr& call, const Context& context) {
  xpath::Exprs arguments;
  for (const xpath::ExprPtr& operand : call.operands) {
    if (operand->type == Type::kBoolean)
      arguments.push_back(xpath::MakeLiteral(BooleanOf(*operand, context)));
    if (operand->type == Type::kNumber)
      arguments.push_back(xpath::MakeLiteral(NumberOf(*operand, context)));
    if (operand->type == Type::kString)
      arguments.push_back(xpath::MakeLiteral(StringOf(*operand, context)));
  }
  if (no_nodes_ == nullptr)
    no_nodes_ = *Document::Parse("<none/>", {.threads = 1});
  xpath::Evaluator evaluator(*no_nodes_, {});
  Value value =
      evaluator.Evaluate(*xpath::MakeCall(call.function, std::move(arguments)));
  status_.Update(evaluator.status());
  return value;
}

double BackwardXPath::NumberAt(NodeId node) {
  const Place value = node == here_ ? Place() : cursor_.Seek(node).value();
  if (value.shape == nullptr) return ParseNumber(StringAt(node));
  builder_.NoteDeciding(*value.shape->pattern);
  return reader_.Number(value.shape->codec, value.bit);
}

std::string BackwardXPath::StringAt(NodeId node) {
  if (node == here_) return "";
  Nodes values;
  if (const Place value = cursor_.Seek(node).value(); value.shape != nullptr) {
    values.push_back(value.id);
  } else {
    Collect(ShapeSearch(Axis::kDescendant, {KindsOf(NodeKind::kText)}, names_),
            node, {}, kNoLimit, values);
  }

  std::string text;
  for (const NodeId id : values) {
    const Place& value = cursor_.Seek(id);
    builder_.NoteDeciding(*value.shape->pattern);
    reader_.AppendValue(value.shape->codec, value.bit, text);
  }
  return text;
}

}  // namespace xylem::binview
