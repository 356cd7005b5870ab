// How time grows: with queries that are quadratic when taken a node at a time,
// and with documents of extreme shapes.

#include "experiments/xmlcore/query_case.h"
#include "techniques/setup.h"
#include "techniques/techniques.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/atomic_file.h"

namespace xylem::experiments {
namespace {

struct Idiom {
  const char* name;
  const char* xpath;
};

constexpr Idiom kIdioms[] = {
    {"join", "//a[v = //a/@n]"},
    {"distinct values", "//a[not(@n = preceding::a/v)]"},
    {"rank", "//a[count(preceding-sibling::a) = @n]"}};

// `before`, then `unit` for each number below `count` with each '#' as that
// number, then `middle`, then `closing` as often, then `after`.
struct Shape {
  const char* name;
  const char* before;
  const char* unit;
  const char* after;
  const char* xpath;  // Its value is the number of units.
  uint64_t largest;
  const char* closing = "";
  const char* middle = "";
};

constexpr Shape kRecords = {"records", "<r>", "<a n='#'><v>#0</v></a>",
                            "</r>",    "",    0};

constexpr Shape kShapes[] = {
    {"attributes on one element", "<r", " a#='#'", "/>", "count(/r/@*[. >= 0])",
     1'000'000},
    {"distinct names", "<r>", "<n#/>", "</r>", "count(/r/*)", 1'000'000},
    {"nesting depth", "", "<a>", "", "count(//a[count(ancestor::a) >= 0])",
     1'000'000, "</a>"},
    {"nested string-values", "", "<a>", "", "count(//a[. = 'x'])", 1'000'000,
     "</a>", "x"},
    {"one text node", "<r>",
     "one of the twenty million lines of one text node.\n", "</r>",
     "string-length(/r) div 50", 20'000'000},
    {"nodes in the result", "<r>", "<a/>", "</r>",
     "count(//a[following::a or preceding::a])", 50'000'000}};

absl::StatusOr<Dataset> Make(const Shape& shape, uint64_t count) {
  const std::string recipe =
      Cat(shape.before, shape.unit, shape.middle, shape.closing, shape.after);
  return Cached(shape.name,
                Cat("shape-", Fingerprint(recipe), "-", count, ".xml"),
                [&](Output& output) {
                  output.Write(shape.before);
                  for (uint64_t i = 0; i < count; ++i) {
                    for (const char c : std::string_view(shape.unit)) {
                      if (c == '#') output.Write(Cat(i));
                      if (c != '#') output.Write(c);
                    }
                  }
                  output.Write(shape.middle);
                  for (uint64_t i = 0; i < count; ++i)
                    output.Write(shape.closing);
                  output.Write(shape.after);
                  return absl::OkStatus();
                });
}

absl::Status AddIdioms(Experiment& experiment) {
  const double limit = experiment.ByScale(60.0, 1.0, 5.0);
  const auto largest = experiment.ByScale<uint64_t>(250, 64000, 1024000);
  for (uint64_t count = 250; count <= largest; count *= 4) {
    XYLEM_ASSIGN_OR_RETURN(const Dataset dataset, Make(kRecords, count));
    const std::shared_ptr<Engine> ours = MakeXylem("indexed");
    const std::shared_ptr<Engine> peer = MakePugixml("");
    for (const auto& engine : {ours, peer}) {
      XYLEM_RETURN_IF_ERROR(engine->Load(dataset.path));
      for (const Idiom& idiom : kIdioms) {
        const Key key = {
            "queries",
            Cat(engine == ours ? "Xylem" : "pugixml", ", ", idiom.name),
            Cat(count)};
        XYLEM_ASSIGN_OR_RETURN(
            Case measured, QueryCase(key, engine, *ours, idiom.xpath, limit));
        experiment.Add(std::move(measured));
      }
    }
  }

  std::string caption =
      Cat("Compare the slopes: ten times the records take ten times as long if "
          "the time is linear, and a hundred times if it is quadratic. An open "
          "triangle is a run that was stopped after ",
          limit, " s. The queries:");
  for (const Idiom& idiom : kIdioms)
    caption += Cat(" ", idiom.name, ", `", idiom.xpath, "`;");
  caption.back() = '.';
  experiment.Add(
      {"queries", Figure::Kind::kLines, "Queries that invite quadratic time",
       caption, "ms", "sibling records"},
      "queries", Milliseconds);
  return absl::OkStatus();
}

// The largest document of a shape, and the one of a tenth of its size.
struct Tenfold {
  uint64_t units = 0;
  Key large;
  Key small;
};

void AddTenfoldTable(Experiment& experiment,
                     const std::vector<Tenfold>& steps) {
  experiment.Add(
      Table{"tenfold",
            "The largest document of each shape",
            "From the figure above. A text node's units are lines.",
            {{"shape", "units", "ms", "ms at a tenth of the size", "ratio"}}},
      [&experiment, steps] {
        std::vector<std::vector<std::string>> rows;
        for (const Tenfold& step : steps) {
          const double large = experiment.Measured(step.large);
          const double small = experiment.Measured(step.small);
          rows.push_back({step.large.series, Cat(step.units), Rounded(large),
                          Rounded(small), Rounded(large / small)});
        }
        return rows;
      });
}

// Each store of a shape, at two sizes. Its workload is the shape's query.
absl::Status AddStores(Experiment& experiment, const Shape& shape,
                       uint64_t largest) {
  const std::string workload = experiment.ScratchPath();
  XYLEM_RETURN_IF_ERROR(
      WriteFileAtomically(workload, Cat("1\t", shape.xpath, "\n")));
  for (const Technique& technique : Techniques()) {
    if (technique.kind != Technique::Kind::kStore) continue;
    for (const uint64_t count : {largest / 10, largest}) {
      XYLEM_ASSIGN_OR_RETURN(const Dataset dataset, Make(shape, count));
      const Setup setup = {technique, dataset.path, workload,
                           experiment.ScratchPath()};
      XYLEM_RETURN_IF_ERROR(
          experiment.RunProcess("cli/xylem", setup.BuildArguments()).status());
      const auto run = [&experiment,
                        arguments = setup.QueryArguments(
                            std::vector<std::string>{shape.xpath})] {
        return experiment.RunProcess("cli/xylem", arguments);
      };
      experiment.Add(Case{.key = {shape.name, std::string(technique.name),
                                  count == largest ? "large" : "small"},
                          .run = run,
                          .expected = Cat(count),
                          .repetitions = 3,
                          .min_seconds = 0.001});
    }
  }
  return absl::OkStatus();
}

void AddStoreTable(Experiment& experiment) {
  experiment.Add(
      Table{"stores", "The same on each store",
            "Milliseconds on the largest document of each shape; and in "
            "brackets, against a tenth of its size."},
      [&experiment] {
        std::vector<std::vector<std::string>> rows = {{"shape"}};
        for (const Shape& shape : kShapes) rows.push_back({shape.name});
        for (const Technique& technique : Techniques()) {
          if (technique.kind != Technique::Kind::kStore) continue;
          const std::string& store = rows[0].emplace_back(technique.name);
          for (std::vector<std::string>& row : std::span(rows).subspan(1)) {
            const double large = experiment.Measured({row[0], store, "large"});
            const double small = experiment.Measured({row[0], store, "small"});
            row.push_back(
                Cat(Rounded(large), " (", Rounded(large / small), ")"));
          }
        }
        return rows;
      });
}

absl::Status AddShapes(Experiment& experiment) {
  std::vector<Tenfold> steps;
  for (const Shape& shape : kShapes) {
    const uint64_t largest =
        shape.largest / experiment.ByScale<uint64_t>(1000, 10, 1);
    std::vector<Key> keys;
    for (const uint64_t count : {largest / 100, largest / 10, largest}) {
      XYLEM_ASSIGN_OR_RETURN(const Dataset dataset, Make(shape, count));
      const auto run = [&experiment, shape, dataset] {
        return experiment.RunProcess("cli/xylem",
                                     {"query", shape.xpath, dataset.path});
      };
      keys.push_back({"shapes", shape.name, Cat(dataset.megabytes())});
      experiment.Add(Case{keys.back(), run, Cat(count)});
    }
    steps.push_back({largest, keys[2], keys[1]});
    XYLEM_RETURN_IF_ERROR(AddStores(experiment, shape, largest));
  }
  AddTenfoldTable(experiment, steps);
  AddStoreTable(experiment);
  experiment.Add(
      {"shapes", Figure::Kind::kLines, "Documents of extreme shapes",
       "`xylem query` as a whole process, on documents that grow in one way "
       "only. A linear cost rises tenfold with ten times the size, and "
       "somewhat more as tables outgrow the caches. At paper scale the lines "
       "end at a million attributes, a million names, a depth of a million, a "
       "text node of 1 GB, and a node-set of 50 million.",
       "ms", "size of the document (MB)"},
      "shapes", Milliseconds);
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Scaling");
  if (!experiment.settings().input.empty())
    return BadArgument(
        "this experiment makes its own documents, and takes no --input");
  XYLEM_RETURN_IF_ERROR(AddIdioms(experiment));
  return AddShapes(experiment);
}

}  // namespace xylem::experiments
