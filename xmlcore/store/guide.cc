#include "xmlcore/store/guide.h"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace xylem {

Guide Guide::Of(const Reader& reader) {
  Guide guide;
  guide.names = reader.names();
  guide.doctype = reader.doctype();
  guide.id_attributes = reader.id_attributes();
  for (const NamespaceBinding& binding : reader.root_declarations()) {
    guide.root_declarations.push_back(
        {binding.prefix, guide.uris.Copy(binding.uri)});
  }
  return guide;
}

void Guide::AppendTo(std::string& bytes) const {
  PutNames(bytes, *names);
  PutSummary(bytes, summary);
  PutString(bytes, doctype);
  PutIdAttributes(bytes, id_attributes);
  PutBindings(bytes, root_declarations);
}

Guide Guide::From(ByteCursor& cursor) {
  Guide guide;
  const std::shared_ptr<NameTable> names = TakeNames(cursor);
  guide.names = names;
  guide.summary = TakeSummary(
      cursor, *names, KindsOf(NodeKind::kElement, NodeKind::kAttribute), 1);
  if (guide.summary.size() < 2) cursor.Fail();
  guide.doctype = cursor.String();
  guide.id_attributes = TakeIdAttributes(cursor);
  guide.root_declarations = TakeBindings(cursor, *guide.names, guide.uris);
  return guide;
}

void PutNames(std::string& bytes, const NameTable& names) {
  PutVarint(bytes, names.size());
  for (NameId id = 0; id < names.size(); ++id) {
    PutString(bytes, names[id].qualified);
    PutString(bytes, names[id].uri);
  }
}

std::shared_ptr<NameTable> TakeNames(ByteCursor& cursor) {
  auto names = std::make_shared<NameTable>();
  for (size_t id = 0, count = cursor.Count(); id < count && cursor.ok(); ++id) {
    const std::string_view qualified = cursor.String();
    if (names->Intern(qualified, cursor.String()) != id) cursor.Fail();
  }
  return names;
}

void PutSummary(std::string& bytes, const PathSummary& summary,
                SummaryForm form) {
  const bool has_columns = form == SummaryForm::kColumns;
  std::array<std::string, 4> columns;
  const auto put = [&](size_t field, uint64_t number) {
    PutVarint(has_columns ? columns[field] : bytes, number);
  };
  PutVarint(bytes, summary.size() - 1);
  for (PathId id = 1; id < summary.size(); ++id) {
    const PathSummary::Path& path = summary[id];
    put(0, has_columns ? id - 1 - path.parent : path.parent);
    put(1, uint64_t{path.name} << 3 | static_cast<uint8_t>(path.kind));
    put(2, path.variant);
    put(3, path.nodes);
  }
  if (!has_columns) return;
  for (const std::string& column : columns) PutString(bytes, column);
}

PathSummary TakeSummary(ByteCursor& cursor, NameTable& names, KindSet kinds,
                        size_t variants, SummaryForm form) {
  PathSummary summary;
  const size_t count = cursor.Count();
  std::vector<ByteCursor> columns;
  while (form == SummaryForm::kColumns && columns.size() < 4)
    columns.emplace_back(cursor.String());
  const auto take = [&](size_t field, uint64_t bound) {
    ByteCursor& from = columns.empty() ? cursor : columns[field];
    const uint64_t number = from.Below(bound);
    return from.ok() ? number : cursor.Fail();
  };

  summary.Reserve(count + 1);
  for (size_t id = 1; id <= count; ++id) {
    const PathId parent = columns.empty() ? take(0, id) : id - 1 - take(0, id);
    const uint64_t label = take(1, 8 * names.size());
    const uint32_t variant = take(2, variants);
    const uint64_t nodes = take(3, kNoLimit);
    const auto kind = static_cast<NodeKind>(label % 8);
    if (!cursor.ok() || !Has(kinds, kind) ||
        !Has(kParentKinds, summary[parent].kind)) {
      cursor.Fail();
      break;
    }
    summary.Append(
        {parent, kind, static_cast<NameId>(label / 8), 0, nodes, variant});
    if (kind == NodeKind::kElement) names.NoteElement(label / 8);
  }
  return summary;
}

void PutBindings(std::string& bytes,
                 std::span<const NamespaceBinding> bindings) {
  PutVarint(bytes, bindings.size());
  for (const NamespaceBinding& binding : bindings) {
    PutVarint(bytes, binding.prefix);
    PutString(bytes, binding.uri);
  }
}

std::vector<NamespaceBinding> TakeBindings(ByteCursor& cursor,
                                           const NameTable& names,
                                           Arena& uris) {
  std::vector<NamespaceBinding> bindings(cursor.Count());
  for (NamespaceBinding& binding : bindings)
    binding = {static_cast<NameId>(cursor.Below(names.size())),
               uris.Copy(cursor.String())};
  return bindings;
}

void PutIdAttributes(std::string& bytes, const IdAttributes& attributes) {
  PutVarint(bytes, attributes.size());
  for (const auto& [element, attribute] : attributes) {
    PutString(bytes, element);
    PutString(bytes, attribute);
  }
}

IdAttributes TakeIdAttributes(ByteCursor& cursor) {
  IdAttributes attributes;
  for (size_t count = cursor.Count(); count > 0; --count) {
    const std::string_view element = cursor.String();
    attributes.emplace(element, cursor.String());
  }
  return attributes;
}

}  // namespace xylem
