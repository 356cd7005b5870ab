#include "binview/language/compiler.h"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "binview/bytes/codec.h"
#include "binview/language/definition.h"
#include "binview/language/grammar.h"
#include "binview/language/pattern_checks.h"
#include "binview/language/source_element.h"
#include "binview/language/type_library.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/bindings.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem::binview {
namespace {

using Kind = Pattern::Kind;

absl::StatusOr<bool> FlagOf(const SourceElement& markup,
                            std::string_view attribute) {
  const std::string* value = markup.Find(attribute);
  if (value == nullptr || *value == "false") return false;
  if (*value == "true") return true;
  return markup.Error(attribute, " is true or false, not ", Quoted(*value));
}

Bindings BindingsOf(const SourceElement& markup) {
  Bindings bindings = {markup.prefixes};
  bindings.namespaces.erase("");
  return bindings;
}

absl::StatusOr<FieldType> TypeFromLibraries(const SourceElement& markup,
                                            const std::string& bintype) {
  absl::StatusOr<FieldType> type =
      FindBinaryType(*markup.Find("bintypeLibrary"), bintype);
  const std::string* xmltype = markup.Find("xmltype");
  if (type.ok() && xmltype != nullptr)
    type = WithXmlType(*type, *markup.Find("xmltypeLibrary"), *xmltype);
  return type.ok() ? type : At(markup.where, type.status());
}

absl::StatusOr<FieldType> TypeOfTypedef(const SourceElement& markup) {
  XYLEM_ASSIGN_OR_RETURN(const std::string bintype, markup.Require("bintype"));
  return TypeFromLibraries(markup, bintype);
}

absl::StatusOr<std::optional<FieldType>> TypeOfField(const SourceElement& field,
                                                     const Grammar& grammar) {
  const std::string* type = field.Find("type");
  if (type == nullptr) {
    if (field.Find("bintype") == nullptr && field.Find("xmltype") == nullptr)
      return std::nullopt;
    return TypeOfTypedef(field);
  }
  if (field.Find("bintype") != nullptr)
    return field.Error("type and bintype exclude each other");
  for (const Grammar* scope = &grammar; scope != nullptr;
       scope = scope->parent) {
    const auto found = scope->typedefs.find(*type);
    if (found == scope->typedefs.end()) continue;
    if (field.Find("xmltype") != nullptr)
      return field.Error("the typedef gives the xmltype");
    return TypeOfTypedef(*found->second);
  }
  return TypeFromLibraries(field, *type);
}

absl::Status ReadStyle(const SourceElement& markup, Pattern& field) {
  if (const std::string* order = markup.Find("byte-order")) {
    if (*order != "big" && *order != "little")
      return markup.Error("byte-order is big or little, not ", Quoted(*order));
    field.big_endian = *order == "big";
  }
  if (const std::string* encoding = markup.Find("encoding")) {
    if (*encoding != "latin1" && *encoding != "utf-8")
      return markup.Error("encoding is utf-8 or latin1, not ",
                          Quoted(*encoding));
    if (!field.type.has_value())
      return markup.Error("only a string has an encoding");
    field.type->codec.latin1 = *encoding == "latin1";
  }
  return absl::OkStatus();
}

absl::Status ReadComputation(const SourceElement& markup, Pattern& field) {
  using enum Computation::Kind;
  for (const auto& [attribute, kind] : {std::pair("length-of", kLength),
                                        {"offset-of", kOffset},
                                        {"crc32-of", kCrc32}}) {
    const std::string* xpath = markup.Find(attribute);
    if (xpath == nullptr) continue;
    const absl::StatusOr<Query> subject =
        Query::Compile(*xpath, BindingsOf(markup));
    if (!subject.ok())
      return markup.Error(attribute, ": ", subject.status().message());
    if (subject->type() != Type::kNodeSet ||
        subject->parsed().uses_namespace_axis ||
        !subject->parsed().unbound_prefixes.empty())
      return markup.Error(attribute,
                          " must select fields, by prefixes that are declared");
    if (field.computation.has_value())
      return markup.Error("a field is computed in only one way");
    field.computation = {kind, std::make_shared<const Query>(*subject)};
  }
  return absl::OkStatus();
}

class Compiler {
 public:
  explicit Compiler(Modules& modules) : modules_(modules) {}

  absl::StatusOr<std::shared_ptr<const Definition>> Compile(
      const SourceElement& format, const std::string& name) {
    definition_->name = name;
    XYLEM_ASSIGN_OR_RETURN(definition_->start, Format(format, nullptr));

    // Records wait here, so that a long chain of them needs no deep recursion.
    for (size_t next = 0; next < bodies_.size(); ++next) {
      const Body body = bodies_[next];
      XYLEM_RETURN_IF_ERROR(
          Content(*body.markup, *body.grammar, *body.pattern));
    }
    XYLEM_RETURN_IF_ERROR(CheckDefinition(*definition_));
    return definition_;
  }

 private:
  struct Body {
    const SourceElement* markup;
    const Grammar* grammar;
    Pattern* pattern;
  };

  Pattern& New(Kind kind, const SourceElement& markup) {
    Pattern& pattern = definition_->patterns.emplace_back();
    pattern.kind = kind;
    pattern.index = definition_->patterns.size() - 1;
    pattern.where = markup.where;
    return pattern;
  }

  const Pattern* Deferred(const SourceElement& markup, const Grammar& grammar) {
    return bodies_
        .emplace_back(Body{&markup, &grammar, &New(Kind::kGroup, markup)})
        .pattern;
  }

  absl::StatusOr<const Pattern*> Format(const SourceElement& format,
                                        const Grammar* parent) {
    Grammar& grammar = grammars_.emplace_back();
    grammar.parent = parent;
    XYLEM_RETURN_IF_ERROR(Gather(format, modules_, grammar));
    if (!grammar.records.contains(""))
      return format.Error("<format> has no <start>");
    for (const auto& [name, markup] : grammar.typedefs)
      XYLEM_RETURN_IF_ERROR(TypeOfTypedef(*markup).status());

    for (const auto& [name, alternatives] : grammar.records) {
      const Pattern*& record = records_[{&grammar, name}];
      if (alternatives.size() == 1) {
        record = Deferred(*alternatives[0], grammar);
        continue;
      }
      Pattern& choice = New(Kind::kChoice, *alternatives[0]);
      for (const SourceElement* alternative : alternatives)
        choice.content.push_back(Deferred(*alternative, grammar));
      record = &choice;
    }
    return records_[{&grammar, ""}];
  }

  absl::Status Content(const SourceElement& parent, const Grammar& grammar,
                       Pattern& pattern) {
    if (!TrimSpace(parent.text).empty())
      return parent.Error("<", parent.name, "> cannot hold the text ",
                          Quoted(TrimSpace(parent.text)));
    for (const SourceElement& child : parent.children) {
      const bool is_branch = child.name == "when" || child.name == "otherwise";
      if (is_branch && pattern.kind != Kind::kChoice)
        return child.Error("<", child.name, "> belongs in a <choice>");
      if (child.name == "otherwise" && &child != &parent.children.back())
        return child.Error("<otherwise> must come last");
      if (child.name != "value") {
        if (++depth_ > kMaxPatternDepth)
          return child.Error("patterns nest more than ", kMaxPatternDepth,
                             " deep");
        XYLEM_ASSIGN_OR_RETURN(pattern.content.emplace_back(),
                               One(child, grammar));
        --depth_;
        continue;
      }
      if (!pattern.type.has_value())
        return child.Error("<value> belongs in a field that has a type");
      const absl::StatusOr<std::string> value =
          CanonicalText(pattern.type->codec, child.text);
      if (!value.ok()) return At(child.where, value.status());
      pattern.values.push_back(*value);
    }
    return absl::OkStatus();
  }

  absl::StatusOr<const Pattern*> One(const SourceElement& markup,
                                     const Grammar& grammar) {
    const std::string& name = markup.name;
    if (name == "format") return Format(markup, &grammar);
    if (name == "ref") return Reference(markup, &grammar);
    if (name == "parentRef") return Reference(markup, grammar.parent);
    if (name == "externalRef") {
      XYLEM_RETURN_IF_ERROR(AllowAttributes(markup, "href"));
      XYLEM_ASSIGN_OR_RETURN(const SourceElement* target,
                             modules_.Follow(markup));
      return One(*target, grammar);
    }
    Pattern& pattern = New(Kind::kGroup, markup);
    XYLEM_RETURN_IF_ERROR(name == "field" || name == "attribute"
                              ? Field(markup, grammar, pattern)
                              : Structure(markup, pattern));
    XYLEM_RETURN_IF_ERROR(Content(markup, grammar, pattern));
    return &pattern;
  }

  absl::StatusOr<const Pattern*> Reference(const SourceElement& markup,
                                           const Grammar* grammar) {
    XYLEM_RETURN_IF_ERROR(AllowAttributes(markup, "name"));
    XYLEM_ASSIGN_OR_RETURN(const std::string name, markup.Require("name"));
    if (!markup.children.empty())
      return markup.Error("<", markup.name, "> holds nothing");
    const auto found = records_.find({grammar, name});
    if (found == records_.end() || name.empty())
      return markup.Error("there is no record ", Quoted(name));
    return found->second;
  }

  absl::Status Structure(const SourceElement& markup, Pattern& pattern) {
    const std::string& name = markup.name;
    if (name == "group" || name == "empty" || name == "otherwise" ||
        name == "choice") {
      if (name == "choice") pattern.kind = Kind::kChoice;
      pattern.is_otherwise = name == "otherwise";
      return AllowAttributes(markup, "");
    }
    if (name == "when") {
      pattern.kind = Kind::kWhen;
      XYLEM_RETURN_IF_ERROR(AllowAttributes(markup, "test"));
      return Read(markup, "test", Type::kBoolean, pattern.test);
    }
    if (name == "repetition") {
      pattern.kind = Kind::kRepetition;
      XYLEM_RETURN_IF_ERROR(AllowAttributes(markup, "number until to-end"));
      XYLEM_ASSIGN_OR_RETURN(pattern.to_end, FlagOf(markup, "to-end"));
      XYLEM_RETURN_IF_ERROR(
          Read(markup, "until", Type::kBoolean, pattern.test));
      return Read(markup, "number", Type::kNumber, pattern.number);
    }
    if (name == "align" || name == "seek") {
      pattern.kind = name == "align" ? Kind::kAlign : Kind::kSeek;
      XYLEM_RETURN_IF_ERROR(
          AllowAttributes(markup, name == "align" ? "to optional" : "to"));
      XYLEM_ASSIGN_OR_RETURN(pattern.to_end, FlagOf(markup, "optional"));
      return Read(markup, "to", Type::kNumber, pattern.number);
    }
    if (name != "notAllowed")
      return markup.Error("<", name, "> is not a pattern");
    pattern.kind = Kind::kNotAllowed;
    pattern.reason = markup.Find("reason") == nullptr
                         ? "the definition does not allow this"
                         : *markup.Find("reason");
    return AllowAttributes(markup, "reason");
  }

  absl::Status Field(const SourceElement& markup, const Grammar& grammar,
                     Pattern& field) {
    field.kind = markup.name == "field" ? Kind::kField : Kind::kAttribute;
    XYLEM_RETURN_IF_ERROR(AllowAttributes(
        markup, Cat("name type bintype xmltype size to-end bits mask encoding "
                    "byte-order length-of offset-of crc32-of",
                    field.kind == Kind::kField ? " offset origin" : "")));
    if (const std::string* name = markup.Find("name"))
      XYLEM_RETURN_IF_ERROR(SetName(markup, *name, field));
    XYLEM_ASSIGN_OR_RETURN(field.type, TypeOfField(markup, grammar));
    XYLEM_ASSIGN_OR_RETURN(field.to_end, FlagOf(markup, "to-end"));
    XYLEM_ASSIGN_OR_RETURN(field.is_origin, FlagOf(markup, "origin"));
    XYLEM_RETURN_IF_ERROR(Read(markup, "size", Type::kNumber, field.size));
    XYLEM_RETURN_IF_ERROR(Read(markup, "bits", Type::kNumber, field.bits));
    XYLEM_RETURN_IF_ERROR(Read(markup, "mask", Type::kNumber, field.mask));
    XYLEM_RETURN_IF_ERROR(Read(markup, "offset", Type::kNumber, field.offset));
    XYLEM_RETURN_IF_ERROR(ReadStyle(markup, field));
    return ReadComputation(markup, field);
  }

  absl::Status SetName(const SourceElement& markup, const std::string& name,
                       Pattern& field) {
    if (!IsQName(name) || DeclaredPrefix(name).has_value() || name == "xml:id")
      return markup.Error(Quoted(name), " cannot be the name of a field");
    NameTable& names = definition_->names;
    const size_t colon = name.find(':');
    if (colon == std::string::npos) {
      const std::string& uri = *markup.Find("ns");
      if (field.kind == Kind::kAttribute && !uri.empty())
        return markup.Error("an attribute in a namespace needs a prefix");
      field.name = names.Intern(name, uri);
      field.default_namespace.uri = names[field.name].uri;
      definition_->has_namespaces |= !uri.empty();
      return absl::OkStatus();
    }

    const std::string prefix = name.substr(0, colon);
    if (prefix == "xml") {
      field.name = names.Intern(name, kXmlNamespace);
      return absl::OkStatus();
    }
    const auto uri = markup.prefixes.find(prefix);
    if (uri == markup.prefixes.end())
      return markup.Error("the prefix ", Quoted(prefix), " is not declared");
    field.name = names.Intern(name, uri->second);
    return Declare(markup, {names.Intern(prefix), names[field.name].uri});
  }

  absl::Status Declare(const SourceElement& markup,
                       const NamespaceBinding& binding) {
    std::vector<NamespaceBinding>& prefixes = definition_->prefixes;
    const auto known =
        std::ranges::find(prefixes, binding.prefix, &NamespaceBinding::prefix);
    if (known != prefixes.end())
      return known->uri == binding.uri
                 ? absl::OkStatus()
                 : markup.Error("elsewhere this prefix stands for ",
                                Quoted(known->uri));
    prefixes.push_back(binding);
    definition_->has_namespaces = true;
    return absl::OkStatus();
  }

  static absl::Status Read(const SourceElement& markup,
                           std::string_view attribute, Type type,
                           std::optional<Expression>& expression) {
    const std::string* text = markup.Find(attribute);
    if (text == nullptr) return absl::OkStatus();
    absl::StatusOr<xpath::Parsed> parsed =
        xpath::Parse(*text, BindingsOf(markup));
    if (!parsed.ok())
      return markup.Error(attribute, ": ", parsed.status().message());
    if (!parsed->unbound_prefixes.empty())
      return markup.Error("the prefix ",
                          Quoted(parsed->unbound_prefixes[0].name),
                          " is not declared");
    expression = {
        Cat(attribute, "=\"", CollapseSpace(*text), "\" (", markup.where, ")"),
        xpath::Convert(std::move(parsed->expr), type)};
    expression->is_literal = expression->expr->op == xpath::Op::kLiteral;
    return absl::OkStatus();
  }

  Modules& modules_;
  std::shared_ptr<Definition> definition_ = std::make_shared<Definition>();
  std::deque<Grammar> grammars_;
  std::map<std::pair<const Grammar*, std::string>, const Pattern*> records_;
  std::vector<Body> bodies_;
  int depth_ = 0;
};

}  // namespace

absl::StatusOr<std::shared_ptr<const Definition>> LoadDefinition(
    const std::string& location) {
  Modules modules;
  XYLEM_ASSIGN_OR_RETURN(const SourceElement* format, modules.Load(location));
  return Compiler(modules).Compile(*format, location);
}

absl::StatusOr<std::shared_ptr<const Definition>> ParseDefinition(
    std::string_view xml, const std::string& name) {
  Modules modules;
  XYLEM_ASSIGN_OR_RETURN(const SourceElement* format, modules.Parse(xml, name));
  return Compiler(modules).Compile(*format, name);
}

}  // namespace xylem::binview
