#include "experiments/xbw/join_methods.h"

#include "xbw/published_methods.h"
#include "xbw/set_wise.h"
#include "xbw/structural_joins.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using xbw::Label;
using xbw::Pairs;
using Form = JoinMethod::Form;

template <typename Xbw>
using OnXbw = void (*)(const Xbw&, Label, Label, Pairs&);

template <OnXbw<xbw::PlainXbw> kChildren, OnXbw<xbw::PlainXbw> kDescendants>
void OnPlain(const JoinSubject& subject, const xbw::Twig& edge, Pairs& pairs) {
  (edge[1].any_depth ? kDescendants : kChildren)(*subject.plain, edge[0].label,
                                                 edge[1].label, pairs);
}

template <OnXbw<xbw::Xbw> kChildren, OnXbw<xbw::Xbw> kDescendants>
void OnSuccinct(const JoinSubject& subject, const xbw::Twig& edge,
                Pairs& pairs) {
  (edge[1].any_depth ? kDescendants : kChildren)(subject.xbw, edge[0].label,
                                                 edge[1].label, pairs);
}

template <auto kJoin>
void OnRegions(const JoinSubject& subject, const xbw::Twig& edge,
               Pairs& pairs) {
  kJoin(subject.regions[edge[0].label], subject.regions[edge[1].label],
        edge[1].any_depth, pairs);
}

constexpr JoinMethod kMethods[] = {
    {kSetWise, Form::kSuccinct,
     OnSuccinct<xbw::SetWiseChildren, xbw::SetWiseDescendants>},
    {"Xylem: method 1, 3, succinct", Form::kSuccinct,
     OnSuccinct<xbw::Method1, xbw::Method3>},
    {"Xylem: method 2, 4, succinct", Form::kSuccinct,
     OnSuccinct<xbw::Method2, xbw::Method4>},
    {kDown, Form::kPlain, OnPlain<xbw::Method1, xbw::Method3>},
    {kUp, Form::kPlain, OnPlain<xbw::Method2, xbw::Method4>},
    {kUpByScan, Form::kPlain, OnPlain<xbw::Method2ByScan, xbw::Method4>, true},
    {kStackDesc, Form::kRegions, OnRegions<xbw::StackTreeDesc>},
    {"Stack-Tree-Anc", Form::kRegions, OnRegions<xbw::StackTreeAnc>},
    {"Tree-Merge-Anc", Form::kRegions, OnRegions<xbw::TreeMergeAnc>},
    {"Tree-Merge-Desc", Form::kRegions, OnRegions<xbw::TreeMergeDesc>}};

std::string ByWalkingUp(const JoinSubject& subject, const xbw::Twig& edge,
                        bool keeps) {
  uint64_t count = 0;
  uint64_t sum = 0;
  const xbw::LabelledTree& tree = subject.tree;
  for (uint32_t node = 1; node < tree.labels.size(); ++node) {
    for (uint32_t above = tree.parents[node];
         tree.labels[node] == edge[1].label; above = tree.parents[above]) {
      count += tree.labels[above] == edge[0].label ? 1 : 0;
      sum +=
          tree.labels[above] == edge[0].label && keeps ? Mix(above, node) : 0;
      if (above == 0 || !edge[1].any_depth) break;
    }
  }
  return Cat(count, " ", sum);
}

}  // namespace

uint64_t Mix(uint64_t a, uint64_t b) { return Random(a << 32 ^ b).Next(); }

std::span<const JoinMethod> JoinMethods() { return kMethods; }

void AddJoinCases(Experiment& experiment, const std::string& group,
                  const JoinSubject& subject, const std::string& query,
                  const xbw::Twig& edge, Pairs& pairs) {
  const std::string expected = ByWalkingUp(subject, edge, pairs.keeps());
  for (const JoinMethod& method : kMethods) {
    if ((method.form == Form::kPlain && !subject.plain.has_value()) ||
        (method.is_only_for_children && edge[1].any_depth))
      continue;
    const auto run = [&, edge] {
      pairs.Clear();
      return Sample{SecondsOf([&] { method.join(subject, edge, pairs); })};
    };
    const auto check = [&, run] {
      Sample sample = run();
      uint64_t sum = 0;
      for (const auto [a, b] : pairs.kept())
        sum += method.form == Form::kRegions
                   ? Mix(a, b)
                   : Mix(subject.preorder[a], subject.preorder[b]);
      sample.answer = Cat(pairs.size(), " ", sum);
      return sample;
    };
    const bool is_slow = method.form == Form::kSuccinct &&
                         &method != kMethods && subject.xbw.size() > 500'000;
    experiment.Add(Case{
        .key = {group, method.name, query},
        .run = run,
        .expected = expected,
        .check = check,
        .repetitions = is_slow ? (subject.xbw.size() > 2'000'000 ? 1 : 3) : 0,
        .min_seconds = 0.002});
  }
}

}  // namespace xylem::experiments
