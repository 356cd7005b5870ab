// Each function reads the production of XML 1.0 that it is named for, from just
// after its keyword.

#include "xmlcore/dtd/dtd_parser.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

bool IsPublicIdCharacter(char c) {
  return absl::ascii_isalnum(c) ||
         std::string_view(" \r\n-'()+,./:=?;!*#@$_%").find(c) !=
             std::string_view::npos;
}

}  // namespace

DtdParser::Result DtdParser::ReadDoctype(Dtd& dtd, std::string_view text,
                                         size_t offset,
                                         const std::string& name) {
  DtdScanner in(dtd, text, offset, name, /*external=*/false);
  DtdParser(dtd, in, /*entities_only=*/false).Doctype();
  if (!in.ok()) return {in.status(), in.incomplete()};
  if (in.ignoring()) return {.status = absl::OkStatus(), .end = in.offset()};
  return {.status = At(name, FollowSystemId(dtd)), .end = in.offset()};
}

absl::Status DtdParser::FollowSystemId(Dtd& dtd) {
  if (!dtd.doctype_.system_id.has_value()) return absl::OkStatus();
  const std::string& system_id = *dtd.doctype_.system_id;
  const auto path = LocalPath(system_id, dtd.settings_.directory);
  if (path.has_value() && dtd.settings_.load_external) {
    return ReadExternalSubset(dtd, *path, /*entities_only=*/false);
  }

  dtd.unread_ = Cat("the DTD ", Quoted(system_id),
                    path.has_value()
                        ? " is not beside the document; --load-external reads "
                          "it from elsewhere"
                        : " is not a local file; --load-external reads only "
                          "those, and the network is never used");
  if (dtd.settings_.load_external) dtd.Warn(dtd.unread_);
  return absl::OkStatus();
}

absl::Status DtdParser::ReadExternalSubset(Dtd& dtd, const std::string& path,
                                           bool entities_only) {
  XYLEM_ASSIGN_OR_RETURN(const ExternalText subset,
                         ReadExternalText(path, dtd.settings_.version));
  dtd.Earn(subset.text.size());
  for (const std::string& warning : subset.warnings) dtd.Warn(warning);
  DtdScanner in(dtd, subset.text, subset.start, path, /*external=*/true);
  DtdParser(dtd, in, entities_only).Subset();
  if (!in.stopped()) return in.status();

  dtd.unread_ = Cat("in ", path, ", ", in.status().message());
  if (!entities_only) dtd.Warn(dtd.unread_);
  return absl::OkStatus();
}

void DtdParser::Doctype() {
  in_.Expect("<!DOCTYPE");
  in_.ExpectSpace();
  dtd_.doctype_.root = in_.ExpectQName();
  if (in_.SkipSpace() && ExternalId(dtd_.doctype_, false)) in_.SkipSpace();
  if (in_.Accept("[")) {
    Subset();
    in_.Expect("]");
    in_.SkipPlainSpace();
  }
  in_.Expect(">");
}

void DtdParser::Subset() {
  dtd_.parsing_ = true;
  for (in_.SkipPlainSpace(); in_.ok(); in_.SkipPlainSpace()) {
    const bool in_document = in_.depth() == 1 && !in_.in_external();
    dtd_.parsing_outside_ = !in_document;
    if (in_.rest().empty()) {
      if (in_.holds_whole_declarations() && !sections_.empty() &&
          sections_.back() >= in_.depth()) {
        in_.Fail("a conditional section is never closed");
      }
      if (in_.depth() == 1) break;
      in_.Pop();
    } else if (in_document && in_.rest().starts_with(']')) {
      break;
    } else if (in_.rest().starts_with('%')) {
      in_.Include(/*between_declarations=*/true);
    } else if (!in_document && in_.rest().starts_with("<![")) {
      ConditionalSection();
    } else if (!sections_.empty() && in_.Accept("]]>")) {
      if (in_.holds_whole_declarations() && sections_.back() < in_.depth()) {
        in_.Fail("this ends a conditional section that began outside");
      }
      sections_.pop_back();
    } else {
      Declaration();
    }
  }
  dtd_.parsing_ = dtd_.parsing_outside_ = false;
}

void DtdParser::Declaration() {
  if (in_.rest().starts_with("<!--")) return in_.Take(ScanComment(in_.rest()));
  if (in_.rest().starts_with("<?")) {
    return in_.Take(ScanProcessingInstruction(in_.rest()));
  }

  if (in_.Accept("<!ELEMENT")) {
    ElementDeclaration();
  } else if (in_.Accept("<!ATTLIST")) {
    AttributeListDeclaration();
  } else if (in_.Accept("<!ENTITY")) {
    EntityDeclaration();
  } else if (in_.Accept("<!NOTATION")) {
    NotationDeclaration();
  } else {
    in_.Fail("expected a declaration: ELEMENT, ATTLIST, ENTITY or NOTATION");
  }
  in_.SkipSpace();
  in_.Expect(">");
}

void DtdParser::ConditionalSection() {
  const size_t depth = in_.depth();
  in_.Expect("<![");
  in_.SkipSpace();
  const std::string_view keyword = in_.AcceptWord({"INCLUDE", "IGNORE"});
  if (keyword.empty()) in_.Fail("expected INCLUDE or IGNORE");
  in_.SkipSpace();
  in_.Expect("[");
  if (keyword == "INCLUDE") return sections_.push_back(depth);

  for (size_t open = 1; open > 0 && in_.ok();) {
    if (in_.Accept("<![")) {
      ++open;
    } else if (in_.Accept("]]>")) {
      --open;
    } else if (!in_.rest().empty()) {
      in_.Advance(1);
    } else if (!in_.holds_whole_declarations()) {
      in_.Pop();
    } else {
      in_.Fail("a conditional section is never closed");
    }
  }
}

void DtdParser::ElementDeclaration() {
  in_.ExpectSpace();
  in_.ExpectQName();
  in_.ExpectSpace();
  if (!in_.AcceptWord({"EMPTY", "ANY"}).empty()) return;
  in_.Expect("(");
  in_.SkipSpace();
  if (in_.Accept("#PCDATA")) {
    MixedContent();
  } else {
    ChildrenContent();
  }
}

void DtdParser::MixedContent() {
  bool has_names = false;
  for (in_.SkipSpace(); in_.Accept("|"); in_.SkipSpace()) {
    in_.SkipSpace();
    in_.ExpectQName();
    has_names = true;
  }
  in_.Expect(has_names ? ")*" : ")");
  if (!has_names) in_.Accept("*");
}

void DtdParser::ChildrenContent() {
  const auto accept_repetition = [this] {
    return in_.Accept("?") || in_.Accept("*") || in_.Accept("+");
  };

  // For each open group, its '|' or ','; or ' ' while it has one member.
  std::string separators = " ";
  while (in_.ok()) {
    for (in_.SkipSpace(); in_.Accept("("); in_.SkipSpace()) separators += ' ';
    in_.ExpectQName();
    accept_repetition();
    for (in_.SkipSpace(); in_.Accept(")"); in_.SkipSpace()) {
      accept_repetition();
      separators.pop_back();
      if (separators.empty()) return;
    }
    if (separators.back() == ' ') {
      separators.back() = in_.rest().starts_with('|') ? '|' : ',';
    }
    in_.Expect({&separators.back(), 1});
  }
}

void DtdParser::AttributeListDeclaration() {
  in_.ExpectSpace();
  const std::string element(in_.ExpectQName());
  while (in_.SkipSpace() && in_.ok() && !in_.rest().starts_with('>')) {
    AttributeDeclaration attribute = {std::string(in_.ExpectQName())};
    in_.ExpectSpace();
    AttributeType(attribute);
    in_.ExpectSpace();
    AttributeDefault(attribute);

    // The first declaration of an attribute is binding.
    if (in_.ok() && !entities_only_ && !in_.ignoring() &&
        dtd_.declared_attributes_.emplace(element, attribute.name).second &&
        (!attribute.is_cdata || attribute.default_value.has_value())) {
      dtd_.attribute_lists_[element].push_back(std::move(attribute));
    }
  }
}

void DtdParser::AttributeType(AttributeDeclaration& attribute) {
  const std::string_view type =
      in_.AcceptWord({"CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES",
                      "NMTOKEN", "NMTOKENS", "NOTATION"});
  attribute.is_cdata = type == "CDATA";
  attribute.is_id = type == "ID";
  const bool is_notation = type == "NOTATION";
  if (!type.empty() && !is_notation) return;

  if (is_notation) in_.ExpectSpace();
  if (!in_.Accept("(")) in_.Fail("expected the type of the attribute");
  do {
    in_.SkipSpace();
    if (is_notation) {
      in_.ExpectNcName();
    } else {
      in_.ExpectNmtoken();
    }
    in_.SkipSpace();
  } while (in_.Accept("|"));
  in_.Expect(")");
}

void DtdParser::AttributeDefault(AttributeDeclaration& attribute) {
  if (in_.Accept("#REQUIRED") || in_.Accept("#IMPLIED")) return;
  if (in_.Accept("#FIXED")) in_.ExpectSpace();
  const std::string_view written = in_.ExpectLiteral();
  if (!in_.ok() || entities_only_ || in_.ignoring()) return;

  std::string value;
  in_.Fail(dtd_.AppendAttributeValue(written, value));
  attribute.default_value =
      attribute.is_cdata ? std::move(value) : CollapseSpace(value, " ");
}

void DtdParser::EntityDeclaration() {
  Entity entity = {.reference = "",
                   .directory = in_.directory(),
                   .declared_outside = dtd_.parsing_outside_};
  in_.ExpectSpace();
  const bool is_parameter = in_.Accept("%");
  if (is_parameter) in_.ExpectSpace();
  const std::string name(in_.ExpectNcName());
  entity.reference = Cat(is_parameter ? "%" : "&", name, ";");
  in_.ExpectSpace();

  if (Dtd::Doctype id; !ExternalId(id, false)) {
    entity.replacement.text = in_.ExpectEntityValue();
  } else {
    entity.system_id = std::move(id.system_id);
    if (!is_parameter && in_.SkipSpace() && in_.Accept("NDATA")) {
      in_.ExpectSpace();
      in_.ExpectNcName();
      entity.unparsed = true;
    }
  }

  // The first declaration of an entity is binding.
  if (in_.ok() && !in_.ignoring()) {
    (is_parameter ? dtd_.parameter_ : dtd_.general_)
        .try_emplace(name, std::move(entity));
  }
}

void DtdParser::NotationDeclaration() {
  in_.ExpectSpace();
  in_.ExpectNcName();
  in_.ExpectSpace();
  if (Dtd::Doctype id; !ExternalId(id, true)) {
    in_.Fail("expected SYSTEM or PUBLIC");
  }
}

bool DtdParser::ExternalId(Dtd::Doctype& id, bool system_id_optional) {
  const std::string_view keyword = in_.AcceptWord({"SYSTEM", "PUBLIC"});
  if (keyword.empty()) return false;
  in_.ExpectSpace();
  if (keyword == "PUBLIC") {
    id.public_id = in_.ExpectLiteral();
    if (!std::ranges::all_of(id.public_id, IsPublicIdCharacter)) {
      in_.Fail("the public identifier has a character that is not allowed");
    }
    const bool spaced = in_.SkipSpace();
    if (system_id_optional && in_.rest().starts_with('>')) return true;
    if (!spaced) in_.Fail("expected white space and a system identifier");
  }
  id.system_id = in_.ExpectLiteral();
  return true;
}

}  // namespace xylem
