// The function library, on one value for each of many contexts.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xmlcore/base/arena.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/simd/kernels.h"
#include "xmlcore/tree/axis_join.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/string_functions.h"
#include "xmlcore/xpath/value.h"

namespace xylem::xpath {
namespace {

// Patterns that come from the document may all differ.
constexpr size_t kMaxKeptRegexes = 256;

// A column with function(i) in each row i.
template <typename Column, typename Function>
Column Tabulate(size_t size, Function function) {
  Column column(size);
  for (size_t i = 0; i < size; ++i) column[i] = function(i);
  return column;
}

// A column of the strings that function(i) makes.
template <typename Function>
Strings NewStrings(size_t size, Function function) {
  Strings strings;
  strings.values = Tabulate<std::vector<std::string_view>>(
      size, [&](size_t i) { return strings.arena.Copy(function(i)); });
  return strings;
}

// Tabulate, for a function of strings. Neighbours often share a long one, such
// as their parent's; where all arguments are the very same bytes, so is the
// result.
template <typename Column, typename Function>
Column OfStrings(std::span<const Strings> arguments, Function function) {
  Column column(arguments[0].values.size());
  for (size_t i = 0; i < column.size(); ++i) {
    const auto repeats = [i](const Strings& argument) {
      return argument.values[i].data() == argument.values[i - 1].data() &&
             argument.values[i].size() == argument.values[i - 1].size();
    };
    column[i] = i > 0 && std::ranges::all_of(arguments, repeats) ? column[i - 1]
                                                                 : function(i);
  }
  return column;
}

// An optional argument is an empty string if it is not there.
std::string_view Cell(const std::vector<Strings>& arguments, size_t argument,
                      size_t row) {
  return argument < arguments.size() ? arguments[argument].values[row] : "";
}

}  // namespace

std::vector<Strings> Evaluator::Arguments(const Expr& call,
                                          const Focus& focus) {
  std::vector<Strings> arguments;
  for (const ExprPtr& operand : call.operands)
    arguments.push_back(StringsOf(*operand, focus));
  return arguments;
}

Flags Evaluator::BooleanCall(const Expr& call, const Focus& focus) {
  switch (call.function) {
    case Function::kBoolean:
      return ToBooleans(call.operand(), focus);
    case Function::kNot: {
      Flags flags = BooleansOf(call.operand(), focus);
      for (uint8_t& flag : flags) flag ^= 1;
      return flags;
    }
    case Function::kContainsPhrase:
      return Phrases(call, focus);
    case Function::kLang:
      return Language(call, focus);
    default:
      return Search(call, focus);
  }
}

Flags Evaluator::ToBooleans(const Expr& expr, const Focus& focus) {
  if (expr.type == Type::kString) {
    const Strings strings = StringsOf(expr, focus);
    return Tabulate<Flags>(
        focus.size(), [&](size_t i) { return !strings.values[i].empty(); });
  }
  if (expr.type == Type::kNodeSet && focus.size() == 1)
    return Flags(1, Exists(expr, focus) ? 1 : 0);
  const Numbers numbers =
      expr.type == Type::kNumber ? NumbersOf(expr, focus) : Count(expr, focus);
  return Tabulate<Flags>(focus.size(),
                         [&](size_t i) { return ToBoolean(numbers[i]); });
}

Flags Evaluator::Search(const Expr& call, const Focus& focus) {
  const std::vector<Strings> arguments = Arguments(call, focus);
  const auto& texts = arguments[0].values;
  const auto& patterns = arguments[1].values;
  switch (call.function) {
    case Function::kContains: {
      const auto find = simd::BestKernels().find;
      return OfStrings<Flags>(arguments, [&](size_t i) {
        return find(texts[i], patterns[i]) != std::string_view::npos;
      });
    }
    case Function::kStartsWith:
      return Tabulate<Flags>(focus.size(), [&](size_t i) {
        return texts[i].starts_with(patterns[i]);
      });
    case Function::kEndsWith:
      return Tabulate<Flags>(focus.size(), [&](size_t i) {
        return texts[i].ends_with(patterns[i]);
      });
    default:
      return OfStrings<Flags>(arguments, [&](size_t i) {
        const Regex* regex = call.regex != nullptr
                                 ? call.regex.get()
                                 : RegexFor(patterns[i], Cell(arguments, 2, i));
        return regex != nullptr && regex->Matches(texts[i]);
      });
  }
}

Flags Evaluator::Language(const Expr& call, const Focus& focus) {
  NodeSet contexts(focus.nodes.begin(), focus.nodes.end());
  SortUnique(contexts);
  const NodeTest xml_lang = {KindsOf(NodeKind::kAttribute),
                             std::string(kXmlNamespace), "lang"};
  const NodeSet attributes =
      tree_.Step(tree_.Step(contexts, Axis::kAncestorOrSelf, {}),
                 Axis::kAttribute, xml_lang);
  const NodeSet owners = tree_.Parents(attributes);
  Arena arena;
  const auto values = tree_.StringValues(attributes, arena);

  const AxisJoin join(tree_, contexts, Axis::kAncestorOrSelf, owners);
  const Rows nearest =
      join.Slices(Tabulate<std::vector<Range>>(contexts.size(), [&](size_t i) {
        return Range{std::max<size_t>(join.RowSize(i), 1) - 1, join.RowSize(i)};
      }));

  const Strings wanted = StringsOf(call.operand(), focus);
  Galloper<NodeId> find_context(contexts);
  Galloper<NodeId> find_owner(owners);
  return Tabulate<Flags>(focus.size(), [&](size_t i) {
    const NodeSpan owner = nearest[find_context.LowerBound(focus.nodes[i])];
    return !owner.empty() && IsLanguage(values[find_owner.LowerBound(owner[0])],
                                        wanted.values[i]);
  });
}

Numbers Evaluator::NumberCall(const Expr& call, const Focus& focus) {
  switch (call.function) {
    case Function::kPosition:
      return {focus.positions.begin(), focus.positions.end()};
    case Function::kLast:
      return {focus.sizes.begin(), focus.sizes.end()};
    case Function::kCount:
      return Count(call.operand(), focus);
    case Function::kSum:
      return Sum(call.operand(), focus);
    case Function::kStringLength: {
      const Strings strings = StringsOf(call.operand(), focus);
      return OfStrings<Numbers>({&strings, 1}, [&](size_t i) {
        return static_cast<double>(CountCharacters(strings.values[i]));
      });
    }
    case Function::kNumber: {
      if (call.operand().type != Type::kBoolean) {
        return ParseNumbers(ToStrings(call.operand(), focus).values);
      }
      const Flags flags = BooleansOf(call.operand(), focus);
      return {flags.begin(), flags.end()};
    }
    default: {
      Numbers numbers = NumbersOf(call.operand(), focus);
      for (double& number : numbers) {
        if (call.function == Function::kRound) number = Round(number);
        if (call.function == Function::kFloor) number = std::floor(number);
        if (call.function == Function::kCeiling) number = std::ceil(number);
      }
      return numbers;
    }
  }
}

Numbers Evaluator::Count(const Expr& nodes, const Focus& focus) {
  // One step needs no rows, which on the ancestor axes would have to be copied.
  if (nodes.steps.size() == 1 && nodes.operand().op == Op::kContext &&
      !nodes.steps[0].IsPositional() && focus.size() > 1 &&
      IsNodeSet(focus.nodes)) {
    const NodeSet candidates = ApplyStep(focus.nodes, nodes.steps[0]);
    const AxisJoin join(tree_, focus.nodes, nodes.steps[0].axis, candidates);
    return Tabulate<Numbers>(focus.size(), [&](size_t i) {
      return static_cast<double>(join.RowSize(i));
    });
  }

  // count(. | $set) is how XPath 1.0 tests membership. The set is not written
  // out for each context.
  NodeSpan fixed;
  const Expr* varying = &nodes;
  if (nodes.op == Op::kUnion && nodes.operands.size() == 2 &&
      focus.size() > 1) {
    const size_t constant = nodes.operand(0).is_constant() ? 0 : 1;
    if (const Value* known = Known(nodes.operand(constant))) {
      fixed = std::get<NodeSet>(*known);
      varying = &nodes.operand(1 - constant);
    }
  }
  Rows rows = RowsOf(*varying, focus);
  if (!fixed.empty()) {
    Galloper search(fixed);
    rows = rows.Keep(MapNodes(rows.pool(), [&](NodeId node) -> uint8_t {
      return !search.Contains(node);
    }));
  }
  return Tabulate<Numbers>(focus.size(), [&](size_t i) {
    return static_cast<double>(fixed.size() + rows[i].size());
  });
}

// Adds in document order, since the order decides the rounding.
Numbers Evaluator::Sum(const Expr& nodes, const Focus& focus) {
  Rows rows = RowsOf(nodes, focus).Compacted();
  if (!rows.ordered()) {
    if (Overflows(rows.TotalSize(), rows.size())) return Numbers(focus.size());
    rows = rows.Expanded();
  }
  Arena arena;
  const Numbers values = ParseNumbers(tree_.StringValues(rows.pool(), arena));

  // A row that only extends the one before goes on from its sum.
  Range summed;
  double sum = 0;
  return Tabulate<Numbers>(focus.size(), [&](size_t i) {
    const Range range = rows.ranges()[i];
    if (range.begin != summed.begin || range.end < summed.end) {
      summed = {range.begin, range.begin};
      sum = 0;
    }
    for (; summed.end < range.end; ++summed.end) sum += values[summed.end];
    return sum;
  });
}

Strings Evaluator::StringCall(const Expr& call, const Focus& focus) {
  switch (call.function) {
    case Function::kString:
      return ToStrings(call.operand(), focus);
    case Function::kName:
    case Function::kLocalName:
    case Function::kNamespaceUri:
      return NamesOf(call, focus);
    case Function::kSubstring: {
      Strings strings = StringsOf(call.operand(0), focus);
      const Numbers starts = NumbersOf(call.operand(1), focus);
      const Numbers lengths = call.operands.size() > 2
                                  ? NumbersOf(call.operand(2), focus)
                                  : Numbers();
      for (size_t i = 0; i < focus.size(); ++i) {
        strings.values[i] = Substring(
            strings.values[i], starts[i],
            lengths.empty() ? std::nullopt : std::optional(lengths[i]));
      }
      return strings;
    }
    case Function::kSubstringBefore:
    case Function::kSubstringAfter: {
      std::vector<Strings> arguments = Arguments(call, focus);
      arguments[0].values =
          OfStrings<std::vector<std::string_view>>(arguments, [&](size_t i) {
            const std::string_view text = arguments[0].values[i];
            const std::string_view mark = arguments[1].values[i];
            const size_t at = simd::BestKernels().find(text, mark);
            if (at == std::string_view::npos) return std::string_view();
            return call.function == Function::kSubstringBefore
                       ? text.substr(0, at)
                       : text.substr(at + mark.size());
          });
      return std::move(arguments[0]);
    }
    default:
      return Rewritten(call, focus);
  }
}

Strings Evaluator::ToStrings(const Expr& expr, const Focus& focus) {
  if (expr.type == Type::kString) return StringsOf(expr, focus);
  if (expr.type == Type::kNumber) {
    const Numbers numbers = NumbersOf(expr, focus);
    return NewStrings(focus.size(),
                      [&](size_t i) { return FormatNumber(numbers[i]); });
  }
  if (expr.type == Type::kBoolean) {
    const Flags flags = BooleansOf(expr, focus);
    return NewStrings(focus.size(), [&](size_t i) {
      return flags[i] != 0 ? "true" : "false";
    });
  }

  // A node that neighbouring rows share is looked up once.
  const std::vector<NodeId> firsts = FirstNodes(expr, focus);
  const auto is_new = [&](size_t i) {
    return firsts[i] != kNoNode && (i == 0 || firsts[i] != firsts[i - 1]);
  };
  Strings strings;
  strings.values = tree_.StringValues(KeepIf(firsts, is_new), strings.arena);

  // Spread the values out to their rows, from the back.
  size_t left = strings.values.size();
  strings.values.resize(focus.size());
  for (size_t i = focus.size(); i > left; --i) {
    strings.values[i - 1] = firsts[i - 1] == kNoNode ? std::string_view()
                                                     : strings.values[left - 1];
    left -= is_new(i - 1) ? 1 : 0;
  }
  return strings;
}

Strings Evaluator::NamesOf(const Expr& call, const Focus& focus) {
  std::string_view Name::*part = &Name::qualified;
  if (call.function == Function::kLocalName) part = &Name::local;
  if (call.function == Function::kNamespaceUri) part = &Name::uri;
  const NameTable& names = tree_.names();
  return {
      MapNodes(FirstNodes(call.operand(), focus),
               [&](NodeId node) {
                 return names[node == kNoNode ? kNoName : tree_.NameOf(node)].*
                        part;
               }),
      {}};
}

// The functions that make new strings of strings.
Strings Evaluator::Rewritten(const Expr& call, const Focus& focus) {
  const std::vector<Strings> arguments = Arguments(call, focus);
  std::optional<Translator> translator;
  const auto rewrite = [&](size_t i) -> std::string {
    const auto cell = [&](size_t argument) {
      return Cell(arguments, argument, i);
    };
    switch (call.function) {
      case Function::kNormalizeSpace:
        return CollapseSpace(cell(0));
      case Function::kLowerCase:
        return LowerCase(cell(0));
      case Function::kUpperCase:
        return UpperCase(cell(0));
      case Function::kTranslate:
        if (!translator.has_value() || !translator->IsFor(cell(1), cell(2))) {
          translator.emplace(cell(1), cell(2));
        }
        return (*translator)(cell(0));
      case Function::kReplace: {
        const Regex* regex = call.regex != nullptr ? call.regex.get()
                                                   : RegexFor(cell(1), cell(3));
        if (regex == nullptr) return "";
        auto replaced = regex->Replace(cell(0), cell(2));
        status_.Update(replaced.status());
        return std::move(replaced).value_or("");
      }
      default: {
        std::string joined;
        for (const Strings& argument : arguments) joined += argument.values[i];
        return joined;
      }
    }
  };
  Strings strings;
  strings.values = OfStrings<std::vector<std::string_view>>(
      arguments, [&](size_t i) { return strings.arena.Copy(rewrite(i)); });
  return strings;
}

// Null after an error. Valid until the next call.
const Regex* Evaluator::RegexFor(std::string_view pattern,
                                 std::string_view flags) {
  if (overflowed_) return nullptr;  // The pattern may be a placeholder.
  std::pair<std::string, std::string> key(pattern, flags);
  const auto found = regexes_.find(key);
  if (found != regexes_.end()) return &found->second;

  auto regex = Regex::Compile(pattern, flags);
  status_.Update(regex.status());
  if (!regex.ok()) return nullptr;
  if (regexes_.size() == kMaxKeptRegexes) regexes_.clear();
  return &regexes_.emplace(std::move(key), *std::move(regex)).first->second;
}

}  // namespace xylem::xpath
