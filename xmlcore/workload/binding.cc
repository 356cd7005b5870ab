#include "xmlcore/workload/binding.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/status/status.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/namespace_hint.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem {
namespace {

// A query that streams takes a pass of its own, but no memory. For more than
// this many, the part of the tree that they touch is built instead.
constexpr size_t kMostPasses = 8;

class Finder final : public ResultSink {
 public:
  Content content() const override { return Content::kNone; }
  absl::Status Nodes(const Tree& /*tree*/, NodeSpan nodes) override {
    found |= !nodes.empty();
    return absl::OkStatus();
  }
  absl::Status Scalar(const Result& /*result*/) override {
    return absl::OkStatus();
  }

  bool found = false;
};

// Whether the query accesses any element or attribute, by the paths alone.
bool TouchesAnything(const Query& query, const Guide& guide) {
  PathPattern pattern;
  Project(*query.parsed().expr, Content::kNone, pattern);
  return std::ranges::count(NeededParts(pattern, guide.summary, *guide.names),
                            1) > 0 ||
         pattern[PathPattern::kRoot].demand != 0;
}

absl::StatusOr<std::vector<Query>> ThoseThatFindNothing(
    const std::vector<Query>& queries, const ReaderFactory& document) {
  std::vector<Query> empty;
  std::unique_ptr<Source> source;
  const bool together = queries.size() > kMostPasses;
  for (const Query& query : queries) {
    if (source == nullptr || !together) {
      XYLEM_ASSIGN_OR_RETURN(auto reader, document());
      source = XmlSource::FromReader(std::move(reader), {});
      if (together)
        XYLEM_RETURN_IF_ERROR(source->Prepare(queries, Content::kNone));
    }
    Finder finder;
    XYLEM_RETURN_IF_ERROR(source->Run(query, finder));
    if (!finder.found) empty.push_back(query);
  }
  return empty;
}

}  // namespace

absl::StatusOr<Workload> BindWorkload(
    const Workload& workload,
    std::span<const NamespaceBinding> root_declarations,
    const NameTable& names) {
  Workload bound;
  for (const auto& [query, frequency] : workload) {
    if (!(frequency >= 0 && frequency <= 1))
      return BadArgument("the frequency of ", Quoted(query.text()),
                         " is not from 0 to 1");
    XYLEM_ASSIGN_OR_RETURN(const Query one,
                           query.ForRoot(root_declarations, names));
    bound.push_back({one, frequency});
  }
  return bound;
}

absl::StatusOr<std::vector<std::string>> WarnOfEmptyQueries(
    const Workload& workload, const Guide& guide,
    const ReaderFactory& document) {
  XYLEM_ASSIGN_OR_RETURN(
      const Workload bound,
      BindWorkload(workload, guide.root_declarations, *guide.names));
  std::vector<Query> empty;
  std::vector<Query> undecided;
  for (const auto& [query, frequency] : bound) {
    if (const auto steps = AsSimplePath(*query.parsed().expr)) {
      if (std::ranges::count(guide.summary.Match(*steps, *guide.names), 1) == 0)
        empty.push_back(query);
    } else if (!TouchesAnything(query, guide)) {
      empty.push_back(query);
    } else if (query.type() == Type::kNodeSet) {
      undecided.push_back(query);
    }
  }
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Query> more,
                         ThoseThatFindNothing(undecided, document));
  empty.insert(empty.end(), more.begin(), more.end());

  std::vector<std::string> warnings;
  for (const Query& query : empty) {
    const std::string hint =
        NamespaceHint(query, guide.root_declarations, *guide.names);
    warnings.push_back(Cat("the workload's query ", Quoted(query.text()),
                           " matches nothing", hint.empty() ? "" : ", but ",
                           hint));
  }
  return warnings;
}

}  // namespace xylem
