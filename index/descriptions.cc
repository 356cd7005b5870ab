// Ours: the facts and the layout of an index.

#include "index/descriptions.h"

#include <algorithm>
#include <vector>

#include "xmlcore/base/strings.h"

namespace xylem::index {

Store::Facts IndexFacts(const IndexStore& store, uint32_t format,
                        const PathSummary& summary, const TreeShape& stb,
                        const TreeShape& cob) {
  Store::Facts facts = {{"kind", "index"},
                        {"format", Cat(format)},
                        {"bytes", Cat(store.sizes().total)},
                        {"documents", Cat(store.document_count())}};
  AddSummaryFacts(summary, facts);
  const auto show = [](const TreeShape& tree) {
    return Cat(tree.bytes, " bytes, ", tree.keys, " entries, ", tree.leaves,
               " leaves, height ", tree.height);
  };
  facts.insert(facts.end(),
               {{"stored documents", Cat(store.sizes().documents, " bytes")},
                {"STB-tree", show(stb)},
                {"COB-tree", show(cob)}});
  return facts;
}

absl::Status WritePathTable(const NodeGuide& guide,
                            std::span<const uint32_t> ranks, Output& output) {
  const PathSummary& summary = guide.summary;
  std::vector<PathId> paths;
  for (PathId path = 1; path < summary.size(); ++path) {
    if (summary[path].kind == NodeKind::kElement ||
        summary[path].kind == NodeKind::kAttribute)
      paths.push_back(path);
  }
  std::ranges::sort(paths, {}, [&](PathId path) { return ranks[path]; });
  output.Write("id\tpath\tnodes\n");
  for (const PathId path : paths)
    output.Write(Cat(path, "\t", summary.ToString(path, *guide.names), "\t",
                     summary[path].nodes, "\n"));
  return output.status();
}

}  // namespace xylem::index
