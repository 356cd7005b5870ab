#include "experiments/semcache/literal_log.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "experiments/harness/results.h"
#include "semcache/catalog/catalog.h"
#include "semcache/catalog/entry.h"
#include "semcache/options.h"
#include "xmlcore/base/status.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

// Formula 1 is linear, so all accesses can be passed up in one sweep.
absl::StatusOr<std::vector<double>> SacOfEachNode(const Document& document,
                                                  const Trace& trace) {
  std::vector<double> asked(trace.queries.size());
  for (const size_t index : trace.order) ++asked[index];

  std::vector<double> sac(document.size());
  std::map<std::string, double> branches;
  for (size_t i = 0; i < asked.size(); ++i) {
    for (const NodeId node : trace.queries[i]->nodes) sac[node] += asked[i];
    for (const std::string& branch : trace.queries[i]->generated.Branches())
      branches[branch] += asked[i];
  }
  for (const auto& [xpath, count] : branches) {
    XYLEM_ASSIGN_OR_RETURN(const Result result, Evaluate(xpath, document));
    for (const NodeId node : result.nodes()) sac[node] += count;
  }

  std::vector<uint32_t> children(document.size());
  for (NodeId node = document.size() - 1; node > kRootNode; --node) {
    if (!Has(KindsOf(NodeKind::kElement, NodeKind::kAttribute),
             document.Kind(node)))
      continue;
    ++children[document.Parent(node)];
  }
  for (NodeId node = document.size() - 1; node > kRootNode; --node) {
    if (sac[node] > 0)
      sac[document.Parent(node)] += sac[node] / children[document.Parent(node)];
  }
  return sac;
}

std::vector<double> Ranks(const std::vector<double>& values) {
  std::vector<double> sorted = values;
  std::ranges::sort(sorted);
  std::vector<double> ranks;
  ranks.reserve(values.size());
  for (const double value : values) {
    const auto ties = std::ranges::equal_range(sorted, value);
    ranks.push_back((ties.begin() - sorted.begin()) + (ties.size() - 1) / 2.0);
  }
  return ranks;
}

// Spearman's.
double RankCorrelation(const std::vector<double>& a,
                       const std::vector<double>& b) {
  const std::vector<double> x = Ranks(a);
  const std::vector<double> y = Ranks(b);
  const double mean = (x.size() - 1) / 2.0;
  const auto moment = [&](const std::vector<double>& p,
                          const std::vector<double>& q) {
    return std::inner_product(p.begin(), p.end(), q.begin(), 0.0) / p.size() -
           mean * mean;
  };
  return moment(x, y) / std::sqrt(moment(x, x) * moment(y, y));
}

}  // namespace

absl::StatusOr<LogComparison> CompareLogs(const Document& document,
                                          const Trace& trace) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<double> sac,
                         SacOfEachNode(document, trace));
  semcache::Catalog catalog({.policy = semcache::Policy::kSac});
  for (const size_t index : trace.order)
    catalog.Count(trace.queries[index]->request, {});

  std::vector<double> literal;
  std::vector<double> ours;
  Point errors;
  for (const auto& query : trace.queries) {
    double sum = 0;
    for (const NodeId node : query->nodes) sum += sac[node];
    literal.push_back(sum / query->nodes.size());

    semcache::Entry entry;
    catalog.ranking().Introduce(query->request, entry);
    ours.push_back(catalog.ranking().Priority(entry));
    errors.samples.push_back(100 * std::abs(ours.back() / literal.back() - 1));
  }
  return LogComparison{
      static_cast<double>(sac.size() - std::ranges::count(sac, 0.0)),
      RankCorrelation(literal, ours), errors.Median()};
}

}  // namespace xylem::experiments
