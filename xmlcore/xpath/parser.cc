// Recursive descent, with precedence climbing for the binary operators. The
// first error sticks: from then on the query seems to have ended, and the
// functions return whatever they have.

#include "xmlcore/xpath/parser.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/limits.h"
#include "xmlcore/base/shell_word.h"
#include "xmlcore/base/status.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/xpath/lexer.h"
#include "xmlcore/xpath/regex.h"

namespace xylem::xpath {
namespace {

using Kind = Token::Kind;

struct BinaryOperator {
  std::string_view symbol;
  Op op;
  int precedence;
};

constexpr BinaryOperator kBinaryOperators[] = {
    {"or", Op::kOr, 1},      {"and", Op::kAnd, 2},
    {"=", Op::kEqual, 3},    {"!=", Op::kNotEqual, 3},
    {"<", Op::kLess, 4},     {"<=", Op::kLessEqual, 4},
    {">", Op::kGreater, 4},  {">=", Op::kGreaterEqual, 4},
    {"+", Op::kAdd, 5},      {"-", Op::kSubtract, 5},
    {"*", Op::kMultiply, 6}, {"div", Op::kDivide, 6},
    {"mod", Op::kModulo, 6}};

std::optional<KindSet> NodeType(const Token& token) {
  if (token.kind != Kind::kFunction) return std::nullopt;
  if (token.text == "node") return kAllKinds;
  if (token.text == "text") return KindsOf(NodeKind::kText);
  if (token.text == "comment") return KindsOf(NodeKind::kComment);
  if (token.text != "processing-instruction") return std::nullopt;
  return KindsOf(NodeKind::kProcessingInstruction);
}

bool StartsStep(const Token& token) {
  return token.kind == Kind::kNameTest || token.kind == Kind::kAxis ||
         token.Is("@") || token.Is(".") || token.Is("..") ||
         NodeType(token).has_value();
}

class Parser {
 public:
  Parser(std::string_view query, std::vector<Token> tokens,
         const Bindings& bindings)
      : query_(query), tokens_(std::move(tokens)), bindings_(bindings) {}

  absl::StatusOr<Parsed> Run() && {
    parsed_.expr = Expression();
    if (Peek().kind != Kind::kEnd)
      Unexpected("an operator or the end of the query");
    XYLEM_RETURN_IF_ERROR(status_);
    parsed_.namespaces = bindings_.namespaces;
    return std::move(parsed_);
  }

 private:
  const Token& Peek() const {
    return status_.ok() ? tokens_[next_] : tokens_.back();
  }

  const Token& Take() {
    const Token& token = Peek();
    if (token.kind != Kind::kEnd) ++next_;
    return token;
  }

  bool Accept(std::string_view symbol) {
    if (!Peek().Is(symbol)) return false;
    Take();
    return true;
  }

  void Expect(std::string_view symbol) {
    if (!Accept(symbol)) Unexpected(Quoted(symbol));
  }

  void Fail(size_t offset, std::string_view complaint) {
    if (status_.ok()) status_ = QueryError(query_, offset, complaint);
  }

  void Unexpected(std::string_view wanted) {
    Fail(Peek().offset,
         Cat("expected ", wanted, ", but ",
             Peek().kind == Kind::kEnd ? "the query ends"
                                       : Cat("found ", Quoted(Peek().text))));
  }

  void CheckDepth(int depth) {
    if (depth <= kMaxExpressionDepth) return;
    Fail(Peek().offset,
         Cat("the expression is nested deeper than the limit of ",
             kMaxExpressionDepth));
  }

  void RequireNodeSet(const Expr& expr, size_t offset, std::string_view user) {
    if (expr.type == Type::kNodeSet) return;
    Fail(offset,
         Cat(user, " needs a node-set, but this is a ", TypeName(expr.type)));
  }

  ExprPtr Expression() {
    CheckDepth(++nesting_);
    ExprPtr expr = Binary(1);
    CheckDepth(expr->height);
    --nesting_;
    return expr;
  }

  const BinaryOperator* AcceptOperator(int lowest, int highest) {
    for (const BinaryOperator& binary : kBinaryOperators) {
      if (binary.precedence >= lowest && binary.precedence <= highest &&
          Accept(binary.symbol)) {
        return &binary;
      }
    }
    return nullptr;
  }

  ExprPtr Binary(int lowest) {
    ExprPtr left = Unary();
    while (const BinaryOperator* binary = AcceptOperator(lowest, 6)) {
      const int precedence = binary->precedence;
      Exprs operands = ListOf(std::move(left));
      const bool is_logical = binary->op == Op::kOr || binary->op == Op::kAnd;
      do {
        operands.push_back(Binary(precedence + 1));
      } while (is_logical && AcceptOperator(precedence, precedence) != nullptr);

      if (IsComparison(binary->op)) {
        left = MakeComparison(binary->op, std::move(operands[0]),
                              std::move(operands[1]));
      } else {
        left =
            Operation(binary->op, is_logical ? Type::kBoolean : Type::kNumber,
                      std::move(operands));
      }
      CheckDepth(left->height);
    }
    return left;
  }

  static ExprPtr Operation(Op op, Type type, Exprs operands) {
    for (ExprPtr& operand : operands)
      operand = Convert(std::move(operand), type);
    return MakeExpr(op, type, std::move(operands));
  }

  ExprPtr Unary() {
    size_t signs = 0;
    while (Accept("-")) ++signs;
    ExprPtr expr = Union();
    if (signs == 0) return expr;
    return signs % 2 == 0
               ? Convert(std::move(expr), Type::kNumber)
               : Operation(Op::kNegate, Type::kNumber, ListOf(std::move(expr)));
  }

  ExprPtr Union() {
    Exprs operands;
    do {
      const size_t offset = Peek().offset;
      operands.push_back(Path());
      if (operands.size() > 1 || Peek().Is("|")) {
        RequireNodeSet(*operands.back(), offset, "'|'");
      }
    } while (Accept("|"));
    if (operands.size() == 1) return std::move(operands[0]);
    return MakeExpr(Op::kUnion, Type::kNodeSet, std::move(operands));
  }

  ExprPtr Path() {
    std::vector<Step> steps;
    ExprPtr start;
    if (StartsStep(Peek())) {
      start = MakeExpr(Op::kContext, Type::kNodeSet);
      LocationStep(steps);
    } else if (Peek().Is("/") || Peek().Is("//")) {
      start = MakeExpr(Op::kRoot, Type::kNodeSet);
      if (Peek().Is("/") && !StartsStep(tokens_[next_ + 1])) {
        Take();
        return start;
      }
    } else {
      const size_t offset = Peek().offset;
      start = Filter();
      if (Peek().Is("/") || Peek().Is("//"))
        RequireNodeSet(*start, offset, "a step");
    }

    while (Peek().Is("/") || Peek().Is("//")) {
      if (Take().Is("//")) steps.push_back({Axis::kDescendantOrSelf});
      LocationStep(steps);
    }
    return MakePath(std::move(start), std::move(steps));
  }

  void LocationStep(std::vector<Step>& steps) {
    if (Accept(".")) return;
    if (Accept("..")) return steps.push_back({Axis::kParent});

    Step& step = steps.emplace_back();
    if (Accept("@")) {
      step.axis = Axis::kAttribute;
    } else if (Peek().kind == Kind::kAxis) {
      const Token& name = Take();
      const std::optional<Axis> axis = AxisNamed(name.text);
      if (!axis.has_value())
        Fail(name.offset, Cat(Quoted(name.text), " is no axis"));
      step.axis = axis.value_or(Axis::kChild);
      Expect("::");
    }
    parsed_.uses_namespace_axis |= step.axis == Axis::kNamespace;
    Test(step);
    Predicates(step.predicates);
  }

  void Test(Step& step) {
    NodeTest& test = step.test;
    if (const std::optional<KindSet> kinds = NodeType(Peek())) {
      test.kinds = *kinds;
      Take();
      Expect("(");
      if (*kinds == KindsOf(NodeKind::kProcessingInstruction) &&
          Peek().kind == Kind::kString) {
        test.uri = "";
        test.local = Take().text;
      }
      return Expect(")");
    }
    if (Peek().kind != Kind::kNameTest)
      return Unexpected("a name or a node test");

    const Token& token = Take();
    const bool is_element =
        step.axis != Axis::kAttribute && step.axis != Axis::kNamespace;
    test.kinds = is_element ? KindsOf(NodeKind::kElement) : KindsOn(step.axis);
    if (token.text == "*") return;

    const size_t colon = token.text.find(':');
    const bool has_prefix = colon != std::string_view::npos;
    const std::string prefix(token.text.substr(0, has_prefix ? colon : 0));
    const std::string local(token.text.substr(has_prefix ? colon + 1 : 0));
    test.uri = has_prefix ? UriOf(prefix, token.offset) : "";
    if (local != "*") test.local = local;
    parsed_.name_tests.push_back({prefix, local, token.offset, is_element});
  }

  std::string UriOf(std::string_view prefix, size_t offset) {
    const auto bound = bindings_.namespaces.find(prefix);
    if (bound != bindings_.namespaces.end()) return bound->second;
    if (prefix == "xml") return std::string(kXmlNamespace);
    parsed_.unbound_prefixes.push_back({std::string(prefix), offset});
    return Cat(prefix, ":");
  }

  void Predicates(Exprs& predicates) {
    while (Accept("[")) {
      ExprPtr expr = Expression();
      Expect("]");
      predicates.push_back(expr->type == Type::kNumber
                               ? MakeComparison(Op::kEqual,
                                                MakeCall(Function::kPosition),
                                                std::move(expr))
                               : Convert(std::move(expr), Type::kBoolean));
    }
  }

  ExprPtr Filter() {
    const size_t offset = Peek().offset;
    ExprPtr expr = Primary();
    if (!Peek().Is("[")) return expr;
    RequireNodeSet(*expr, offset, "a predicate");
    expr = MakeExpr(Op::kFilter, Type::kNodeSet, ListOf(std::move(expr)));
    Predicates(expr->predicates);
    Summarize(*expr);
    return expr;
  }

  ExprPtr Primary() {
    switch (Peek().kind) {
      case Kind::kString:
        return MakeLiteral(std::string(Take().text));
      case Kind::kNumber:
        return MakeLiteral(ParseNumber(Take().text));
      case Kind::kVariable:
        return Variable(Take());
      case Kind::kFunction:
        return Call(Take());
      default:
        break;
    }
    if (!Accept("(")) {
      Unexpected("an expression");
      return MakeLiteral(NodeSet());
    }
    ExprPtr expr = Expression();
    Expect(")");
    return expr;
  }

  ExprPtr Variable(const Token& name) {
    const auto bound = bindings_.variables.find(name.text);
    if (bound == bindings_.variables.end()) {
      Fail(name.offset,
           Cat("the variable $", name.text,
               " has no value; give it one with --var ", name.text, "=VALUE"));
      return MakeLiteral(NodeSet());
    }
    ExprPtr expr = MakeLiteral(bound->second);
    if (auto* nodes = std::get_if<NodeSet>(&expr->literal)) {
      SortUnique(*nodes);
      parsed_.uses_given_nodes = true;
    }
    return expr;
  }

  ExprPtr Call(const Token& name) {
    const Signature* signature = FindFunction(name.text);
    if (signature == nullptr) {
      Fail(name.offset, Cat("XPath 1.0 has no function ", Quoted(name.text)));
      return MakeLiteral(NodeSet());
    }
    Exprs arguments;
    std::vector<size_t> offsets;
    Expect("(");
    if (!Accept(")")) {
      do {
        offsets.push_back(Peek().offset);
        arguments.push_back(Expression());
      } while (Accept(","));
      Expect(")");
    }
    return TypedCall(*signature, name.offset, std::move(arguments), offsets);
  }

  ExprPtr TypedCall(const Signature& signature, size_t offset, Exprs arguments,
                    const std::vector<size_t>& offsets) {
    CheckArgumentCount(signature, offset, arguments.size());
    if (!status_.ok()) return MakeLiteral(NodeSet());
    if (arguments.empty() && signature.defaults_to_context()) {
      arguments.push_back(MakeExpr(Op::kContext, Type::kNodeSet));
    }
    for (size_t i = 0; i < arguments.size(); ++i) {
      std::optional<Type> type = signature.ParameterType(i);
      if (signature.function == Function::kId &&
          arguments[i]->type != Type::kNodeSet) {
        type = Type::kString;
      }
      if (type == Type::kNodeSet) {
        RequireNodeSet(*arguments[i], offsets.empty() ? offset : offsets[i],
                       Cat(signature.name, "()"));
      } else if (type.has_value()) {
        arguments[i] = Convert(std::move(arguments[i]), *type);
      }
    }

    const Function function = signature.function;
    if (function == Function::kTrue || function == Function::kFalse) {
      return MakeLiteral(function == Function::kTrue);
    }
    if (function == Function::kMatches || function == Function::kReplace) {
      ExprPtr call = MakeCall(function, std::move(arguments));
      CompilePattern(*call, offsets[1]);
      return call;
    }
    const bool converts = function == Function::kBoolean ||
                          function == Function::kNumber ||
                          function == Function::kString;
    return converts ? Convert(std::move(arguments[0]), signature.result)
                    : MakeCall(function, std::move(arguments));
  }

  void CheckArgumentCount(const Signature& signature, size_t offset,
                          size_t count) {
    const size_t least = signature.required;
    const size_t most = signature.max_arguments();
    if (count >= least && count <= most) return;
    std::string wanted = Cat(least);
    if (most != least)
      wanted += most == kNoLimit ? " or more" : Cat(" or ", most);
    Fail(offset,
         Cat(signature.name, "() takes ", wanted,
             wanted == "1" ? " argument" : " arguments", ", not ", count));
  }

  // What is written out is compiled now: just once, and so that a wrong pattern
  // is an error on any document.
  void CompilePattern(Expr& call, size_t offset) {
    const Exprs& arguments = call.operands;
    const auto written = [&](size_t i) -> std::string_view {
      const auto* text = i < arguments.size()
                             ? std::get_if<std::string>(&arguments[i]->literal)
                             : nullptr;
      return text == nullptr ? std::string_view() : *text;
    };
    const bool replaces = call.IsCall(Function::kReplace);
    const size_t flags = replaces ? 3 : 2;
    if (arguments[1]->op != Op::kLiteral ||
        (flags < arguments.size() && arguments[flags]->op != Op::kLiteral)) {
      return;
    }

    size_t in_pattern = kNoLimit;
    auto regex = Regex::Compile(written(1), written(flags), &in_pattern);
    const absl::Status status = regex.ok() && replaces
                                    ? regex->Replace("", written(2)).status()
                                    : regex.status();
    if (status.ok()) {
      call.regex = std::make_shared<const Regex>(*std::move(regex));
      return;
    }
    const bool is_shown = in_pattern != kNoLimit &&
                          (query_[offset] == '"' || query_[offset] == '\'');
    Fail(is_shown ? offset + 1 + in_pattern : offset,
         FromAbsl(status.message()));
  }

  std::string_view query_;
  std::vector<Token> tokens_;
  const Bindings& bindings_;
  size_t next_ = 0;
  int nesting_ = 0;
  Parsed parsed_;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<Parsed> Parse(std::string_view query, const Bindings& bindings) {
  XYLEM_ASSIGN_OR_RETURN(std::vector<Token> tokens, Lex(query));
  return Parser(query, std::move(tokens), bindings).Run();
}

std::string BindingOption(std::string_view prefix, std::string_view uri) {
  return Cat("-N ", ShellWord(Cat(prefix, "=", uri)));
}

}  // namespace xylem::xpath
