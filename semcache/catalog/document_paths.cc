#include "semcache/catalog/document_paths.h"

#include <algorithm>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "semcache/view/view.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/source/source.h"
#include "xmlcore/store/checksum.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {
namespace {

constexpr size_t kMostPaths = 100'000;

uint32_t HashOf(std::string_view name) { return Checksum(name); }

uint64_t RowKey(uint64_t scope, uint32_t path) {
  return Random(scope + path).Next();
}

}  // namespace

// Takes the result of `/`.
class DocumentPaths::Surveyor final : public ResultSink {
 public:
  absl::Status Nodes(const Tree& tree, NodeSpan nodes) override {
    return nodes.empty() ? absl::OkStatus() : NodePiece(tree, nodes[0], {});
  }

  absl::Status Scalar(const Result& /*result*/) override {
    return absl::OkStatus();
  }
  bool takes_pieces() const override { return true; }

  absl::Status NodePiece(const Tree& tree, NodeId top,
                         const Piece& piece) override {
    std::vector<std::pair<NodeId, uint32_t>> open = {
        {tree.End(top), 0}};  // End and path.
    for (NodeId node = tree.Next(top); node < open[0].first;
         node = tree.Next(node)) {
      while (open.back().first <= node) open.pop_back();
      const NodeKind kind = tree.Kind(node);
      const uint32_t parent = open.back().second;
      const bool has_path =
          kind == NodeKind::kElement || kind == NodeKind::kAttribute;
      const Name& name = tree.names()[tree.NameOf(node)];
      const uint32_t path = has_path ? PathOf(parent, kind, name) : parent;
      if (paths.size() > kMostPaths) return OverLimit("too many paths");
      if (kind == NodeKind::kElement) open.emplace_back(tree.End(node), path);
      if (node < piece.resume) continue;

      paths[path].nodes += has_path ? 1 : 0;
      paths[parent].children += has_path ? 1 : 0;
      paths[path].bytes +=
          sizeof(View::Record) +
          (kind == NodeKind::kElement
               ? 2 * name.qualified.size() + 5
               : name.qualified.size() + tree.Value(node, scratch_).size());
    }
    return absl::OkStatus();
  }

  std::vector<Path> paths = {Path{.nodes = 1}};

 private:
  uint32_t PathOf(uint32_t parent, NodeKind kind, const Name& name) {
    const Path path = {parent, HashOf(name.uri), HashOf(name.local),
                       kind == NodeKind::kAttribute};
    const auto [entry, is_new] = ids_.try_emplace(
        std::tuple(parent, path.uri, path.local, kind), paths.size());
    if (is_new) paths.push_back(path);
    return entry->second;
  }

  absl::flat_hash_map<std::tuple<uint32_t, uint32_t, uint32_t, NodeKind>,
                      uint32_t>
      ids_;
  std::string scratch_;
};

absl::StatusOr<DocumentPaths> DocumentPaths::Survey(Source& source) {
  XYLEM_ASSIGN_OR_RETURN(const Query everything, Query::Compile("/"));
  Surveyor surveyor;
  XYLEM_RETURN_IF_ERROR(source.Run(everything, surveyor));

  DocumentPaths document;
  std::vector<Path>& paths = document.paths_ = surveyor.paths;
  for (size_t id = paths.size() - 1; id > 0; --id)
    paths[paths[id].parent].bytes += paths[id].bytes;
  return document;
}

DocumentPaths::Shares DocumentPaths::Root() const {
  Shares root(paths_.size());
  root[0] = 1;
  return root;
}

// Any axis but these three leads nowhere.
DocumentPaths::Shares DocumentPaths::Follow(const Shares& from,
                                            const TwigNode& step) const {
  const bool or_self = step.axis == Axis::kDescendantOrSelf;
  const bool goes_deep = step.axis == Axis::kDescendant || or_self;
  const bool to_attributes = step.axis == Axis::kAttribute;
  Shares to(paths_.size());
  if ((!goes_deep && !to_attributes && step.axis != Axis::kChild) ||
      !Has(step.kinds,
           to_attributes ? NodeKind::kAttribute : NodeKind::kElement))
    return to;

  const uint32_t uri = HashOf(step.uri.value_or(""));
  const uint32_t local = HashOf(step.local.value_or(""));
  Shares reached = from;  // Whose children are candidates.
  if (or_self && !step.uri.has_value()) to[0] = from[0];
  for (size_t id = 1; id < paths_.size(); ++id) {
    const Path& path = paths_[id];
    const double above = reached[path.parent];
    if (goes_deep) reached[id] = std::max(reached[id], above);
    if (path.is_attribute == to_attributes &&
        (!step.local.has_value() || path.local == local) &&
        (!step.uri.has_value() || path.uri == uri))
      to[id] = or_self ? reached[id] : above;
  }
  return to;
}

// As the paper splits /a/b[d]/c into /a/b/d and /a/b/c.
void DocumentPaths::AddBranches(const Twig& twig, const Shares& step,
                                Shares& touched) const {
  // The steps from the twig's root to the one at hand, and what they reach.
  std::vector<std::pair<size_t, Shares>> open = {{0, step}};
  std::vector<bool> goes_on(twig.size());
  for (const TwigNode& node : std::span(twig).subspan(1)) {
    if (!node.is_condition) goes_on[node.parent] = true;
  }
  for (size_t i = 1; i < twig.size(); ++i) {
    if (twig[i].is_condition) continue;
    while (open.back().first != twig[i].parent) open.pop_back();
    open.emplace_back(i, Follow(open.back().second, twig[i]));
    if (goes_on[i]) continue;
    std::ranges::transform(touched, open.back().second, touched.begin(),
                           std::plus());
  }
}

std::vector<Row> DocumentPaths::PassUp(Shares touched, uint64_t scope) const {
  std::vector<Row> gains;
  for (size_t id = paths_.size() - 1; id > 0; --id) {
    if (touched[id] == 0) continue;
    const Path& path = paths_[id];
    touched[path.parent] +=
        touched[id] * path.nodes / paths_[path.parent].children;
    gains.push_back({RowKey(scope, id), touched[id]});
  }
  return gains;
}

Footprint DocumentPaths::FootprintOf(const Pattern& pattern,
                                     std::optional<uint64_t> results) const {
  if (empty() || pattern.depth() == 0) return {};
  Shares selected = Root();
  Shares branches(paths_.size());
  for (size_t k = 1; k <= pattern.depth(); ++k) {
    const Twig& twig = pattern.level(k).twig;
    selected = Follow(selected, twig[0]);
    if (twig.size() > 1) AddBranches(twig, selected, branches);
  }

  const uint64_t scope = Checksum(pattern.key().substr(0, sizeof(Scope)));
  Footprint footprint = {.branch_gains = PassUp(std::move(branches), scope)};
  double nodes = 0;
  for (size_t id = 1; id < paths_.size(); ++id)
    nodes += selected[id] * paths_[id].nodes;
  if (nodes == 0) return footprint;

  Region& region = footprint.result;
  region.share = results.has_value() ? std::min(1.0, *results / nodes) : 1;
  for (size_t id = 1; id < paths_.size(); ++id) {
    if (selected[id] > 0)
      region.paths.push_back({RowKey(scope, id), paths_[id].nodes / nodes});
    selected[id] *= region.share;
  }
  region.gains = PassUp(std::move(selected), scope);
  return footprint;
}

std::vector<uint64_t> DocumentPaths::PrefixBytes(const Pattern& pattern) const {
  if (empty()) return {};
  std::vector<uint64_t> sizes;
  Shares selected = Root();
  for (size_t k = 1; k <= pattern.plain_depth(); ++k) {
    selected = Follow(selected, pattern.level(k).twig[0]);
    double bytes = 0;
    for (size_t id = 1; id < paths_.size(); ++id)
      bytes += selected[id] *
               (paths_[id].bytes + sizeof(uint32_t) * paths_[id].nodes);
    sizes.push_back(static_cast<uint64_t>(std::min(bytes, 1e18)));
  }
  return sizes;
}

void DocumentPaths::Write(std::string& bytes) const {
  PutVarint(bytes, paths_.size());
  for (const Path& path : paths_) {
    PutVarint(bytes, path.parent);
    PutFixed(bytes, path.uri);
    PutFixed(bytes, path.local);
    PutFixed(bytes, path.is_attribute);
    PutVarint(bytes, static_cast<uint64_t>(path.nodes));
    PutVarint(bytes, static_cast<uint64_t>(path.bytes));
  }
}

DocumentPaths DocumentPaths::Read(ByteCursor& cursor) {
  constexpr uint64_t kLargest = uint64_t{1} << 60;
  DocumentPaths document;
  std::vector<Path>& paths = document.paths_;
  paths.resize(std::min(cursor.Count(), kMostPaths));
  for (size_t id = 0; id < paths.size(); ++id) {
    Path& path = paths[id];
    path.parent = cursor.Below(std::max<size_t>(id, 1));
    path.uri = cursor.Fixed<uint32_t>();
    path.local = cursor.Fixed<uint32_t>();
    path.is_attribute = cursor.Below(2) != 0;
    path.nodes = cursor.Below(kLargest);
    path.bytes = cursor.Below(kLargest);
    if (path.nodes == 0) cursor.Fail();
    if (id > 0) paths[path.parent].children += path.nodes;
  }
  return document;
}

}  // namespace xylem::semcache
