// Figures 5 and 6, and the size of the STB-tree.

#include <algorithm>
#include <cstdint>
#include <future>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "experiments/index/setup.h"
#include "index/index_store.h"
#include "index/options.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using Sizes = index::IndexStore::Sizes;
using Finding = PaperClaim::Finding;

struct BothForms {
  Sizes normal;
  Sizes prefix_diff;
};

double Over(uint64_t above, uint64_t below) {
  return static_cast<double>(above) / static_cast<double>(below);
}

absl::StatusOr<Sizes> SizesOf(const Corpus& corpus, const std::string& path,
                              const index::Options& options) {
  XYLEM_RETURN_IF_ERROR(BuildIndex(corpus, path, options));
  XYLEM_ASSIGN_OR_RETURN(const auto store, index::IndexStore::Open(path));

  // The trees must at least find what the first document has.
  XYLEM_ASSIGN_OR_RETURN(
      const Query query,
      Query::Compile("count(//*[contains-phrase(text(), 'of the')])"));
  XYLEM_ASSIGN_OR_RETURN(const auto source, store->NewSource());
  XYLEM_ASSIGN_OR_RETURN(const std::string actual,
                         PrintedFingerprint(*source, query));
  XYLEM_ASSIGN_OR_RETURN(const std::string expected,
                         PlainFingerprint(corpus.files[0], query));
  if (actual != expected)
    return absl::InternalError(
        "the index gives another answer than the plain document");
  return store->sizes();
}

absl::StatusOr<BothForms> BothFormsOf(const Corpus& corpus,
                                      const std::string& path,
                                      uint64_t phrase_words) {
  index::Options options = AsPublished();
  options.phrase_words = phrase_words;
  auto prefix_diff =
      std::async(std::launch::async, SizesOf, corpus, path, options);
  options.prefix_diff = false;

  BothForms both;
  XYLEM_ASSIGN_OR_RETURN(both.normal,
                         SizesOf(corpus, path + "-normal", options));
  XYLEM_ASSIGN_OR_RETURN(both.prefix_diff, prefix_diff.get());
  return both;
}

void AddPoints(const BothForms& both, const std::string& x,
               std::vector<Point>& points) {
  const std::pair<const char*, uint64_t> series[] = {
      {"Normal", both.normal.cob_tree},
      {"Prefix-Diff", both.prefix_diff.cob_tree},
      {"Normal, text", both.normal.cob_text},
      {"Prefix-Diff, text", both.prefix_diff.cob_text}};
  for (const auto& [name, bytes] : series)
    points.push_back({name, x, {Over(bytes, 1'000'000)}});
}

void AddClaim(Experiment& experiment, std::string text, std::string paper,
              std::string rule, const std::vector<double>& values,
              std::pair<double, double> whole, std::pair<double, double> part) {
  experiment.Add(PaperClaim{
      std::move(text), std::move(paper), std::move(rule), [=]() -> Finding {
        const auto within = [&](std::pair<double, double> range) {
          return std::ranges::min(values) >= range.first &&
                 std::ranges::max(values) <= range.second;
        };
        return {ShowRange(values), Either(within(whole), within(part))};
      }});
}

void AddClaims(Experiment& experiment, const std::vector<Corpus>& corpora,
               const std::vector<BothForms>& by_corpus,
               const BothForms& one_word) {
  std::vector<double> text;
  std::vector<double> total;
  std::vector<double> stb;
  for (size_t i = 0; i < corpora.size(); ++i) {
    text.push_back(
        Over(by_corpus[i].prefix_diff.cob_text, by_corpus[i].normal.cob_text));
    total.push_back(
        Over(by_corpus[i].prefix_diff.cob_tree, by_corpus[i].normal.cob_tree));
    stb.push_back(Over(by_corpus[i].prefix_diff.stb_tree, corpora[i].bytes));
  }
  AddClaim(experiment,
           "Figure 5: the text in a Prefix-Diff COB-tree, against a Normal one",
           "half or less", "At most 0.5 at every size; partly, 0.6.", text,
           {0, 0.5}, {0, 0.6});
  AddClaim(experiment,
           "Figure 5: the whole Prefix-Diff COB-tree, against a Normal one",
           "about 0.8", "Within 0.05 at every size; partly, within 0.15.",
           total, {0.75, 0.85}, {0.65, 0.95});
  AddClaim(experiment, "Section 6.1: the STB-tree, against the XML", "about 1",
           "From 0.75 to 1.33 at every size; partly, from 0.5 to 2.", stb,
           {0.75, 1.33}, {0.5, 2});

  const BothForms& unlimited = by_corpus.back();
  const double growth =
      Over(unlimited.prefix_diff.cob_tree - one_word.prefix_diff.cob_tree,
           unlimited.normal.cob_tree - one_word.normal.cob_tree);
  AddClaim(experiment,
           "Figure 6: what Prefix-Diff grows by from L = 1 to no limit, "
           "against Normal",
           "less", "Below 0.9.", {growth}, {0, 0.9}, {0, 1});
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Shimizu and Yoshikawa: the sizes of the trees");
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Corpus> corpora,
                         Corpora(experiment));
  const std::string path = experiment.ScratchPath();
  std::vector<BothForms> by_corpus;
  std::vector<Point> figure5;
  for (const Corpus& corpus : corpora) {
    XYLEM_ASSIGN_OR_RETURN(by_corpus.emplace_back(),
                           BothFormsOf(corpus, path, 0));
    AddPoints(by_corpus.back(), corpus.Title(), figure5);
  }
  experiment.Add(
      {"5", Figure::Kind::kColumns, "Figure 5: the size of the COB-tree",
       "As published, with no limit on phrases; the collection is synthetic "
       "unless `--input` gave one. Prefix-Diff shortens only the text, and "
       "most of an entry is its label and its pointer.",
       "MB", "XML"},
      [figure5] { return figure5; });

  std::vector<BothForms> by_limit;
  std::vector<Point> figure6;
  for (const uint64_t words : {1, 2, 3, 5}) {
    XYLEM_ASSIGN_OR_RETURN(by_limit.emplace_back(),
                           BothFormsOf(corpora.back(), path, words));
    AddPoints(by_limit.back(), Cat(words), figure6);
  }
  AddPoints(by_corpus.back(), "no limit", figure6);
  experiment.Add(
      {"6", Figure::Kind::kColumns,
       Cat("Figure 6: the size of the COB-tree against L, on ",
           corpora.back().Title()),
       "A few words tell most phrases apart, so the size soon stops growing.",
       "MB", "L, the most words in a key"},
      [figure6] { return figure6; });
  AddClaims(experiment, corpora, by_corpus, by_limit[0]);

  XYLEM_ASSIGN_OR_RETURN(const Sizes ours, SizesOf(corpora.back(), path, {}));
  Table table = {
      "labels",
      Cat("PSP labels and compact ones, on ", corpora.back().Title()),
      "In parts of the XML's size. The whole store has the documents too.",
      {{"", "STB-tree", "COB-tree", "whole store"}}};
  for (const auto& [name, sizes] :
       {std::pair("as published, no limit", by_corpus.back().prefix_diff),
        {"as published, L = 1", by_limit[0].prefix_diff},
        {"Xylem: compact, L = 1", ours}}) {
    table.rows.push_back({name});
    for (const uint64_t bytes : {sizes.stb_tree, sizes.cob_tree, sizes.total})
      table.rows.back().push_back(Rounded(Over(bytes, corpora.back().bytes)));
  }
  experiment.Add(std::move(table));
  return absl::OkStatus();
}

}  // namespace xylem::experiments
