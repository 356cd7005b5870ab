// The passes over a document that stores are built in. A visitor has
//
//   void Start(const StartTag& tag);
//   void End(PathId path);
//   void Text(PathId parent, std::string_view piece);  // Never empty.
//   void Aside(PathId parent, const Event& event);     // A comment or a PI.
//   absl::Status EndBatch();

#ifndef XYLEM_XMLCORE_STORE_PATH_WALK_H_
#define XYLEM_XMLCORE_STORE_PATH_WALK_H_

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem {

struct StartTag {
  PathId path;
  NameId name;
  // Its attributes and namespace declarations.
  std::span<const Event> attached;
  // Of the attributes among those, in order.
  std::span<const PathId> attribute_paths;
};

// Takes all the events of a new reader, and adds their paths to `summary`.
template <typename Visitor>
absl::Status WalkPaths(Reader& reader, PathSummary& summary, Visitor& visitor) {
  PathId path = kRootPath;
  std::vector<PathId> attribute_paths;
  return reader.ForEachBatch([&](std::span<const Event> batch) {
    while (!batch.empty()) {
      const Event& event = batch.front();
      const std::span<const Event> attached = TakeEvent(batch);
      if (!event.is_tag() && event.kind() != EventKind::kText) {
        visitor.Aside(path, event);
        continue;
      }
      if (event.size > 0) visitor.Text(path, event.text());
      if (event.kind() == EventKind::kEnd) {
        visitor.End(path);
        path = summary[path].parent;
      }
      if (event.kind() != EventKind::kStart) continue;

      path = summary.Add(path, NodeKind::kElement, event.name());
      attribute_paths.clear();
      for (const Event& one : attached) {
        if (one.kind() != EventKind::kAttribute) continue;
        attribute_paths.push_back(
            summary.Add(path, NodeKind::kAttribute, one.name()));
      }
      visitor.Start({path, event.name(), attached, attribute_paths});
    }
    return visitor.EndBatch();
  });
}

// Whether two passes have found the same names and paths.
bool SameGuide(const Guide& first, const Guide& second);

// A later pass, in which `visitor` sees only paths that `guide` has. It is an
// error if the document turns out to have changed.
template <typename Visitor>
absl::Status WalkPathsAgain(Reader& reader, const Guide& guide,
                            Visitor& visitor) {
  struct Guard {
    void Start(const StartTag& tag) {
      Check(tag.path);
      for (const PathId path : tag.attribute_paths) Check(path);
      if (same) visitor.Start(tag);
    }
    void End(PathId path) {
      if (same) visitor.End(path);
    }
    void Text(PathId parent, std::string_view piece) {
      if (same) visitor.Text(parent, piece);
    }
    void Aside(PathId parent, const Event& event) {
      if (same) visitor.Aside(parent, event);
    }
    absl::Status EndBatch() {
      return same ? visitor.EndBatch() : absl::OkStatus();
    }

    void Check(PathId path) {
      same = same && path < before.size() &&
             before[path].parent == now[path].parent &&
             before[path].kind == now[path].kind;
    }

    Visitor& visitor;
    const PathSummary& before;
    const PathSummary& now;
    bool same = true;
  };

  Guide again = Guide::Of(reader);
  Guard guard = {visitor, guide.summary, again.summary};
  XYLEM_RETURN_IF_ERROR(WalkPaths(reader, again.summary, guard));
  if (SameGuide(guide, again)) return absl::OkStatus();
  return BadData(reader.input().name,
                 ": the document changed while it was being read");
}

// The bytes that tags and asides take as XML, without escapes. A start tag is
// counted as if its element were empty, and an end tag as what it adds to that.
uint64_t SizeOfStartTag(const StartTag& tag, const NameTable& names);
uint64_t SizeOfEndTag(NameId name, const NameTable& names);
uint64_t SizeOfEvent(const Event& attached_or_aside, const NameTable& names);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_PATH_WALK_H_
