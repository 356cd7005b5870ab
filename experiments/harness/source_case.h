// Cases that query a source and print the result, as the command does.

#ifndef XYLEM_EXPERIMENTS_HARNESS_SOURCE_CASE_H_
#define XYLEM_EXPERIMENTS_HARNESS_SOURCE_CASE_H_

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {

// Opens what it queries, and calls `query` with the source. It may add counters
// to the sample afterwards.
using WithSource = std::function<absl::Status(
    const std::function<absl::Status(Source&)>& query, Sample& sample)>;

// Streams the file, with the same reader that every technique has.
WithSource OnPlainFile(std::string path,
                       const XmlSource::Options& options = {});

// What `xylem query` prints.
absl::StatusOr<std::string> Printed(Source& source, const Query& query,
                                    ResultPrinter::Format format);

// A fingerprint of that.
absl::StatusOr<std::string> PrintedFingerprint(
    Source& source, const Query& query,
    ResultPrinter::Format format = ResultPrinter::Format::kXml);
absl::StatusOr<std::string> PlainFingerprint(const std::string& path,
                                             const Query& query);

// Times opening, querying and printing as XML; the output is dropped.
Case SourceCase(Key key, const WithSource& with_source, const Query& query,
                std::string expected);

// A whole process of `xylem query`, which prints the nodes or their number; and
// one of pugixml, which loads the file and counts them. Both are in `data`.
absl::StatusOr<Case> CommandCase(Experiment& experiment, Key key,
                                 const Dataset& dataset,
                                 const std::string& store, const Query& query,
                                 bool counts);
absl::StatusOr<Case> PugixmlCase(Experiment& experiment, Key key,
                                 const Dataset& dataset, const Query& query);

// The workload or the queries that the user gave; else these.
absl::StatusOr<Workload> WorkloadOr(const Experiment& experiment,
                                    std::string_view text);
absl::StatusOr<std::vector<LabelledQuery>> QueriesOr(
    const Experiment& experiment, std::string_view text);

// Such as "11.7 MB".
std::string InMegabytes(double bytes);

// Such as "0.51 to 0.64", or one number if the ends are the same.
std::string ShowRange(std::span<const double> values);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_SOURCE_CASE_H_
