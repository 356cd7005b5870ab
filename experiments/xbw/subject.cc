#include "experiments/xbw/subject.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem::experiments {

JoinSubject::JoinSubject(std::string name, xbw::LabelledTree tree,
                         std::vector<std::string> label_names)
    : name(std::move(name)),
      tree(std::move(tree)),
      label_names(std::move(label_names)),
      xbw(Transform(this->tree)),
      regions(this->tree) {
  Invert(xbw, &preorder);

  // Its times are quadratic.
  constexpr size_t kMostPlainNodes = 20'000;
  if (xbw.size() <= kMostPlainNodes) plain.emplace(xbw);
}

JoinSubject OfUnits(size_t units, std::string_view unit) {
  constexpr std::string_view kLabels = "ABCDEabcefgh";
  xbw::LabelledTree tree = {{0}, {0}};
  std::vector<uint32_t> open = {0};
  for (; units > 0; --units) {
    for (const char c : unit) {
      if (c == '(') open.push_back(tree.labels.size() - 1);
      if (c == ')') open.pop_back();
      if (kLabels.find(c) == std::string_view::npos) continue;
      tree.parents.push_back(open.back());
      tree.labels.push_back(kLabels.find(c));
    }
  }
  std::vector<std::string> names;
  for (const char label : kLabels) names.emplace_back(1, label);
  std::string name =
      Cat(tree.labels.size(), " nodes", unit == kFlatUnit ? ", flat" : "");
  return {std::move(name), std::move(tree), std::move(names)};
}

absl::StatusOr<JoinSubject> OfDocument(const Dataset& dataset) {
  XYLEM_ASSIGN_OR_RETURN(const auto document, Document::Load(dataset.path));
  const NameTable& names = document->names();
  xbw::LabelledTree tree;
  for (NodeId node = 0; node < document->size(); ++node) {
    const NodeKind kind = document->Kind(node);
    tree.labels.push_back(kind == NodeKind::kElement
                              ? document->NameOf(node)
                              : names.size() + static_cast<size_t>(kind));
    tree.parents.push_back(node == kRootNode ? 0 : document->Parent(node));
  }
  std::vector<std::string> label_names;
  for (NameId id = 0; id < names.size(); ++id)
    label_names.emplace_back(names[id].qualified);
  return JoinSubject(dataset.Title(), std::move(tree), std::move(label_names));
}

absl::StatusOr<xbw::Twig> ParseTwig(std::string_view text,
                                    const JoinSubject& subject) {
  xbw::Twig twig;
  // The last node, and those that the open brackets are on.
  std::vector<size_t> path = {0};
  for (std::string_view rest = TrimSpace(text); !rest.empty();) {
    if (!twig.empty() &&
        (rest[0] == '[' || (rest[0] == ']' && path.size() > 1))) {
      rest[0] == '[' ? path.push_back(path.back()) : path.pop_back();
      rest.remove_prefix(1);
      continue;
    }
    const size_t slashes = rest.starts_with("//")  ? 2
                           : rest.starts_with('/') ? 1
                                                   : 0;
    const std::string_view name =
        rest.substr(slashes, NameLength(rest.substr(slashes)));
    const auto found = std::ranges::find(subject.label_names, name);
    if (name.empty() || found == subject.label_names.end() ||
        (slashes == 0) != twig.empty()) {
      return BadArgument(Quoted(text), ": expected a twig of names that ",
                         subject.name, " has, such as a[//b][/c/d]//e");
    }
    twig.push_back(
        {static_cast<xbw::Label>(found - subject.label_names.begin()),
         path.back(), slashes == 2});
    path.back() = twig.size() - 1;
    rest.remove_prefix(slashes + name.size());
  }
  return twig;
}

std::vector<uint64_t> EmbeddingsByDefinition(const xbw::LabelledTree& tree,
                                             const xbw::Twig& twig) {
  std::vector<std::vector<uint64_t>> ways(twig.size());
  for (size_t q = 0; q < twig.size(); ++q) {
    for (const xbw::Label label : tree.labels)
      ways[q].push_back(label == twig[q].label ? 1 : 0);
  }
  for (size_t q = twig.size(); q-- > 1;) {
    std::vector<uint64_t> below(tree.labels.size());
    for (size_t node = below.size(); node-- > 1;)
      below[tree.parents[node]] +=
          ways[q][node] + (twig[q].any_depth ? below[node] : 0);
    std::ranges::transform(below, ways[twig[q].parent],
                           ways[twig[q].parent].begin(), std::multiplies());
  }
  return ways[0];
}

}  // namespace xylem::experiments
