// The memory of queries as people write them: up to a parent, along the
// siblings, to the last record, or without naming the records.

#include <algorithm>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "experiments/harness/experiment.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document.h"

namespace xylem::experiments {
namespace {

constexpr const char* kGroup = "natural";

// The last is a file for --queries.
constexpr std::string_view kQueries[] = {
    "//*[local-name()='page'][*[local-name()='title']='x']",
    "//*[text()='x']",
    "//title[.='x']/..",
    "//title[.='x']/../revision/text",
    "//revision[../ns=0]/text",
    "//tag[@k='amenity']/..",
    "//key[.='Name']/following-sibling::*[1]",
    "//page[last()]",
    "(//page)[last()]",
    "//page/title\n//revision/text"};

// Records with something of a wiki, a map and a property list.
absl::Status WriteRecords(uint64_t bytes, uint64_t seed, Output& output) {
  Random random(seed);
  output.Write("<export>\n");
  for (uint64_t written = 0, number = 0; written < bytes; ++number) {
    const std::string record = Cat(
        "<page><title>", random.Below(1000) == 0 ? "x" : Cat("Page ", number),
        "</title><ns>", random.Below(20), "</ns><tag k=\"",
        random.Percent(2) ? "amenity" : "name", "\"/><key>",
        random.Percent(5) ? "Name" : "Size", "</key><string>", random.Next(),
        "</string><revision><text>", std::string(random.Below(400), 't'),
        "</text></revision></page>\n");
    output.Write(record);
    written += record.size();
  }
  output.Write("</export>\n");
  return output.status();
}

absl::Status AddCase(Experiment& experiment, const Dataset& dataset,
                     Source& plain, std::string_view lines) {
  XYLEM_ASSIGN_OR_RETURN(const auto queries,
                         ReadQueries(Input::FromMemory(lines), {}));
  std::string expected;
  for (const LabelledQuery& entry : queries) {
    XYLEM_ASSIGN_OR_RETURN(
        const std::string printed,
        Printed(plain, entry.query, ResultPrinter::Format::kXml));
    expected += printed;
  }

  std::vector<std::string> arguments = {"query", std::string(lines),
                                        dataset.path};
  if (queries.size() > 1) {
    const std::string file = experiment.ScratchPath();
    std::ofstream(file) << lines;
    arguments[1] = "--queries=" + file;
  }
  experiment.Add(
      Case{.key = {kGroup, "Xylem",
                   queries.size() > 1 ? "--queries, with two paths"
                                      : std::string(lines)},
           .run = [&experiment, arguments]() -> absl::StatusOr<Sample> {
             XYLEM_ASSIGN_OR_RETURN(
                 Sample sample, experiment.RunProcess("cli/xylem", arguments));
             sample.answer = Fingerprint(TrimSpace(sample.answer));
             return sample;
           },
           .expected = Fingerprint(TrimSpace(expected)),
           .repetitions = 1});
  return absl::OkStatus();
}

}  // namespace

absl::Status DefineExperiment(Experiment& experiment) {
  experiment.SetTitle("Natural queries");
  const auto bytes =
      experiment.ByScale<uint64_t>(100'000, 100'000'000, 1'000'000'000);
  const uint64_t seed = experiment.settings().seed;
  XYLEM_ASSIGN_OR_RETURN(
      const Dataset dataset,
      Cached(
          "records", Cat("records-", bytes, "-seed", seed, ".xml"),
          [&](Output& output) { return WriteRecords(bytes, seed, output); }));
  XYLEM_ASSIGN_OR_RETURN(auto document, Document::Load(dataset.path));
  TreeSource plain(std::move(document));
  for (const std::string_view query : kQueries)
    XYLEM_RETURN_IF_ERROR(AddCase(experiment, dataset, plain, query));

  experiment.Add(
      Table{"memory", Cat("Natural queries on ", dataset.Title()),
            "A whole process that prints the result as XML."},
      [&experiment] {
        std::vector<std::vector<std::string>> rows = {
            {"query", "peak MB", "ms"}};
        for (const Case& run : experiment.cases()) {
          if (run.samples.empty()) continue;
          rows.push_back({run.key.x,
                          Rounded(experiment.Measured(run.key, Megabytes)),
                          Rounded(experiment.Measured(run.key))});
        }
        return rows;
      });
  experiment.Add(
      Target{Cat("The most memory of a natural query on ", dataset.Title()),
             Target::Side::kAtMost, 32, " MB", [&experiment] {
               std::optional<double> most;
               for (const Case& run : experiment.cases())
                 most = std::max(most, experiment.Median(run.key, Megabytes));
               return most;
             }});
  return absl::OkStatus();
}

}  // namespace xylem::experiments
