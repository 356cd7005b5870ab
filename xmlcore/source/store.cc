#include "xmlcore/source/store.h"

#include <cstdint>

#include "xmlcore/base/strings.h"
#include "xmlcore/tree/node.h"

namespace xylem {

absl::StatusOr<std::unique_ptr<Source>> Store::NewSource(
    size_t document) const {
  XYLEM_RETURN_IF_ERROR(CheckNumber(document));
  return SourceOf(document);
}

absl::StatusOr<std::unique_ptr<Reader>> Store::NewReader(
    size_t document) const {
  XYLEM_RETURN_IF_ERROR(CheckNumber(document));
  return ReaderOf(document);
}

absl::Status Store::ForEachDocument(QueryVisitor& visitor) const {
  for (size_t document = 0; document < document_count(); ++document) {
    XYLEM_ASSIGN_OR_RETURN(const auto source, SourceOf(document));
    XYLEM_RETURN_IF_ERROR(visitor.Visit(DocumentName(document), *source));
  }
  return absl::OkStatus();
}

absl::Status Store::WriteLayout(Output& /*output*/) const {
  return BadArgument(name(), ": this kind of input has no layout to show");
}

absl::Status Store::CheckNumber(size_t document) const {
  if (document < document_count()) return absl::OkStatus();
  return BadArgument("the store has no document ", document);
}

void AddSummaryFacts(const PathSummary& summary, Store::Facts& facts) {
  uint64_t elements = 0;
  uint64_t attributes = 0;
  uint64_t paths = 0;
  for (PathId id = 1; id < summary.size(); ++id) {
    if (summary[id].kind == NodeKind::kElement) elements += summary[id].nodes;
    if (summary[id].kind == NodeKind::kAttribute)
      attributes += summary[id].nodes;
    paths +=
        Has(KindsOf(NodeKind::kElement, NodeKind::kAttribute), summary[id].kind)
            ? 1
            : 0;
  }
  facts.emplace_back("elements", Cat(elements));
  facts.emplace_back("attributes", Cat(attributes));
  facts.emplace_back("paths", Cat(paths));
}

}  // namespace xylem
