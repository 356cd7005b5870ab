// Figures 5 and 6, and the size of the STB-tree.

#include <cstdint>
#include <functional>
#include <future>
#include <iostream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/inex.h"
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

// What the paper does not say of an entry and a page.
struct Widths {
  double number_bytes = 4;  // A path's, and each step of a Dewey order.
  double pointer_bytes = 8;
  double fill = 1;
};

// Pages that are filled by insertion, as GiST's are, end up ln 2 full.
constexpr double kFillByInsertion = 0.69;

std::vector<Widths> AllWidths() {
  std::vector<Widths> all;
  for (const double number : {2, 4}) {
    for (const double pointer : {4, 8}) {
      for (const double fill : {kFillByInsertion, 1.0})
        all.push_back({number, pointer, fill});
    }
  }
  return all;
}

// What a tree that was built with the default Widths would take with others.
// `other_bytes` are its text, and the bytes that give the lengths of keys.
double Resized(double bytes, double entries, double other_bytes,
               const Widths& widths) {
  constexpr Widths kBuilt;
  const double numbers =
      (bytes - other_bytes - entries * kBuilt.pointer_bytes) /
      kBuilt.number_bytes;
  return (other_bytes + numbers * widths.number_bytes +
          entries * widths.pointer_bytes) /
         widths.fill;
}

double CobBytes(const Sizes& sizes, const Widths& widths) {
  return Resized(sizes.cob_tree, sizes.cob_entries,
                 sizes.cob_text + 3.0 * sizes.cob_entries, widths);
}

// One collection, and its trees.
struct Indexed {
  Choices choices;
  uint64_t xml_bytes = 0;
  BothForms unlimited;
  BothForms one_word;
};

using Quantity = std::function<double(const Indexed&, const Widths&)>;

double TextRatio(const Indexed& indexed, const Widths& /*widths*/) {
  return Over(indexed.unlimited.prefix_diff.cob_text,
              indexed.unlimited.normal.cob_text);
}

double TreeRatio(const Indexed& indexed, const Widths& widths) {
  return CobBytes(indexed.unlimited.prefix_diff, widths) /
         CobBytes(indexed.unlimited.normal, widths);
}

double StbRatio(const Indexed& indexed, const Widths& widths) {
  const Sizes& sizes = indexed.unlimited.prefix_diff;
  return Resized(sizes.stb_tree, sizes.stb_entries, 2.0 * sizes.stb_entries,
                 widths) /
         indexed.xml_bytes;
}

double GrowthRatio(const Indexed& indexed, const Widths& /*widths*/) {
  return Over(
      indexed.unlimited.prefix_diff.cob_tree -
          indexed.one_word.prefix_diff.cob_tree,
      indexed.unlimited.normal.cob_tree - indexed.one_word.normal.cob_tree);
}

std::vector<double> Values(const Indexed& indexed, const Quantity& quantity) {
  std::vector<double> values;
  for (const Widths& widths : AllWidths())
    values.push_back(quantity(indexed, widths));
  return values;
}

// A point for each collection; and for each of the widths, if they matter.
Finding Swept(const std::vector<Indexed>& collections, const Quantity& quantity,
              bool by_widths, double least, double most) {
  Finding finding;
  std::vector<double> values;
  double means[2] = {};  // With numbers of two bytes, and of four.
  for (const Indexed& indexed : collections) {
    for (const Widths& widths :
         by_widths ? AllWidths() : std::vector{Widths()}) {
      values.push_back(quantity(indexed, widths));
      means[widths.number_bytes == 4 ? 1 : 0] += values.back();
      Choices choices = indexed.choices;
      choices.insert(choices.end(),
                     {{"the bytes of a number", Cat(widths.number_bytes)},
                      {"the bytes of a pointer", Cat(widths.pointer_bytes)},
                      {"how full a page is", Cat(100 * widths.fill, " %")}});
      finding.evidence.Add(
          Cat(indexed.choices[0].second, ": ", Rounded(values.back())),
          Within(values.back(), least, most), std::move(choices));
    }
  }
  finding.measured = ShowRange(values);
  if (by_widths)
    finding.why = Cat("The paper gives no widths: the mean is ",
                      Rounded(2 * means[0] / values.size()),
                      " with numbers of two bytes and ",
                      Rounded(2 * means[1] / values.size()), " with four.");
  return finding;
}

void AddClaims(Experiment& experiment,
               const std::vector<Indexed>& collections) {
  experiment.Add(PaperClaim{
      "Figure 5: the text in a Prefix-Diff COB-tree, against a Normal one",
      "half or less", "A point for each collection: at most 0.5.", "5",
      [=] { return Swept(collections, TextRatio, false, 0, 0.5); }});
  experiment.Add(PaperClaim{
      "Figure 5: the whole Prefix-Diff COB-tree, against a Normal one",
      "about 0.8",
      "A point for each collection and set of widths: within 0.05.", "ratios",
      [=] { return Swept(collections, TreeRatio, true, 0.75, 0.85); }});
  experiment.Add(PaperClaim{
      "Section 6.1: the STB-tree, against the XML", "about 1",
      "None: it rests on the nodes that INEX has for each byte, and on widths "
      "that the paper does not give. A point agrees from 0.75 to 1.33.",
      "ratios", [=] {
        Finding finding = Swept(collections, StbRatio, true, 0.75, 1.33);
        finding.is_untestable = true;
        return finding;
      }});
  experiment.Add(PaperClaim{
      "Figure 6: what Prefix-Diff grows by from L = 1 to no limit, against "
      "Normal",
      "less", "A point for each collection: at most 0.9.", "6",
      [=] { return Swept(collections, GrowthRatio, false, 0, 0.9); }});

  Figure figure = {
      .id = "ratios",
      .kind = Figure::Kind::kColumns,
      .title = "Section 6.1: the stated ratios, by the text of the collection",
      .caption =
          "Numbers have two or four bytes, pointers four or eight, and pages "
          "are full or 69 % so. The sizes for each are counted from the "
          "entries of the trees that were built.",
      .value_label = "ratio",
      .sampled = "settings",
      .leads = true};
  const std::tuple<const char*, Quantity, double> ratios[] = {
      {"Prefix-Diff: text", TextRatio, 0.5},
      {"Prefix-Diff: tree", TreeRatio, 0.8},
      {"STB-tree over XML", StbRatio, 1}};
  for (const auto& [x, quantity, stated] : ratios) {
    figure.stated.push_back({"", x, {stated}});
    for (const Indexed& indexed : collections) {
      const std::string& text = indexed.choices[0].second;
      if (figure.points.empty() || figure.points.back().series != text ||
          figure.points.back().x != x)
        figure.points.push_back({text, x, {}});
      for (const double value : Values(indexed, quantity))
        figure.points.back().samples.push_back(value);
    }
  }
  experiment.Add(figure, [points = figure.points] { return points; });
}

// Three rates of recurring phrases from three seeds, and real prose.
absl::StatusOr<std::vector<Indexed>> SweepCollections(
    const Experiment& experiment, const std::string& path,
    uint64_t real_bytes) {
  std::vector<Indexed> collections;
  const auto add = [&](const Corpus& corpus, Choices choices) -> absl::Status {
    Indexed indexed = {std::move(choices), corpus.bytes, {}, {}};
    XYLEM_ASSIGN_OR_RETURN(indexed.unlimited, BothFormsOf(corpus, path, 0));
    XYLEM_ASSIGN_OR_RETURN(indexed.one_word, BothFormsOf(corpus, path, 1));
    collections.push_back(std::move(indexed));
    return absl::OkStatus();
  };
  for (const uint64_t gap : {uint64_t{0}, kUsualPhraseGap, uint64_t{4}}) {
    for (uint64_t i = 0; i < experiment.ByScale<uint64_t>(1, 3, 3); ++i) {
      const uint64_t seed = experiment.settings().seed + i;
      XYLEM_ASSIGN_OR_RETURN(const Corpus corpus,
                             SmallestCorpus(experiment, seed, gap));
      XYLEM_RETURN_IF_ERROR(add(
          corpus, {{"the text", gap == 0 ? "no planted phrases"
                                         : Cat("a phrase in ", gap, " words")},
                   {"the seed", Cat(seed)}}));
    }
  }

  XYLEM_ASSIGN_OR_RETURN(const Corpus real, RealCorpus(real_bytes));
  if (real.files.empty()) {
    std::cerr << "the files of postgresql-doc are missing, and left out\n";
    return collections;
  }
  XYLEM_RETURN_IF_ERROR(add(real, {{"the text", "the PostgreSQL manual"}}));
  return collections;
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
  for (const uint64_t words : {1, 2, 4}) {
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

  std::vector<Indexed> collections = {{{{"the text", "yours"}},
                                       corpora.back().bytes,
                                       by_corpus.back(),
                                       by_limit[0]}};
  if (experiment.settings().input.empty()) {
    XYLEM_ASSIGN_OR_RETURN(
        collections, SweepCollections(experiment, path, 2 * corpora[0].bytes));
  }
  AddClaims(experiment, collections);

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
