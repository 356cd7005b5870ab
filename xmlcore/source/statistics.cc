#include "xmlcore/source/statistics.h"

#include "xmlcore/base/status.h"

namespace xylem {

absl::StatusOr<Statistics> Survey(Reader& reader) {
  Statistics found = {.summary = {}, .text_bytes = {0}};
  PathId current = kRootPath;
  bool in_text = false;
  const auto add_path = [&](NodeKind kind, NameId name) {
    const PathId path = found.summary.Add(current, kind, name);
    if (path == found.text_bytes.size()) found.text_bytes.push_back(0);
    return path;
  };

  XYLEM_RETURN_IF_ERROR(reader.ForEachBatch([&](std::span<const Event> batch) {
    for (const Event& event : batch) {
      const EventKind kind = event.kind();
      if ((event.is_tag() || kind == EventKind::kText) && event.size > 0) {
        found.text_bytes[current] += event.size;
        found.text_nodes += in_text ? 0 : 1;
        in_text = true;
      }
      in_text &= kind == EventKind::kText;
      if (kind == EventKind::kStart)
        current = add_path(NodeKind::kElement, event.name());
      if (kind == EventKind::kEnd) current = found.summary[current].parent;
      if (kind == EventKind::kAttribute) {
        const PathId path = add_path(NodeKind::kAttribute, event.name());
        found.text_bytes[path] += event.size;
      }
      found.comments += kind == EventKind::kComment ? 1 : 0;
      found.processing_instructions +=
          kind == EventKind::kProcessingInstruction ? 1 : 0;
    }
    return absl::OkStatus();
  }));
  return found;
}

}  // namespace xylem
