#include "binview/query/predicates.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "binview/bytes/codec.h"
#include "binview/layout/arithmetic.h"
#include "binview/layout/shape_search.h"
#include "binview/query/view_tree.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/compare.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/planner.h"

namespace xylem::binview {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Function;
using xpath::Op;

// Each level of an expression has its columns on the stack.
constexpr int kMaxColumnHeight = 24;

// Values that are further apart are fetched one by one.
constexpr uint64_t kMaxStrideBits = 2048;

ExprPtr Clone(const Expr& expr, std::optional<double> size) {
  if (size.has_value() && expr.IsCall(Function::kLast))
    return xpath::MakeLiteral(*size);
  const auto clone_all = [](const xpath::Exprs& exprs,
                            std::optional<double> their_size) {
    xpath::Exprs clones;
    for (const ExprPtr& part : exprs)
      clones.push_back(Clone(*part, their_size));
    return clones;
  };
  auto clone = std::make_unique<Expr>(Expr{expr.op, expr.type,
                                           clone_all(expr.operands, size),
                                           expr.literal, expr.function});
  clone->predicates = clone_all(expr.predicates, std::nullopt);
  for (const xpath::Step& step : expr.steps)
    clone->steps.push_back(
        {step.axis, step.test, clone_all(step.predicates, std::nullopt)});
  xpath::Summarize(*clone);
  return clone;
}

// Its text is the shortest form of a double, so texts and numbers compare
// alike.
bool IsPlainInteger(const Run& nodes) {
  const Shape* value = nodes.first.value().shape;
  return value != nullptr && value->codec.is_integer() &&
         value->codec.notation == Notation::kPlain && value->codec.bits <= 53;
}

template <typename Word>
void LoadColumn(const Codec& codec, const char* bytes, uint64_t stride,
                uint64_t count, double* numbers) {
  const int shift = std::countr_zero(codec.mask) % 64;
  const uint64_t mask = codec.mask;
  for (uint64_t i = 0; i < count; ++i) {
    Word word;
    std::memcpy(&word, bytes + i * stride, sizeof(word));
    if constexpr (std::is_signed_v<Word>) {
      numbers[i] = word;
    } else {
      numbers[i] =
          static_cast<double>(static_cast<int64_t>((word & mask) >> shift));
    }
  }
}

// The common words, when they are the machine's own.
auto* LoaderFor(const Codec& codec) {
  decltype(&LoadColumn<uint8_t>) loader = nullptr;
  const bool is_native =
      codec.bits == 8 ||
      codec.big_endian == (std::endian::native == std::endian::big);
  if (is_native && codec.encoding == Encoding::kUnsigned) {
    if (codec.bits == 8) loader = LoadColumn<uint8_t>;
    if (codec.bits == 16) loader = LoadColumn<uint16_t>;
    if (codec.bits == 32) loader = LoadColumn<uint32_t>;
  } else if (is_native && codec.mask == Codec().mask) {
    if (codec.bits == 16) loader = LoadColumn<int16_t>;
    if (codec.bits == 32) loader = LoadColumn<int32_t>;
  }
  return loader;
}

// Calls `loop` with the operator as a constant, so that it has no branch.
template <Op... kOps, typename Loop>
void WithOperator(Op op, Loop loop) {
  ((op == kOps ? loop(std::integral_constant<Op, kOps>()) : void()), ...);
}

}  // namespace

ExprPtr CopyOf(const Expr& expr, std::optional<double> size) {
  return xpath::Plan(Clone(expr, size));
}

Predicates::Predicates(const ViewTree& tree) : tree_(tree), engine_(tree, {}) {}

void Predicates::Test(const Expr& predicate, const Run& nodes, uint8_t* holds) {
  if (predicate.height <= kMaxColumnHeight &&
      TestColumns(predicate, nodes, holds))
    return;

  ExprPtr& filter = filters_[&predicate];
  if (filter == nullptr) {
    filter = xpath::MakeExpr(Op::kFilter, Type::kNodeSet,
                             xpath::ListOf(xpath::MakeLiteral(NodeSet())));
    filter->predicates.push_back(CopyOf(predicate));
  }
  auto& candidates = std::get<NodeSet>(filter->operands[0]->literal);
  candidates.resize(nodes.count);
  for (uint64_t i = 0; i < nodes.count; ++i) candidates[i] = nodes[i].id;

  std::fill_n(holds, nodes.count, 0);
  const Value kept = engine_.Evaluate(*filter);
  for (const NodeId node : std::get<NodeSet>(kept))
    holds[nodes.count == 1 ? 0 : (node - nodes.first.id) / nodes.id_stride] = 1;
}

bool Predicates::TestColumns(const Expr& expr, const Run& nodes,
                             uint8_t* holds) {
  const uint64_t count = nodes.count;
  if (expr.is_constant()) {
    std::fill_n(holds, count, std::get<bool>(Constant(expr)) ? 1 : 0);
    return true;
  }
  if (xpath::IsComparison(expr.op)) return CompareColumns(expr, nodes, holds);
  if (expr.IsCall(Function::kBoolean)) {
    const std::optional<Run> reached = Follow(expr.operand(), nodes);
    if (reached.has_value())
      std::fill_n(holds, count, reached->first.shape != nullptr ? 1 : 0);
    return reached.has_value();
  }
  if (expr.op == Op::kCall && expr.function != Function::kNot) return false;

  if (!TestColumns(expr.operand(0), nodes, holds)) return false;
  if (expr.op == Op::kCall)
    std::transform(holds, holds + count, holds, std::logical_not());
  std::array<uint8_t, kBlock> next;
  for (const ExprPtr& operand : std::span(expr.operands).subspan(1)) {
    if (!TestColumns(*operand, nodes, next.data())) return false;
    if (expr.op == Op::kAnd)
      std::transform(holds, holds + count, next.data(), holds, std::bit_and());
    if (expr.op == Op::kOr)
      std::transform(holds, holds + count, next.data(), holds, std::bit_or());
  }
  return true;
}

bool Predicates::CompareColumns(const Expr& expr, const Run& nodes,
                                uint8_t* holds) {
  const Expr& right = expr.operand(1);
  if (right.type == Type::kBoolean || right.type == Type::kString) return false;
  const bool compares_texts =
      right.type == Type::kNodeSet &&
      (expr.op == Op::kEqual || expr.op == Op::kNotEqual);
  const uint64_t count = nodes.count;

  Column sides[2];
  for (size_t i = 0; i < 2; ++i) {
    if (expr.operand(i).type == Type::kNodeSet) {
      const std::optional<Run> reached = Follow(expr.operand(i), nodes);
      if (!reached.has_value()) return false;
      if (reached->first.shape == nullptr) {
        std::fill_n(holds, count, 0);
        return true;
      }
      if (compares_texts && !IsPlainInteger(*reached)) return false;
    }
    if (!Compute(expr.operand(i), nodes, sides[i].data())) return false;
  }
  WithOperator<Op::kEqual, Op::kNotEqual, Op::kLess, Op::kLessEqual,
               Op::kGreater, Op::kGreaterEqual>(expr.op, [&](auto op) {
    for (uint64_t i = 0; i < count; ++i)
      holds[i] = xpath::Holds(op(), sides[0][i], sides[1][i]) ? 1 : 0;
  });
  return true;
}

bool Predicates::Compute(const Expr& expr, const Run& nodes, double* numbers) {
  const uint64_t count = nodes.count;
  if (expr.type == Type::kNodeSet) {
    const std::optional<Run> reached = Follow(expr, nodes);
    if (!reached.has_value()) return false;
    if (reached->first.shape == nullptr) {
      std::fill_n(numbers, count, std::nan(""));
    } else {
      Numbers(*reached, numbers);
    }
    return true;
  }
  if (expr.type != Type::kNumber) return false;
  if (expr.is_constant()) {
    std::fill_n(numbers, count, std::get<double>(Constant(expr)));
    return true;
  }
  if ((expr.op == Op::kCall && expr.function != Function::kNumber) ||
      !Compute(expr.operand(0), nodes, numbers))
    return false;
  if (expr.op == Op::kNegate)
    std::transform(numbers, numbers + count, numbers, std::negate());
  if (expr.operands.size() == 1) return true;

  Column right;
  if (!Compute(expr.operand(1), nodes, right.data())) return false;
  WithOperator<Op::kAdd, Op::kSubtract, Op::kMultiply, Op::kDivide,
               Op::kModulo>(expr.op, [&](auto op) {
    for (uint64_t i = 0; i < count; ++i)
      numbers[i] = Arithmetic(op(), numbers[i], right[i]);
  });
  return true;
}

void Predicates::Numbers(const Run& nodes, double* numbers) {
  const Place value = nodes.first.value();
  if (value.shape == nullptr) {
    std::string scratch;
    for (uint64_t i = 0; i < nodes.count; ++i)
      numbers[i] = ParseNumber(tree_.StringValue(nodes[i].id, scratch));
    return;
  }

  const Codec& codec = value.shape->codec;
  const uint64_t stride = nodes.bit_stride;
  const bool is_column = IsPlainInteger(nodes) && value.bit % 8 == 0 &&
                         stride % 8 == 0 && stride <= kMaxStrideBits;
  if (auto* load = is_column ? LoaderFor(codec) : nullptr) {
    const std::string_view bytes = tree_.reader().Bytes(
        value.bit / 8, ((nodes.count - 1) * stride + codec.bits) / 8);
    return load(codec, bytes.data(), stride / 8, nodes.count, numbers);
  }
  for (uint64_t i = 0; i < nodes.count; ++i)
    numbers[i] = tree_.reader().Number(codec, value.bit + i * stride);
}

std::optional<Run> Predicates::Follow(const Expr& path, const Run& nodes) {
  const auto [entry, is_new] = paths_.try_emplace({&path, nodes.first.shape});
  if (is_new) entry->second = FollowOnce(path, *nodes.first.shape);
  if (!entry->second.has_value()) return std::nullopt;
  const Place& relative = *entry->second;
  return Run{{relative.shape, nodes.first.bit + relative.bit,
              nodes.first.id + relative.id},
             nodes.count,
             nodes.bit_stride,
             nodes.id_stride};
}

std::optional<Place> Predicates::FollowOnce(const Expr& path,
                                            const Shape& shape) const {
  if ((path.op == Op::kPath ? path.operand().op : path.op) != Op::kContext)
    return std::nullopt;
  Place place = {&shape};
  for (const xpath::Step& step : path.steps) {
    const bool goes_inside = step.axis == Axis::kChild ||
                             step.axis == Axis::kAttribute ||
                             step.axis == Axis::kDescendant;
    if (!goes_inside || !step.predicates.empty() ||
        Has(step.test.kinds, NodeKind::kText))
      return std::nullopt;
    const ShapeSearch search(step.axis, step.test, tree_.names());
    if (search.Count(*place.shape) > 1) return std::nullopt;
    place = search.First(place);
    if (place.shape == nullptr) break;
  }
  return place;
}

const Value& Predicates::Constant(const Expr& expr) {
  const auto [entry, is_new] = constants_.try_emplace(&expr);
  if (is_new) entry->second = engine_.Evaluate(expr);
  return entry->second;
}

Predicates::Positions Predicates::Allowed(const Expr& predicate,
                                          uint64_t size) {
  const auto [entry, is_new] = positions_.try_emplace({&predicate, size});
  if (!is_new) return entry->second;

  double first = 1;
  double last = kMaxNodes;
  for (const Expr* comparison : predicate.position_bounds) {
    xpath::Evaluator engine(tree_, {});
    const double bound = std::get<double>(
        engine.Evaluate(*CopyOf(comparison->operand(1), size)));
    status_.Update(engine.status());
    const Op op = comparison->op;
    if (std::isnan(bound)) last = 0;
    if (op != Op::kLess && op != Op::kLessEqual)
      first = std::max(
          first, op == Op::kGreater ? std::floor(bound) + 1 : std::ceil(bound));
    if (op != Op::kGreater && op != Op::kGreaterEqual)
      last = std::min(
          last, op == Op::kLess ? std::ceil(bound) - 1 : std::floor(bound));
  }
  return entry->second = first > last ? Positions{1, 0}
                                      : Positions{static_cast<uint64_t>(first),
                                                  static_cast<uint64_t>(last)};
}

}  // namespace xylem::binview
