// Tables 2 and 3 and Figure 18: the time of a query by its kind of match.

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "experiments/harness/results.h"
#include "experiments/harness/source_case.h"
#include "semcache/cache.h"
#include "semcache/cached_source.h"
#include "semcache/options.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/writer/tree_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

using semcache::Match;

struct QueryType {
  std::string name;
  std::vector<std::string> queries;
  std::vector<std::string> views;  // That contain them.
};

// Table 3. Its two values are of the paper's data, so ours are looked up.
absl::StatusOr<std::vector<QueryType>> QueryTypes(const Document& document) {
  constexpr std::string_view kItem = "/site/regions/africa/item";
  constexpr std::string_view kMail = "/site/regions/samerica/item/mailbox/mail";
  XYLEM_ASSIGN_OR_RETURN(const Result name,
                         Evaluate(Cat("(", kItem, "/name)[last()]"), document));
  XYLEM_ASSIGN_OR_RETURN(const Result from,
                         Evaluate(Cat("(", kMail, "/from)[last()]"), document));
  return std::vector<QueryType>{
      {"simple",
       {"/site/people/person/address/street",
        "/site/people/person/address/country",
        "/site/people/person/address/zipcode"},
       {"/site/people/person"}},
      {"//",
       {"/site/regions/asia/item//from", "/site/regions/asia/item//to",
        "/site/regions/asia/item//mail"},
       {"/site/regions/asia"}},
      {"branching",
       {Cat(kItem, "[name=\"", name.string(), "\"]/location"),
        Cat(kMail, "[from=\"", from.string(), "\"]/to")},
       {"/site/regions/africa", "/site/regions/samerica/item/mailbox"}}};
}

WithSource OnTree(const std::shared_ptr<const Tree>& tree) {
  return [tree](const auto& query, Sample& /*sample*/) {
    TreeSource source(tree);
    return query(source);
  };
}

// A cache that holds `views`, and must answer in the way that is `wanted`.
absl::StatusOr<WithSource> OnCache(const std::shared_ptr<const Tree>& tree,
                                   const std::vector<std::string>& views,
                                   Match wanted) {
  const auto cache = std::make_shared<semcache::Cache>(
      semcache::Options{.capacity = uint64_t{2} << 30});
  const semcache::Backend backend = {
      "document", "1", [tree] { return std::make_unique<TreeSource>(tree); }};
  for (const std::string& xpath : views) {
    XYLEM_ASSIGN_OR_RETURN(const Query view, Query::Compile(xpath));
    XYLEM_RETURN_IF_ERROR(PrintedFingerprint(*cache->NewSource(backend), view,
                                             ResultPrinter::Format::kCount)
                              .status());
  }
  return WithSource([=](const auto& query, Sample& /*sample*/) -> absl::Status {
    const auto source = cache->NewSource(backend);
    XYLEM_RETURN_IF_ERROR(query(*source));
    if (source->last_match() == wanted) return absl::OkStatus();
    return absl::InternalError(
        Cat("the match is ", MatchName(source->last_match())));
  });
}

// The mean of some cases, with the time of each as a counter: "0", "1" and so
// on.
Case MeanCase(Key key, const std::vector<Case>& parts) {
  const auto measure = [parts](bool checks) -> absl::StatusOr<Sample> {
    Sample mean;
    for (size_t i = 0; i < parts.size(); ++i) {
      XYLEM_ASSIGN_OR_RETURN(const Sample sample,
                             checks ? parts[i].check() : parts[i].run());
      mean.seconds += sample.seconds / parts.size();
      mean.answer += sample.answer;
      mean.counters[Cat(i)] = sample.seconds;
    }
    return mean;
  };
  std::string expected;
  for (const Case& part : parts) expected += part.expected;
  return {std::move(key), [measure] { return measure(false); }, expected,
          [measure] { return measure(true); }};
}

std::string SizeOf(const Dataset& dataset) {
  return Rounded(dataset.megabytes());
}

absl::Status AddCases(Experiment& experiment, const Dataset& dataset,
                      const std::shared_ptr<const Tree>& tree,
                      const QueryType& type) {
  XYLEM_ASSIGN_OR_RETURN(const WithSource complete,
                         OnCache(tree, type.queries, Match::kComplete));
  XYLEM_ASSIGN_OR_RETURN(const WithSource contained,
                         OnCache(tree, type.views, Match::kContained));
  const std::pair<std::string, WithSource> ways[] = {
      {"scan", OnPlainFile(dataset.path)},
      {"loaded", OnTree(tree)},
      {"contained", contained},
      {"complete", complete}};

  TreeSource plain(tree);
  for (const auto& [series, with_source] : ways) {
    std::vector<Case> parts;
    for (const std::string& xpath : type.queries) {
      XYLEM_ASSIGN_OR_RETURN(const Query query, Query::Compile(xpath));
      XYLEM_ASSIGN_OR_RETURN(std::string expected,
                             PrintedFingerprint(plain, query));
      parts.push_back(SourceCase({}, with_source, query, std::move(expected)));
    }
    experiment.Add(MeanCase({type.name, series, SizeOf(dataset)}, parts));
  }
  return absl::OkStatus();
}

void AddTable2(Experiment& experiment, const Dataset& dataset,
               const PathSummary& summary) {
  constexpr int kPaper[] = {1, 6, 16, 52, 78, 26, 64, 84, 77, 62, 33, 49};
  std::map<size_t, std::pair<int, int>> counts;  // Of elements, and of all.
  for (PathId path = 1; path < summary.size(); ++path) {
    auto& [elements, all] = counts[summary[path].depth];
    elements += summary[path].kind == NodeKind::kElement ? 1 : 0;
    ++all;
  }

  Table table = {"2",
                 Cat("Table 2: distinct paths by depth, on ", dataset.Title()),
                 "The paper's rows sum to 548, the paths with attributes; its "
                 "total of 514 is without them.",
                 {{"depth", "elements", "with attributes", "the paper"}}};
  std::pair<int, int> total;
  for (const auto& [depth, count] : counts) {
    table.rows.push_back(
        {Cat(depth), Cat(count.first), Cat(count.second),
         depth <= std::size(kPaper) ? Cat(kPaper[depth - 1]) : ""});
    total = {total.first + count.first, total.second + count.second};
  }
  table.rows.push_back(
      {"all", Cat(total.first), Cat(total.second),
       Cat(std::reduce(std::begin(kPaper), std::end(kPaper)))});
  experiment.Add(std::move(table));
}

// Adds a column to Table 3.
absl::Status AddResultSizes(Table& table, const Dataset& dataset,
                            const Document& document,
                            const std::vector<QueryType>& types) {
  table.rows[0].push_back(InMegabytes(dataset.bytes));
  size_t row = 1;
  for (const QueryType& type : types) {
    for (const std::string& xpath : type.queries) {
      XYLEM_ASSIGN_OR_RETURN(const Result result, Evaluate(xpath, document));
      uint64_t bytes = 0;
      for (const NodeId node : result.nodes())
        bytes += ToXml(document, node).size();
      if (row == table.rows.size()) table.rows.emplace_back(1);
      table.rows[row][0] = xpath;
      table.rows[row++].push_back(Cat(bytes));
    }
  }
  return absl::OkStatus();
}

PaperClaim::Finding OrderOfMatches(const Experiment& experiment,
                                   const std::vector<Dataset>& datasets,
                                   const std::vector<QueryType>& types) {
  PaperClaim::Finding finding;
  for (const QueryType& type : types) {
    for (const Dataset& dataset : datasets) {
      const auto time = [&](const char* series) {
        return experiment.Timed({type.name, series, SizeOf(dataset)});
      };
      finding.evidence.Add(
          Cat(type.name, " queries on ", SizeOf(dataset), " MB"),
          Both(Below(time("complete"), time("contained")),
               Below(time("contained"), time("scan"))));
    }
  }
  return finding;
}

PaperClaim::Finding Growth(const Experiment& experiment,
                           const std::vector<Dataset>& datasets,
                           const std::vector<QueryType>& types) {
  PaperClaim::Finding finding;
  std::vector<double> powers;
  double of_one_node = 0;
  for (const QueryType& type : types) {
    for (const std::string series : {"scan", "contained", "complete"}) {
      const Spread power = Exponent(
          experiment.Timed({type.name, series, SizeOf(datasets.back())}) /
              experiment.Timed({type.name, series, SizeOf(datasets.front())}),
          datasets.back().megabytes() / datasets.front().megabytes());
      powers.push_back(power.median);
      finding.evidence.Add(Cat(type.name, " queries, ", series),
                           Within(power, 0.6, 1.4));
      if (type.name == "branching" && series == "complete")
        of_one_node = power.median;
    }
  }
  finding.measured = Cat("powers of ", ShowRange(powers));
  finding.why =
      Cat(finding.evidence.Exceptions(),
          " A complete hit copies its result, which for a branching query is "
          "one node at every size: its power is ",
          Rounded(of_one_node), ".");
  return finding;
}

void AddJudgements(Experiment& experiment, const std::vector<Dataset>& datasets,
                   const std::vector<QueryType>& types) {
  experiment.Add(PaperClaim{
      "Figure 18: a complete hit is fastest, then a contained hit, then the "
      "scan",
      "for every query and size", "A point for each type of query and size.",
      "18-simple", [=, &experiment] {
        return OrderOfMatches(experiment, datasets, types);
      }});
  if (datasets.size() > 1) {
    experiment.Add(PaperClaim{
        "Figure 18: the time grows linearly with the document", "linear",
        "A point for each type of query and kind of match: from the least size "
        "to the greatest, the time grows with a power from 0.6 to 1.4.",
        "18-branching",
        [=, &experiment] { return Growth(experiment, datasets, types); }});
  }

  const std::string size = SizeOf(datasets.back());
  experiment.Add(Target{Cat("A complete hit against the scan of ", size,
                            " MB, for the query where it gains least"),
                        Target::Side::kAtLeast, 100, " times",
                        [&experiment, size, types]() -> std::optional<double> {
                          std::optional<double> least;
                          for (const QueryType& type : types) {
                            for (size_t i = 0; i < type.queries.size(); ++i) {
                              const auto ratio = experiment.Ratio(
                                  {type.name, "scan", size},
                                  {type.name, "complete", size},
                                  Counter(Cat(i)));
                              if (!ratio.has_value()) return std::nullopt;
                              least = std::min(least.value_or(*ratio), *ratio);
                            }
                          }
                          return least;
                        }});
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Park and Toyama, section 5.2.1: time by kind of match");
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> datasets,
      experiment.XMarks(experiment.ByScale<std::vector<double>>(
          {0.01}, {0.05, 0.1, 0.25}, {0.86, 1.71, 2.57, 3.43, 4.29, 5.14, 6})));

  Table sizes = {"3",
                 "Table 3: the queries, and the bytes of their results",
                 "The two values are looked up in each document; those of the "
                 "largest are shown.",
                 {{"query"}}};
  std::vector<QueryType> types;
  for (const Dataset& dataset : datasets) {
    XYLEM_ASSIGN_OR_RETURN(const std::shared_ptr<const Document> document,
                           Document::Load(dataset.path));
    XYLEM_ASSIGN_OR_RETURN(types, QueryTypes(*document));
    for (const QueryType& type : types)
      XYLEM_RETURN_IF_ERROR(AddCases(experiment, dataset, document, type));
    XYLEM_RETURN_IF_ERROR(AddResultSizes(sizes, dataset, *document, types));
    if (&dataset == &datasets.back())
      AddTable2(experiment, dataset, document->summary());
  }
  experiment.Add(std::move(sizes));

  for (const QueryType& type : types) {
    experiment.Add(
        {Cat("18-", type.name == "//" ? "descendant" : type.name),
         Figure::Kind::kDots,
         Cat("Figure 18: time by kind of match, ", type.name, " queries"),
         "The paper's order is, from the top: scan, contained hit, complete "
         "hit. The scan reads the file, as the paper's database does. The "
         "loaded document has an index, which a view has not. Each point is "
         "the mean of the type's queries in Table 3, with printing.",
         "ms", "document, MB"},
        type.name, Milliseconds);
  }
  AddJudgements(experiment, datasets, types);
  return absl::OkStatus();
}

}  // namespace xylem::experiments
