#include "xmlcore/testing/random_xpath.h"

#include <string_view>
#include <utility>

namespace xylem {
namespace {

// Expands templates in which %N, %B, %D and %S stand for a node-set, a boolean,
// a number and a string; %A for any of them; %I for a small integer; %C for a
// comparison; %F for a predicate; and %P for a path that does not end in
// attributes.
class QueryGenerator {
 public:
  QueryGenerator(Random& random, Dialect dialect)
      : random_(random), dialect_(dialect) {}

  std::string Query() && {
    Expand(random_.Percent(70) ? "%N" : "%A");
    return std::move(text_);
  }

 private:
  void Expand(std::string_view pattern) {
    ++depth_;
    for (size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i] == '%') {
        Hole(pattern[++i]);
      } else {
        text_ += pattern[i];
      }
    }
    --depth_;
  }

  void Hole(char kind) {
    switch (kind) {
      case 'N':
        return Nodes();
      case 'P':
        return Path(false);
      case 'B':
        return Boolean();
      case 'D':
        return Number();
      case 'S':
        return String();
      case 'F':
        return Predicate(/*attached=*/true);
      case 'I':
        text_ += random_.Pick({"1", "1", "2", "2", "3", "5"});
        return;
      case 'C':
        text_ += random_.Pick(
            {" = ", " = ", " = ", " != ", " < ", " <= ", " > ", " >= "});
        return;
      default:
        return Hole(random_.Pick({"N", "N", "B", "D", "S"})[0]);
    }
  }

  bool Stop() { return random_.Percent(depth_ * 14); }
  bool IsForward() const { return dialect_ == Dialect::kForward; }

  void Nodes() {
    if (Stop() || random_.Percent(70)) return Path(true);
    if (!IsForward() && random_.Percent(15)) {
      return Expand(random_.Pick({"id('i1 i3 i2')", "id(normalize-space(%S))",
                                  "id(%P/@id)/..", "id('i2')/b"}));
    }
    Expand(
        random_.Pick({"(%N | %N)", "(%N | %N)", "(%N)%F", "(%N)%F",
                      "(%P | %P)%F%F", "(%N)/..", "(%P)%F/a", "(%P | %P)//b"}));
  }

  void Path(bool may_end_attached) {
    const bool is_absolute = predicates_ == 0
                                 ? random_.Percent(90)
                                 : random_.Percent(IsForward() ? 1 : 8);
    if (!is_absolute && random_.Percent(15)) {
      text_ += may_end_attached && random_.Percent(60) ? "@x" : ".";
      return;
    }
    if (is_absolute)
      text_ += random_.Pick(
          {"//", "//", "//", "//", "//", "//", "//", "/r/", "/*/", "/"});

    bool attached = predicates_ > 0 && !is_absolute && context_attached_;
    for (size_t steps = random_.Percent(55) ? 1 : random_.Between(2, 3);
         steps > 0; --steps) {
      Step(may_end_attached || steps > 1, attached);
      if (steps > 1) text_ += random_.Percent(80) ? "/" : "//";
    }
    if (attached && !may_end_attached) text_ += "/..";
  }

  // `attached`: whether the nodes so far may be attributes or namespace nodes.
  void Step(bool may_attach, bool& attached) {
    if (may_attach && random_.Percent(12)) {
      const bool is_namespace =
          dialect_ == Dialect::kFull && random_.Percent(20);
      text_ += is_namespace ? random_.Pick({"namespace::*", "namespace::q",
                                            "namespace::node()"})
                            : random_.Pick({"@x", "@x", "@y", "@p:x", "@*",
                                            "@id", "@z", "attribute::node()"});
      attached = true;
    } else {
      const std::string_view axis = PickAxis(attached);
      if (axis != "child::" || random_.Percent(10)) text_ += axis;
      text_ += random_.Percent(90)
                   ? random_.Pick({"a", "a", "a", "b", "b", "c", "*", "*", "*",
                                   "node()", "node()", "text()"})
                   : random_.Pick({"p:a", "p:*", "q:a", "bé", "comment()",
                                   "processing-instruction()",
                                   "processing-instruction('t')"});
      attached &= axis.ends_with("self::");
    }

    while (!Stop() && random_.Percent(45)) Predicate(attached);
  }

  std::string_view PickAxis(bool attached) {
    if (random_.Percent(IsForward() ? 88 : 40)) return "child::";
    if (!(attached && dialect_ == Dialect::kLibxml2) &&
        random_.Percent(IsForward() ? 3 : 20)) {
      return random_.Pick({"following::", "preceding::"});
    }
    return random_.Pick({"descendant::", "descendant-or-self::", "self::",
                         "parent::", "ancestor::", "ancestor-or-self::",
                         "following-sibling::", "preceding-sibling::"});
  }

  void Predicate(bool attached) {
    const bool outer = std::exchange(context_attached_, attached);
    ++predicates_;
    text_ += '[';
    if (random_.Percent(35)) {
      Expand(random_.Pick({"%I", "%I", "%I", "last()", "last() - %I",
                           "position()%C%I", "%I%Cposition()",
                           "position()%Clast() div 2", "position() mod 2 = 0",
                           "position() > 1 and position() < 4",
                           "position()%C%D", "position() = 1 or %B", "%D"}));
    } else {
      Hole(random_.Percent(35) ? 'N' : 'B');
    }
    text_ += ']';
    --predicates_;
    context_attached_ = outer;
  }

  void Boolean() {
    if (Stop())
      return Expand(random_.Pick(
          {"boolean(%N)", "%N = 1", "%N = 'gold'", "true()", "false()"}));
    if (dialect_ != Dialect::kLibxml2 && random_.Percent(5)) {
      return Expand(random_.Pick(
          {"ends-with(%S, %S)", "contains-phrase(%N, %S)",
           "contains-phrase(%N, 'go')", "matches(%S, '^[0-9]+$|GO', 'i')"}));
    }
    Expand(random_.Pick(
        {"(%N%C%N)", "(%N%C%N)", "(%N%C%I)", "(%N%C%S)", "(%N%C%D)", "(%A%C%A)",
         "(%A%C%A)", "(count(%N)%C%I)", "(count(%N)%C0)", "(%A and %A)",
         "(%A or %A)", "not(%A)", "not(%N)", "boolean(%A)", "contains(%S, %S)",
         "contains(%N, %N)", "starts-with(%S, %S)", "lang('en')", "lang(%S)"}));
  }

  void Number() {
    if (Stop())
      return Expand(
          random_.Pick({"%I", "0", "0.5", "2.5", "count(%N)", "number(%N)"}));
    if (predicates_ > 0 && random_.Percent(10))
      return Expand(random_.Pick({"position()", "last()"}));
    Expand(random_.Pick({"count(%N)", "count(%N)", "sum(%N)",
                         "sum(%P/@x[. > 0])", "number(%A)", "number()",
                         "string-length(%S)", "string-length()", "(%D + %A)",
                         "(%A - %D)", "(%D * %D)", "(%D div %D)", "(%D mod %D)",
                         "(-%A)", "floor(%D)", "ceiling(%D)", "round(%D)"}));
  }

  void String() {
    if (Stop()) {
      return Expand(random_.Pick({"'gold'", "'1'", "'2'", "''", "'o'", "'本'",
                                  "' 2 '", "'a'", "string(%N)", "name()"}));
    }
    if (dialect_ != Dialect::kLibxml2 && random_.Percent(10)) {
      return Expand(
          random_.Pick({"string(%D)", "upper-case(%S)", "lower-case(%S)",
                        "replace(%S, '(o)|1', '$1$0')"}));
    }
    Expand(random_.Pick(
        {"string(%N)", "string()", "string(%B)", "string(count(%N) div 4)",
         "name(%N)", "local-name(%N)", "namespace-uri(%N)", "local-name()",
         "concat(%S, ' ', %S)", "substring(%S, %D)", "substring(%S, %D, %D)",
         "substring-before(%S, %S)", "substring-after(%S, %S)",
         "normalize-space(%S)", "normalize-space()",
         "translate(%S, 'o1ä本', 'ö2')", "translate(%S, %S, %S)"}));
  }

  Random& random_;
  Dialect dialect_;
  std::string text_;
  size_t depth_ = 0;
  size_t predicates_ = 0;
  bool context_attached_ = false;
};

}  // namespace

std::string RandomXPath(Random& random, Dialect dialect) {
  return QueryGenerator(random, dialect).Query();
}

}  // namespace xylem
