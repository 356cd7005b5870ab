#include "experiments/semcache/generator.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_join.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::experiments {
namespace {

constexpr size_t kLeastDepth = 4;

// Longer text is tested only for being there.
constexpr size_t kLongestValue = 60;

uint64_t PredicateCount(int type, size_t depth, Random& random) {
  if (type == 1)
    return depth >= 4 && depth <= 10 && depth % 2 == 0 ? random.Below(2) : 0;
  if (type == 2)
    return depth >= 4 && depth <= 7 ? random.Between(depth == 4 ? 1 : 0, 3) : 0;
  return depth >= 9 && depth <= 12 ? random.Below(4) : 0;
}

// From the root element down to `node`.
NodeSet LineOf(const Document& document, NodeId node) {
  return document.Step({&node, 1}, Axis::kAncestorOrSelf,
                       {KindsOf(NodeKind::kElement)});
}

}  // namespace

QueryGenerator::QueryGenerator(const Document& document)
    : document_(&document) {
  PathSummary summary;
  std::vector<NodeSet> nodes;
  std::vector<std::pair<NodeId, PathId>> open = {{document.size(), kRootPath}};
  for (NodeId node = 1; node < document.size(); ++node) {
    if (document.Kind(node) != NodeKind::kElement) continue;
    while (open.back().first <= node) open.pop_back();
    const PathId path = summary.Add(open.back().second, NodeKind::kElement,
                                    document.NameOf(node));
    open.emplace_back(document.End(node), path);
    nodes.resize(summary.size());
    nodes[path].push_back(node);
  }
  for (PathId path = 1; path < summary.size(); ++path) {
    if (summary[path].depth >= kLeastDepth)
      paths_.push_back(std::make_shared<const NodeSet>(std::move(nodes[path])));
  }
}

QueryGenerator QueryGenerator::Through(std::string_view name,
                                       bool is_wanted) const {
  QueryGenerator narrower = *this;
  std::erase_if(narrower.paths_, [&](const auto& nodes) {
    return is_wanted != std::ranges::any_of(LineOf(*document_, nodes->front()),
                                            [&](NodeId node) {
                                              return NameTest(node) == name;
                                            });
  });
  return narrower;
}

// Prefixes are taken to be those of the root element.
std::string QueryGenerator::NameTest(NodeId node) const {
  const Name& name = document_->names()[document_->NameOf(node)];
  const bool is_default = !name.uri.empty() && name.qualified == name.local;
  if (document_->Kind(node) == NodeKind::kAttribute)
    return Cat("@", name.qualified);
  return Cat(is_default ? "_:" : "", name.qualified);
}

std::string QueryGenerator::Comparison(NodeId node) const {
  const std::string_view value = document_->StringValue(node);
  const bool is_leaf =
      document_
          ->Step({&node, 1}, Axis::kChild, {KindsOf(NodeKind::kElement)}, 1)
          .empty();
  return is_leaf && !value.empty() && value.size() <= kLongestValue &&
                 value.find('\'') == std::string_view::npos
             ? Cat("='", value, "'")
             : "";
}

// The attribute and the children of `node` that its predicates test.
NodeSet QueryGenerator::Tested(NodeId node, NodeId next, uint64_t count,
                               Random& random) const {
  NodeSet tested;
  if (count == 0) return tested;
  const NodeSet attributes = document_->Step({&node, 1}, Axis::kAttribute, {});
  if (!attributes.empty()) tested.push_back(random.Pick(attributes));

  NodeSet children =
      document_->Step({&node, 1}, Axis::kChild, {KindsOf(NodeKind::kElement)});
  const auto drop_namesakes = [&](NodeId of) {
    std::erase_if(children, [&](NodeId child) {
      return document_->NameOf(child) == document_->NameOf(of);
    });
  };
  if (next != kNoNode) drop_namesakes(next);
  for (int i = 0; i < 2 && !children.empty(); ++i) {
    tested.push_back(random.Pick(children));
    drop_namesakes(tested.back());
  }

  while (tested.size() > count)
    tested.erase(tested.begin() + random.Below(tested.size()));
  return tested;
}

GeneratedQuery QueryGenerator::Next(int type, Random& random) const {
  const NodeSet& nodes = *random.Pick(paths_);
  const NodeSet line = LineOf(*document_, random.Pick(nodes));

  size_t gap_start = 0;
  size_t gap_end = 0;
  if (random.Below(3) == 0) {
    gap_start = random.Between(1, line.size() - 2);
    gap_end = random.Between(gap_start + 1, line.size() - 1);
  }

  GeneratedQuery query;
  std::string plain;
  for (size_t i = 0; i < line.size(); ++i) {
    if (i >= gap_start && i < gap_end) continue;
    const std::string step =
        Cat(i > 0 && i == gap_end ? "//" : "/", NameTest(line[i]));
    query.xpath += step;
    plain += step;

    const uint64_t count = PredicateCount(type, i + 1, random);
    for (const NodeId node :
         Tested(line[i], i + 1 < line.size() ? line[i + 1] : kNoNode, count,
                random)) {
      query.xpath += Cat("[", NameTest(node), Comparison(node), "]");
      query.branches.push_back(Cat(plain, "/", NameTest(node)));
    }
  }
  return query;
}

}  // namespace xylem::experiments
