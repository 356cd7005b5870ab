// Rank and select on bits and on labels, and the navigation that is made of
// them.

#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/xbw/subject.h"
#include "xbw/wavelet_tree.h"
#include "xbw/xbw.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr size_t kCalls = 20000;

// S_alpha and S_last as arrays, with the answers spelled out.
struct Plain {
  explicit Plain(const JoinSubject& subject)
      : positions(subject.xbw.size()), degrees(subject.xbw.size()) {
    for (xbw::Position node = 1; node <= subject.xbw.size(); ++node)
      positions[subject.preorder[node]] = node;
    std::vector<uint32_t> last_children(positions.size());
    for (uint32_t node = 1; node < positions.size(); ++node) {
      ++degrees[subject.tree.parents[node]];
      last_children[subject.tree.parents[node]] = node;
    }

    std::map<xbw::Symbol, uint32_t> seen;
    for (uint32_t at = 0; at < positions.size(); ++at) {
      const uint32_t node = subject.preorder[at + 1];
      const xbw::Label label = subject.tree.labels[node];
      symbols.push_back(degrees[node] > 0 ? xbw::InnerSymbol(label)
                                          : xbw::LeafSymbol(label));
      symbol_ranks.push_back(seen[symbols.back()]++);
      last_ranks.push_back(ones.size());
      if (node != 0 && last_children[subject.tree.parents[node]] == node)
        ones.push_back(at);
    }
  }

  std::vector<xbw::Position> positions;  // By preorder, as are the degrees.
  std::vector<uint32_t> degrees;
  std::vector<xbw::Symbol> symbols;
  std::vector<uint32_t> symbol_ranks;
  std::vector<uint32_t> last_ranks;
  std::vector<uint32_t> ones;
};

void AddCases(Experiment& experiment, const JoinSubject& subject,
              const Plain& plain) {
  struct Argument {
    xbw::Position node;
    xbw::Symbol symbol;
    uint32_t symbol_rank;
    uint32_t last_rank;
  };
  const auto arguments = std::make_shared<std::vector<Argument>>();
  Random random(experiment.settings().seed);
  while (arguments->size() < kCalls) {
    const uint32_t at = random.Between(1, subject.xbw.size() - 1);
    arguments->push_back({at + 1, plain.symbols[at], plain.symbol_ranks[at],
                          plain.last_ranks[at]});
  }

  const auto add = [&](const char* name, auto succinct, auto spelled_out) {
    uint64_t expected = 0;
    for (const Argument& argument : *arguments)
      expected += spelled_out(argument);
    experiment.Add(Case{{"calls", name, subject.name},
                        [arguments, succinct] {
                          uint64_t sum = 0;
                          const double seconds = SecondsOf([&] {
                            for (const Argument& argument : *arguments)
                              sum += succinct(argument);
                          });
                          return Sample{.seconds = seconds, .answer = Cat(sum)};
                        },
                        Cat(expected)});
  };
  const xbw::Xbw* const xbw = &subject.xbw;
  add(
      "rank in S_last",
      [xbw](const Argument& a) { return xbw->last().Rank(a.node - 1); },
      [](const Argument& a) { return a.last_rank; });
  add(
      "select in S_last",
      [xbw](const Argument& a) { return xbw->last().Select(a.last_rank); },
      [&](const Argument& a) { return plain.ones[a.last_rank]; });
  add(
      "access in S_alpha",
      [xbw](const Argument& a) {
        return xbw->alpha().Access(a.node - 1).symbol;
      },
      [](const Argument& a) { return a.symbol; });
  add(
      "rank in S_alpha",
      [xbw](const Argument& a) {
        return xbw->alpha().Rank(a.symbol, a.node - 1);
      },
      [](const Argument& a) { return a.symbol_rank; });
  add(
      "select in S_alpha",
      [xbw](const Argument& a) {
        return xbw->alpha().Select(a.symbol, a.symbol_rank);
      },
      [](const Argument& a) { return a.node - 1; });
  add(
      "GetParent", [xbw](const Argument& a) { return xbw->GetParent(a.node); },
      [&](const Argument& a) {
        return plain.positions[subject.tree.parents[subject.preorder[a.node]]];
      });
  add(
      "GetDegree", [xbw](const Argument& a) { return xbw->GetDegree(a.node); },
      [&](const Argument& a) {
        return plain.degrees[subject.preorder[a.node]];
      });
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Rank and select");
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> datasets,
      experiment.XMarks(experiment.ByScale<std::vector<double>>(
          {0.002}, {0.01, 0.25}, {0.01, 1})));
  for (const Dataset& dataset : datasets) {
    XYLEM_ASSIGN_OR_RETURN(JoinSubject made, OfDocument(dataset));
    const auto& subject = experiment.Keep<JoinSubject>(std::move(made));
    AddCases(experiment, subject, Plain(subject));
  }
  experiment.Add({"calls", Figure::Kind::kBars, "One call, at a random node",
                  "S_alpha takes one rank or select on bits for each level of "
                  "its Huffman-shaped wavelet tree.",
                  "ns"},
                 "calls", [](const Case& /*measured*/, const Sample& sample) {
                   return sample.seconds * 1e9 / kCalls;
                 });
  return absl::OkStatus();
}

}  // namespace xylem::experiments
