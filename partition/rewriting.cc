// Nakao, Figure 5.8: makeQuery and makeQueryDesc.

#include "partition/rewriting.h"

#include <set>

#include "absl/strings/str_join.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::partition {
namespace {

class Rewriter {
 public:
  explicit Rewriter(const Catalog& catalog)
      : catalog_(catalog), summary_(catalog.guide.summary) {}

  // Up from the path for as long as it stays in its fragment.
  RewrittenQuery MakeQuery(PathId path) const {
    std::vector<std::string> steps;
    PathId top = path;
    for (PathId at = path; at != catalog_.cut_above[path];
         at = summary_[at].parent)
      steps.push_back(Step(top = at));
    return {catalog_.FragmentOf(TagsOf(path)),
            Cat(Wrapper(TagsOf(top)),
                absl::StrJoin(steps.rbegin(), steps.rend(), ""))};
  }

  // What is cut off directly below an element, if anything.
  void AddIfCut(Part part, std::set<RewrittenQuery>& queries) const {
    const uint32_t fragment = catalog_.FragmentOf(part);
    if (fragment != catalog_.FragmentOf(TagsOf(Holder(part))))
      queries.insert({fragment, Wrapper(part), true});
  }

 private:
  PathId Holder(Part part) const {
    return part == LeavesOf(PathOf(part)) ? PathOf(part)
                                          : summary_[PathOf(part)].parent;
  }

  std::string Step(PathId path) const {
    const Name& name = (*catalog_.guide.names)[summary_[path].name];
    const bool has_default_namespace =
        !name.uri.empty() && name.local == name.qualified;
    return Cat(summary_[path].kind == NodeKind::kAttribute ? "/@" : "/",
               has_default_namespace ? "_:" : "", name.qualified);
  }

  // The summary id tells apart the subtrees that have lost their ancestors.
  std::string Wrapper(Part part) const {
    bool is_nested = false;
    for (PathId above = Holder(part); above != kRootPath && !is_nested;
         above = catalog_.cut_above[above]) {
      is_nested =
          catalog_.FragmentOf(TagsOf(above)) == catalog_.FragmentOf(part);
    }
    const bool is_top =
        part == TagsOf(PathOf(part)) && catalog_.is_top[PathOf(part)] != 0;
    return Cat(is_nested ? "/" : Cat("/", catalog_.prefix, ":", kRootElement),
               "/", catalog_.prefix, ":",
               is_top ? kSubtreeElement : kRunElement,
               "[@p=", is_top ? PathOf(part) : Holder(part), "]");
  }

  const Catalog& catalog_;
  const PathSummary& summary_;
};

}  // namespace

std::vector<RewrittenQuery> Rewrite(const Catalog& catalog,
                                    const std::vector<uint8_t>& paths,
                                    bool with_subtrees) {
  const PathSummary& summary = catalog.guide.summary;
  const Rewriter rewriter(catalog);
  std::set<RewrittenQuery> queries;
  std::vector<uint8_t> is_inside(summary.size());
  for (PathId path = 1; path < summary.size(); ++path) {
    if (paths[path] != 0) queries.insert(rewriter.MakeQuery(path));
    if (!with_subtrees || summary[path].kind != NodeKind::kElement) continue;

    if (is_inside[summary[path].parent] != 0)
      rewriter.AddIfCut(TagsOf(path), queries);
    is_inside[path] = is_inside[summary[path].parent] | paths[path];
    if (is_inside[path] != 0) rewriter.AddIfCut(LeavesOf(path), queries);
  }
  return {queries.begin(), queries.end()};
}

}  // namespace xylem::partition
