#include "experiments/semcache/generator.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/strings.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::experiments {
namespace {

constexpr size_t kLeastDepth = 4;

// As Table 4 shows them.
uint64_t MostPredicates(int type, size_t depth) {
  if (type == 1) return depth >= 4 && depth <= 10 && depth % 2 == 0 ? 1 : 0;
  if (type == 2) return depth >= 4 && depth <= 7 ? 3 : 0;
  return depth >= 9 && depth <= 12 ? 3 : 0;
}

// From the root element down to `node`.
NodeSet LineOf(const Document& document, NodeId node) {
  return document.Step({&node, 1}, Axis::kAncestorOrSelf,
                       {KindsOf(NodeKind::kElement)});
}

}  // namespace

std::string GeneratedQuery::XPath() const {
  std::string xpath;
  for (const Step& step : steps) {
    xpath += step.text;
    for (const auto& [test, comparison] : step.predicates)
      xpath += Cat("[", test, comparison, "]");
  }
  return xpath;
}

std::vector<std::string> GeneratedQuery::Branches() const {
  std::vector<std::string> branches;
  std::string path;
  for (const Step& step : steps) {
    path += step.text;
    for (const Predicate& predicate : step.predicates)
      branches.push_back(Cat(path, "/", predicate.test));
  }
  return branches;
}

GeneratedQuery GeneratedQuery::WithoutSomeSteps(Random& random) const {
  const size_t first = random.Between(1, steps.size() - 2);
  const size_t end = random.Between(first + 1, steps.size() - 1);
  GeneratedQuery shorter = *this;
  shorter.steps[end].text = Cat("/", steps[end].text);
  shorter.steps.erase(shorter.steps.begin() + first,
                      shorter.steps.begin() + end);
  return shorter;
}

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
  for (const char* quote : {"'", "\""}) {
    if (is_leaf && !value.empty() &&
        value.find(quote) == std::string_view::npos)
      return Cat("=", quote, value, quote);
  }
  return "";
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

std::vector<GeneratedQuery> QueryGenerator::Simple(int type) const {
  std::vector<GeneratedQuery> queries(type == 2 ? 0 : paths_.size());
  for (size_t i = 0; i < queries.size(); ++i) {
    for (const NodeId node : LineOf(*document_, paths_[i]->front()))
      queries[i].steps.push_back({Cat("/", NameTest(node))});
  }
  return queries;
}

GeneratedQuery QueryGenerator::Branching(int type, bool is_full,
                                         Random& random) const {
  const NodeSet& nodes = *random.Pick(paths_);
  const NodeSet line = LineOf(*document_, random.Pick(nodes));

  GeneratedQuery query;
  for (size_t i = 0; i < line.size(); ++i) {
    query.steps.push_back({Cat("/", NameTest(line[i]))});
    const uint64_t most = MostPredicates(type, i + 1);
    const uint64_t least = type == 2 && i + 1 == kLeastDepth ? 1 : 0;
    const uint64_t count = is_full ? most : random.Between(least, most);
    for (const NodeId node :
         Tested(line[i], i + 1 < line.size() ? line[i + 1] : kNoNode, count,
                random))
      query.steps[i].predicates.push_back({NameTest(node), Comparison(node)});
  }
  return query;
}

}  // namespace xylem::experiments
