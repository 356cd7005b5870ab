#include "xmlcore/analysis/projection.h"

#include <set>
#include <string>
#include <utility>

#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/value.h"

namespace xylem {
namespace {

using xpath::Expr;
using xpath::ExprPtr;
using xpath::Function;
using xpath::Op;
using xpath::Step;

// Stands for all the nodes that match any of the states.
using States = std::set<PathPattern::StateId>;

class Analysis {
 public:
  explicit Analysis(PathPattern& pattern, bool identities = false)
      : pattern_(pattern), identities_(identities) {}

  void Use(const Expr& expr, const States& context, Content content) {
    if (pattern_.overgrown()) return;
    if (expr.type == Type::kNodeSet) return Want(Nodes(expr, context), content);

    for (const ExprPtr& operand : expr.operands) {
      Use(*operand, context,
          NeedsValues(expr) ? Content::kText : Content::kNone);
    }
    if (expr.IsCall(Function::kLang)) {
      Want(Anywhere({KindsOf(NodeKind::kAttribute), std::string(kXmlNamespace),
                     "lang"}),
           Content::kText);
    }
  }

  States Follow(const States& from, Axis axis, const NodeTest& given) {
    const NodeTest test = given.Among(KindsOn(axis));
    switch (axis) {
      case Axis::kSelf:
        return Matching(from, test);
      case Axis::kChild:
      case Axis::kAttribute:
      case Axis::kNamespace:
        return Below(from, false, test);
      case Axis::kDescendant:
        return Below(from, true, test);
      case Axis::kDescendantOrSelf:
        return Join(Matching(from, test),
                    Below(from, true, test.Among(kChildKinds)));
      case Axis::kParent:
        return Above(from, false, test);
      case Axis::kAncestor:
        return Above(from, true, test);
      case Axis::kAncestorOrSelf:
        return Join(Matching(from, test), Above(from, true, test));
      case Axis::kFollowingSibling:
      case Axis::kPrecedingSibling:
        return Below(Above(from, false, {}), false, test);
      default:
        return Anywhere(test);
    }
  }

  // The nodes of `expr`. It is for the caller to demand them.
  States Nodes(const Expr& expr, const States& context) {
    switch (expr.op) {
      case Op::kRoot:
        return {PathPattern::kRoot};
      case Op::kContext:
        return context;
      case Op::kLiteral:
        return {};
      case Op::kCall:  // id()
        Use(expr.operand(), context, Content::kText);
        Want(Anywhere({KindsOf(NodeKind::kAttribute)}), Content::kText);
        return Anywhere({KindsOf(NodeKind::kElement)});
      default:
        break;
    }

    States nodes;
    for (const ExprPtr& operand : expr.operands)
      nodes.merge(Nodes(*operand, context));
    Filter(nodes, expr.predicates);
    for (const Step& step : expr.steps) {
      // Going down, a node matters only if something is found below it.
      if (!IsDownward(step.axis) || step.axis == Axis::kNamespace)
        Want(nodes, Content::kNone);
      States next = Follow(nodes, step.axis, NarrowedTest(step));
      if (identities_) WantIdentities(nodes, step, next);
      nodes = std::move(next);
      Filter(nodes, step.predicates);
    }
    return nodes;
  }

 private:
  void WantIdentities(const States& from, const Step& step, const States& to) {
    const bool among_siblings =
        step.axis == Axis::kFollowingSibling ||
        step.axis == Axis::kPrecedingSibling ||
        (step.axis == Axis::kChild && step.IsPositional());
    if (!IsDownward(step.axis)) Want(to, Content::kNone);
    if (among_siblings) {
      for (const auto state : to) pattern_.Require(state, kFamily);
    } else if (step.IsPositional()) {
      Want(from, Content::kNone);
    }
  }

  void Filter(const States& nodes, const xpath::Exprs& predicates) {
    for (const ExprPtr& predicate : predicates) {
      if (predicate->is_positional() || identities_)
        Want(nodes, Content::kNone);
      Use(*predicate, nodes, Content::kNone);
    }
  }

  void Want(const States& nodes, Content content) {
    const Demand demand = content == Content::kNone ? kKeep : kKeep | kValue;
    for (const auto state : nodes) pattern_.Require(state, demand);
    if (content == Content::kNone) return;
    const NodeTest inner = {
        content == Content::kXml ? kAllKinds : KindsOf(NodeKind::kText)};
    for (const auto state : Below(nodes, true, inner))
      pattern_.Require(state, demand);
  }

  static States Join(States a, States b) {
    a.merge(b);
    return a;
  }

  States Anywhere(const NodeTest& test) {
    return Below({PathPattern::kRoot}, true, test);
  }

  States Matching(States states, const NodeTest& test) const {
    std::erase_if(states, [&](auto state) {
      return !Overlap(pattern_[state].test, test);
    });
    return states;
  }

  States Below(const States& from, bool any_depth, const NodeTest& test) {
    States states;
    for (const auto state : Matching(from, {kParentKinds})) {
      states.insert(pattern_.Extend(state, any_depth, test));
    }
    return states;
  }

  States Above(const States& from, bool any_height, const NodeTest& test) {
    const NodeTest element = test.Among(KindsOf(NodeKind::kElement));
    States states;
    States seen;
    for (auto state : from) {
      while (state != PathPattern::kRoot && seen.insert(state).second) {
        const bool any_depth = pattern_[state].any_depth;
        state = pattern_[state].parent;
        states.insert(state);
        if (any_depth) states.insert(pattern_.Extend(state, true, element));
        if (!any_height) break;
      }
    }
    return Matching(std::move(states), test);
  }

  PathPattern& pattern_;
  const bool identities_;
};

// The local name of every node for which `predicate` holds; or null.
const std::string* LocalNameAskedBy(const Expr& predicate) {
  if (predicate.op == Op::kAnd) {
    for (const ExprPtr& operand : predicate.operands) {
      if (const std::string* name = LocalNameAskedBy(*operand)) return name;
    }
  }
  if (predicate.op != Op::kEqual) return nullptr;
  for (const size_t side : {0, 1}) {
    const Expr& call = predicate.operand(side);
    const auto* name =
        std::get_if<std::string>(&predicate.operand(1 - side).literal);
    if ((call.IsCall(Function::kLocalName) || call.IsCall(Function::kName)) &&
        call.operand().op == Op::kContext && name != nullptr &&
        !name->empty() && name->find(':') == std::string::npos)
      return name;
  }
  return nullptr;
}

}  // namespace

NodeTest NarrowedTest(const Step& step) {
  NodeTest test = step.test;
  if (test.kinds != KindsOf(NodeKind::kElement) &&
      test.kinds != KindsOf(NodeKind::kAttribute))
    return test;
  for (const ExprPtr& predicate : step.predicates) {
    if (test.local.has_value() || predicate->is_positional()) break;
    if (const std::string* name = LocalNameAskedBy(*predicate))
      test.local = *name;
  }
  return test;
}

bool Overlap(const NodeTest& a, const NodeTest& b) {
  const auto agree = [](const auto& x, const auto& y) {
    return !x || !y || *x == *y;
  };
  return (a.kinds & b.kinds) != 0 && agree(a.uri, b.uri) &&
         agree(a.local, b.local);
}

bool NeedsValues(const Expr& user) {
  return !user.IsCall(Function::kBoolean) && !user.IsCall(Function::kCount) &&
         !user.IsCall(Function::kName) && !user.IsCall(Function::kLocalName) &&
         !user.IsCall(Function::kNamespaceUri);
}

void Project(const Expr& expr, Content content, PathPattern& pattern) {
  Analysis(pattern).Use(expr, {PathPattern::kRoot}, content);
}

void ProjectWithIdentities(const Expr& expr, Content content,
                           PathPattern& pattern) {
  Analysis(pattern, true).Use(expr, {PathPattern::kRoot}, content);
}

std::vector<PathPattern::StateId> StatesOfResult(const Expr& expr,
                                                 PathPattern& pattern) {
  const States states = Analysis(pattern).Nodes(expr, {PathPattern::kRoot});
  return {states.begin(), states.end()};
}

void RequireWhole(std::span<const Step> steps, PathPattern& pattern) {
  States nodes = {PathPattern::kRoot};
  for (const Step& step : steps)
    nodes = Analysis(pattern).Follow(nodes, step.axis, NarrowedTest(step));
  for (const auto state : nodes) pattern.Require(state, kWhole);
}

}  // namespace xylem
