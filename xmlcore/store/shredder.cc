#include "xmlcore/store/shredder.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"
#include "xmlcore/store/guide.h"

namespace xylem {
namespace {

NodeKind KindOfLeaf(EventKind kind) {
  if (kind == EventKind::kAttribute) return NodeKind::kAttribute;
  return kind == EventKind::kComment ? NodeKind::kComment
                                     : NodeKind::kProcessingInstruction;
}

}  // namespace

void NodeGuide::AppendTo(std::string& bytes, SummaryForm form) const {
  PutNames(bytes, *names);
  PutVarint(bytes, declarations.size() - 1);
  for (size_t variant = 1; variant < declarations.size(); ++variant)
    PutBindings(bytes, declarations[variant]);
  PutSummary(bytes, summary, form);
}

NodeGuide NodeGuide::From(ByteCursor& cursor, SummaryForm form) {
  NodeGuide guide;
  guide.names = TakeNames(cursor);
  for (size_t count = cursor.Count(); count > 0; --count)
    guide.declarations.push_back(
        TakeBindings(cursor, *guide.names, guide.uris));
  guide.summary = TakeSummary(cursor, *guide.names,
                              kChildKinds | KindsOf(NodeKind::kAttribute),
                              guide.declarations.size(), form);
  return guide;
}

std::vector<uint32_t> NodeGuide::RankLabels() const {
  const auto label = [&](PathId id) {
    const PathSummary::Path& path = summary[id];
    const Name& name = (*names)[path.name];
    return std::tuple(id != kRootPath, path.kind != NodeKind::kAttribute,
                      name.local, name.uri, name.qualified, path.kind,
                      path.variant);
  };
  std::vector<PathId> order(summary.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, label);

  std::vector<uint32_t> ranks(order.size());
  for (size_t i = 1; i < order.size(); ++i)
    ranks[order[i]] =
        ranks[order[i - 1]] + (label(order[i]) != label(order[i - 1]) ? 1 : 0);
  return ranks;
}

// Takes over only the names that are used: a reader's table may have those of
// other documents.
class Shredder::NameMap {
 public:
  NameMap(const NameTable& from, NameTable& to) : from_(from), to_(to) {}

  NameId operator[](NameId name) {
    if (name >= ids_.size()) ids_.resize(from_.size(), kUnmapped);
    if (ids_[name] == kUnmapped)
      ids_[name] = to_.Intern(from_[name].qualified, from_[name].uri);
    return ids_[name];
  }

 private:
  static constexpr NameId kUnmapped = ~NameId{0};

  const NameTable& from_;
  NameTable& to_;
  std::vector<NameId> ids_;
};

absl::Status Shredder::Add(Reader& reader, Visitor& visitor) {
  PathSummary& summary = guide_.summary;
  NameMap own_names(*reader.names(), *guide_.names);
  PathId path = kRootPath;
  std::string text;  // The pieces so far.
  const auto end_text = [&](std::string_view last) {
    const std::string_view whole = text.empty() ? last : text.append(last);
    if (!whole.empty())
      visitor.Leaf(summary.Add(path, NodeKind::kText, kNoName), whole);
    text.clear();
  };
  const auto add_leaf = [&](const Event& event) {
    visitor.Leaf(
        summary.Add(path, KindOfLeaf(event.kind()), own_names[event.name()]),
        event.text());
  };

  visitor.Open(kRootPath);
  XYLEM_RETURN_IF_ERROR(reader.ForEachBatch([&](std::span<const Event> batch) {
    while (!batch.empty()) {
      const Event& event = batch.front();
      const std::span<const Event> attached = TakeEvent(batch);
      if (event.kind() == EventKind::kText) {
        text += event.text();
        continue;
      }
      end_text(event.is_tag() ? event.text() : "");
      if (event.kind() == EventKind::kStart) {
        visitor.Open(path = summary.AddVariant(path, NodeKind::kElement,
                                               own_names[event.name()],
                                               VariantOf(attached, own_names)));
        for (const Event& one : attached) {
          if (one.kind() == EventKind::kAttribute) add_leaf(one);
        }
      } else if (event.kind() == EventKind::kEnd) {
        visitor.Close();
        path = summary[path].parent;
      } else {
        add_leaf(event);
      }
    }
    if (guide_.names->size() > kMaxDistinctNames)
      return OverLimit(reader.input().name, ": a store has a limit of ",
                       kMaxDistinctNames, " distinct names");
    return visitor.status();
  }));
  visitor.Close();
  return visitor.status();
}

uint32_t Shredder::VariantOf(std::span<const Event> attached,
                             NameMap& own_names) {
  std::vector<NamespaceBinding> bindings;
  for (const Event& event : attached) {
    if (event.kind() == EventKind::kNamespace)
      bindings.push_back({own_names[event.name()], event.text()});
  }
  if (bindings.empty()) return 0;

  std::string key;
  PutBindings(key, bindings);
  const auto [entry, is_new] =
      variants_.try_emplace(key, guide_.declarations.size());
  if (is_new) {
    for (NamespaceBinding& binding : bindings)
      binding.uri = guide_.uris.Copy(binding.uri);
    guide_.declarations.push_back(std::move(bindings));
  }
  return entry->second;
}

}  // namespace xylem
