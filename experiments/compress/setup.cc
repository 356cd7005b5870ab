#include "experiments/compress/setup.h"

#include <string_view>

#include "experiments/harness/source_case.h"
#include "xmlcore/base/status.h"

namespace xylem::experiments {
namespace {

constexpr std::string_view kWorkloadA =
    "0.3\t/site/people/person\n"
    "0.25\t/site/open_auctions/open_auction/bidder\n"
    "0.15\t/site/open_auctions/open_auction/interval\n"
    "0.15\t/site/closed_auctions/closed_auction/annotation\n"
    "0.1\t/site/closed_auctions/closed_auction/price\n";

constexpr std::string_view kWorkloadB =
    "0.1\t//item\n"
    "0.1\t//name\n"
    "0.1\t//mail\n"
    "0.1\t//person\n"
    "0.1\t/site/people\n"
    "0.1\t/site/open_auctions\n"
    "0.1\t/site/closed_auctions\n"
    "0.1\t/site/regions/namerica\n"
    "0.1\t/site/regions/europe\n"
    "0.05\t/site/categories/category/description/parlist\n";

}  // namespace

absl::StatusOr<std::vector<NamedWorkload>> CompressionWorkloads(
    const Experiment& experiment) {
  XYLEM_ASSIGN_OR_RETURN(const Workload a, WorkloadOr(experiment, kWorkloadA));
  if (!experiment.settings().workload.empty())
    return std::vector<NamedWorkload>{{"yours", a}};
  XYLEM_ASSIGN_OR_RETURN(const Workload b, WorkloadOr(experiment, kWorkloadB));
  return std::vector<NamedWorkload>{{"A", a}, {"B", b}};
}

absl::StatusOr<std::vector<Dataset>> CompressionDatasets(
    const Experiment& experiment) {
  return experiment.XMarks(experiment.ByScale<std::vector<double>>(
      {0.002}, {0.01, 0.05, 0.1, 0.5}, {0.01, 0.05, 0.1, 0.5, 1}));
}

}  // namespace xylem::experiments
