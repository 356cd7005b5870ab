// Nakao, section 5.4.2: evaluation on the fragments, and integration.

#include "partition/published_query.h"

#include <algorithm>
#include <chrono>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "partition/fragment_reader.h"
#include "partition/rewriting.h"
#include "partition/stream_integration.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/writer/event_writer.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem::partition {
namespace {

// Rewritten queries spell out paths, so their length is quadratic in the depth.
constexpr uint32_t kMostDepth = 500;

// A result, or the content of a wrapper, as XML with holes where it was cut.
struct Item {
  uint64_t order = 0;
  size_t begin = 0;
  size_t end = 0;
  size_t first_hole = 0;
  size_t holes_end = 0;
};

struct Hole {
  size_t offset = 0;
  uint64_t order = 0;
};

// Gathers what the fragments answer.
class Collector final : public ResultSink {
 public:
  Collector(Content content, std::string inherited)
      : content_(content), inherited_(std::move(inherited)) {}

  Content content() const override { return content_; }
  absl::Status Scalar(const Result& /*result*/) override {
    return absl::OkStatus();
  }

  absl::Status Nodes(const Tree& tree, NodeSpan nodes) override {
    for (const NodeId node : nodes) {
      const std::string_view marker = MarkerName(tree, node);
      if (tree.Kind(node) == NodeKind::kAttribute) {
        clock_ = NumberIn(tree, node);
      } else if (marker == kCutElement) {
        clock_ = Attribute(tree, node, "o").value_or(0) +
                 Attribute(tree, node, "n").value_or(0);
      } else if (marker.empty()) {
        results_.push_back(
            content_ == Content::kNone ? Item() : Write(tree, node, clock_));
      } else {
        fillers_.push_back(
            Write(tree, node, Attribute(tree, node, "o").value_or(0)));
      }
    }
    return absl::OkStatus();
  }

  // The structural join: each hole takes the filler with its order.
  absl::Status Integrate(ResultSink& sink) {
    if (!std::ranges::is_sorted(results_, {}, &Item::order))
      std::ranges::stable_sort(results_, {}, &Item::order);
    std::ranges::sort(fillers_, {}, &Item::order);
    const std::string_view xml = xml_.text();
    for (const Item& result : results_) {
      for (stack_.push_back(result); !stack_.empty();) {
        Item& item = stack_.back();
        const bool has_hole = item.first_hole < item.holes_end;
        const Hole hole = has_hole ? holes_[item.first_hole++] : Hole{item.end};
        XYLEM_RETURN_IF_ERROR(
            sink.ElementXml(xml.substr(item.begin, hole.offset - item.begin),
                            !has_hole && stack_.size() == 1));
        item.begin = hole.offset;
        if (!has_hole) {
          stack_.pop_back();
          continue;
        }

        const auto filler =
            std::ranges::lower_bound(fillers_, hole.order, {}, &Item::order);
        if (filler == fillers_.end() || filler->order != hole.order ||
            stack_.size() > fillers_.size()) {
          return BadData("no fragment has what was cut at event ", hole.order);
        }
        stack_.push_back(*filler);
      }
    }
    return absl::OkStatus();
  }

 private:
  static std::string_view MarkerName(const Tree& tree, NodeId node) {
    const Name& name = tree.names()[tree.NameOf(node)];
    return name.uri == kNamespace ? name.local : "";
  }

  uint64_t NumberIn(const Tree& tree, NodeId attribute) {
    uint64_t number = 0;
    return absl::SimpleAtoi(ToAbsl(tree.Value(attribute, scratch_)), &number)
               ? number
               : 0;
  }

  std::optional<uint64_t> Attribute(const Tree& tree, NodeId marker,
                                    std::string_view name) {
    for (NodeId node = marker + 1;
         node < tree.End(marker) && tree.Kind(node) == NodeKind::kAttribute;
         ++node) {
      if (tree.names()[tree.NameOf(node)].local == name)
        return NumberIn(tree, node);
    }
    return std::nullopt;
  }

  Item Write(const Tree& tree, NodeId top, uint64_t order) {
    Item item = {order, xml_.size(), 0, holes_.size()};
    const NodeId end = tree.End(top);
    NodeId node = top;
    if (!MarkerName(tree, top).empty()) {
      for (++node; node < end && tree.Kind(node) == NodeKind::kAttribute;)
        ++node;
    }

    for (;;) {
      for (; !open_.empty() && open_.back().first <= node; open_.pop_back())
        xml_.writer().EndElement(open_.back().second);
      if (node == end) break;
      if (MarkerName(tree, node).empty()) {
        WriteNode(tree, node, node == top);
        ++node;
        continue;
      }
      if (Attribute(tree, node, "n").has_value())
        holes_.push_back(
            {xml_.Settle(), Attribute(tree, node, "o").value_or(0)});
      node = tree.End(node);
    }
    item.end = xml_.size();
    item.holes_end = holes_.size();
    return item;
  }

  void WriteNode(const Tree& tree, NodeId node, bool is_result) {
    const std::string_view name = tree.names()[tree.NameOf(node)].qualified;
    if (tree.Kind(node) != NodeKind::kElement)
      return WriteLeaf(tree.Kind(node), name, tree.Value(node, scratch_),
                       xml_.writer());
    xml_.writer().StartElement(name);
    if (is_result && !inherited_.empty()) xml_.text() += inherited_;
    open_.emplace_back(tree.End(node), name);
  }

  const Content content_;
  const std::string inherited_;
  XmlBuffer xml_;
  std::vector<Item> results_;
  std::vector<Item> fillers_;
  std::vector<Hole> holes_;
  uint64_t clock_ = 0;  // The order of the last marker.
  std::vector<std::pair<NodeId, std::string_view>> open_;
  std::vector<Item> stack_;
  std::string scratch_;
};

// One query for each fragment. Results from several fragments must be sorted,
// and take their order from the markers before them.
absl::StatusOr<std::map<uint32_t, Query>> QueriesByFragment(
    const Catalog& catalog, const std::vector<RewrittenQuery>& rewritten,
    bool needs_order) {
  std::map<uint32_t, std::vector<std::string>> alternatives;
  std::set<uint32_t> with_results;
  for (const RewrittenQuery& query : rewritten) {
    alternatives[query.fragment].push_back(query.xpath);
    if (!query.fills_cuts) with_results.insert(query.fragment);
  }

  std::map<uint32_t, Query> queries;
  for (auto& [fragment, xpaths] : alternatives) {
    if (needs_order && with_results.size() > 1 &&
        with_results.contains(fragment)) {
      for (const std::string& marker :
           {Cat(kSubtreeElement, "/@o"), Cat(kRunElement, "/@o"),
            std::string(kCutElement)})
        xpaths.push_back(Cat("//", catalog.prefix, ":", marker));
    }
    XYLEM_ASSIGN_OR_RETURN(const Query query,
                           Query::Compile(absl::StrJoin(xpaths, " | ")));
    queries.emplace(fragment, query);
  }
  return queries;
}

}  // namespace

bool HasPublishedForm(const Catalog& catalog) {
  const PathSummary& summary = catalog.guide.summary;
  for (PathId path = 1; path < summary.size(); ++path) {
    const Name& name = (*catalog.guide.names)[summary[path].name];
    const bool is_undeclared =
        name.uri.empty() && name.qualified.find(':') != std::string_view::npos;
    if ((path > 1 && catalog.declarations[path].any()) || is_undeclared ||
        name.uri == kNamespace || name.qualified.starts_with("_:") ||
        summary[path].depth > kMostDepth) {
      return false;
    }
  }
  return catalog.files.size() == catalog.descriptions.size();
}

absl::Status RunAsPublished(const Catalog& catalog,
                            std::span<const PathStep> steps,
                            const std::shared_ptr<InputInfo>& info,
                            const ReaderOptions& options, ResultSink& sink,
                            PhaseTimes& times) {
  auto start = std::chrono::steady_clock::now();
  const auto end_phase = [&](std::atomic<uint64_t>& total) {
    const auto now = std::chrono::steady_clock::now();
    total += std::chrono::nanoseconds(now - std::exchange(start, now)).count();
  };

  const bool has_content = sink.content() != Content::kNone;
  const std::vector<uint8_t> paths =
      catalog.guide.summary.Match(steps, *catalog.guide.names);
  XYLEM_ASSIGN_OR_RETURN(
      const auto queries,
      QueriesByFragment(catalog, Rewrite(catalog, paths, has_content),
                        has_content));
  end_phase(times.analysis);

  Collector collector(sink.content(), DeclarationsFromRoot(catalog.guide));
  for (size_t file = 0; file < catalog.files.size(); ++file) {
    const auto query = queries.find(catalog.files[file].fragment);
    if (query == queries.end()) continue;
    XYLEM_ASSIGN_OR_RETURN(auto reader,
                           ReadFragmentFile(catalog, file, info, options));
    XYLEM_RETURN_IF_ERROR(XmlSource::FromReader(std::move(reader), {})
                              ->Run(query->second, collector));
  }
  end_phase(times.evaluation);

  XYLEM_RETURN_IF_ERROR(collector.Integrate(sink));
  end_phase(times.integration);
  return absl::OkStatus();
}

}  // namespace xylem::partition
