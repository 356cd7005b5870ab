#include "binview/language/grammar.h"

#include <utility>

#include "binview/formats/builtin.h"
#include "binview/language/type_library.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"

namespace xylem::binview {
namespace {

constexpr size_t kMaxModules = 100;
constexpr const char* kInherited[] = {"ns", "bintypeLibrary", "xmltypeLibrary"};

void Inherit(SourceElement& markup) {
  for (SourceElement& child : markup.children) {
    for (const char* attribute : kInherited) {
      // An attribute is in no namespace unless it says so itself.
      const bool stays_out =
          child.name == "attribute" && attribute == kInherited[0];
      child.attributes.emplace(attribute,
                               stays_out ? "" : markup.attributes[attribute]);
    }
    Inherit(child);
  }
}

absl::Status AddRecord(const std::string& name, const SourceElement& record,
                       Grammar& grammar) {
  const std::string* combine = record.Find("combine");
  if (combine != nullptr && *combine != "choice")
    return record.Error("combine can only be 'choice'");

  std::vector<const SourceElement*>& alternatives = grammar.records[name];
  for (const SourceElement* other : alternatives) {
    if (combine == nullptr && other->Find("combine") == nullptr)
      return record.Error(name.empty() ? "<start>" : Quoted(name),
                          " is defined already, at ", other->where);
  }
  alternatives.push_back(&record);
  return absl::OkStatus();
}

absl::Status AddTypedef(const std::string& name, const SourceElement& markup,
                        Grammar& grammar) {
  const auto [entry, is_new] = grammar.typedefs.emplace(name, &markup);
  if (is_new) return absl::OkStatus();
  return markup.Error("the type ", Quoted(name), " is defined already, at ",
                      entry->second->where);
}

absl::Status GatherChildren(const SourceElement& parent, Modules& modules,
                            Grammar& grammar);

// What the include element holds replaces its namesake in the included file.
absl::Status Include(const SourceElement& include, Modules& modules,
                     Grammar& grammar) {
  XYLEM_RETURN_IF_ERROR(AllowAttributes(include, "href"));
  XYLEM_ASSIGN_OR_RETURN(const SourceElement* format, modules.Follow(include));
  Grammar included;
  Grammar overrides;
  XYLEM_RETURN_IF_ERROR(Gather(*format, modules, included));
  XYLEM_RETURN_IF_ERROR(GatherChildren(include, modules, overrides));

  for (const auto& [name, records] : overrides.records) {
    if (!included.records.contains(name))
      return records[0]->Error(
          "the included file has nothing of this name to replace");
    included.records[name] = records;
  }
  for (const auto& [name, markup] : overrides.typedefs)
    included.typedefs[name] = markup;

  for (const auto& [name, records] : included.records) {
    for (const SourceElement* record : records)
      XYLEM_RETURN_IF_ERROR(AddRecord(name, *record, grammar));
  }
  for (const auto& [name, markup] : included.typedefs)
    XYLEM_RETURN_IF_ERROR(AddTypedef(name, *markup, grammar));
  return absl::OkStatus();
}

absl::Status GatherOne(const SourceElement& markup, Modules& modules,
                       Grammar& grammar) {
  if (markup.name == "include") return Include(markup, modules, grammar);
  if (markup.name == "div") {
    XYLEM_RETURN_IF_ERROR(AllowAttributes(markup, ""));
    return GatherChildren(markup, modules, grammar);
  }
  if (markup.name == "start") {
    XYLEM_RETURN_IF_ERROR(AllowAttributes(markup, "combine"));
    return AddRecord("", markup, grammar);
  }
  if (markup.name == "record") {
    XYLEM_RETURN_IF_ERROR(AllowAttributes(markup, "name combine"));
    XYLEM_ASSIGN_OR_RETURN(const std::string name, markup.Require("name"));
    return name.empty() ? markup.Error("the name is empty")
                        : AddRecord(name, markup, grammar);
  }
  if (markup.name == "typedef") {
    XYLEM_RETURN_IF_ERROR(AllowAttributes(markup, "type bintype xmltype"));
    XYLEM_ASSIGN_OR_RETURN(const std::string name, markup.Require("type"));
    return AddTypedef(name, markup, grammar);
  }
  return markup.Error(
      "expected start, record, typedef, include or div, but found <",
      markup.name, ">");
}

absl::Status GatherChildren(const SourceElement& parent, Modules& modules,
                            Grammar& grammar) {
  for (const SourceElement& child : parent.children)
    XYLEM_RETURN_IF_ERROR(GatherOne(child, modules, grammar));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<const SourceElement*> Modules::Load(const std::string& location,
                                                   const std::string& ns) {
  if (files_.size() >= kMaxModules)
    return OverLimit("more than ", kMaxModules, " files are included; does ",
                     location, " include itself?");
  if (location.starts_with(kBuiltinScheme)) {
    const std::string_view xml =
        BuiltinFile(location.substr(kBuiltinScheme.size()));
    if (xml.empty()) return BadData(location, ": no such file is built in");
    return Keep(ParseTrustedSource(xml, location), ns);
  }
  XYLEM_ASSIGN_OR_RETURN(const std::string xml, ReadWholeFile(location));
  XYLEM_ASSIGN_OR_RETURN(SourceElement root, ParseSource(xml, location));
  return Keep(std::move(root), ns);
}

absl::StatusOr<const SourceElement*> Modules::Parse(std::string_view xml,
                                                    const std::string& name) {
  XYLEM_ASSIGN_OR_RETURN(SourceElement root, ParseSource(xml, name));
  return Keep(std::move(root), "");
}

absl::StatusOr<const SourceElement*> Modules::Follow(
    const SourceElement& link) {
  XYLEM_ASSIGN_OR_RETURN(const std::string href, link.Require("href"));
  const absl::StatusOr<const SourceElement*> target =
      Load(link.Resolve(href), *link.Find("ns"));
  return target.ok() ? target : At(link.where, target.status());
}

const SourceElement* Modules::Keep(SourceElement root, const std::string& ns) {
  root.attributes.emplace("ns", ns);
  root.attributes.emplace("bintypeLibrary", kLittleEndianLibrary);
  root.attributes.emplace("xmltypeLibrary", kSchemaLibrary);
  Inherit(root);
  return &files_.emplace_back(std::move(root));
}

absl::Status Gather(const SourceElement& format, Modules& modules,
                    Grammar& grammar) {
  if (format.name != "format")
    return format.Error("expected <format>, but found <", format.name, ">");
  XYLEM_RETURN_IF_ERROR(AllowAttributes(format, ""));
  return GatherChildren(format, modules, grammar);
}

absl::Status AllowAttributes(const SourceElement& markup,
                             std::string_view allowed) {
  return markup.Allow(Cat(allowed, " ns bintypeLibrary xmltypeLibrary"));
}

}  // namespace xylem::binview
