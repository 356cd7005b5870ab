#include "experiments/harness/source_case.h"

#include <algorithm>
#include <utility>

#include "experiments/data/datasets.h"
#include "experiments/harness/results.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/xpath/value.h"

namespace xylem::experiments {
namespace {

absl::Status Print(Source& source, const Query& query,
                   ResultPrinter::Format format, Output::Drain drain) {
  Output output(std::move(drain));
  ResultPrinter printer(output, format);
  XYLEM_RETURN_IF_ERROR(source.Run(query, printer));
  printer.Finish();
  return output.Flush();
}

absl::StatusOr<std::string> PrintedByPlainFile(const std::string& path,
                                               const Query& query,
                                               bool counts) {
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  XYLEM_ASSIGN_OR_RETURN(const auto source, XmlSource::Open(std::move(input)));
  const bool as_count = counts && query.type() == Type::kNodeSet;
  XYLEM_ASSIGN_OR_RETURN(const std::string printed,
                         Printed(*source, query,
                                 as_count ? ResultPrinter::Format::kCount
                                          : ResultPrinter::Format::kXml));
  return std::string(TrimSpace(printed));
}

absl::StatusOr<Input> FileOr(const std::string& path, std::string_view text) {
  return path.empty() ? Input::FromMemory(text) : Input::Open(path);
}

}  // namespace

WithSource OnPlainFile(std::string path, const XmlSource::Options& options) {
  return [path = std::move(path), options](const auto& query,
                                           Sample& /*sample*/) -> absl::Status {
    XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
    XYLEM_ASSIGN_OR_RETURN(const auto source,
                           XmlSource::Open(std::move(input), options));
    return query(*source);
  };
}

absl::StatusOr<std::string> Printed(Source& source, const Query& query,
                                    ResultPrinter::Format format) {
  std::string printed;
  XYLEM_RETURN_IF_ERROR(
      Print(source, query, format, [&](std::string_view bytes) {
        printed += bytes;
        return absl::OkStatus();
      }));
  return printed;
}

absl::StatusOr<std::string> PrintedFingerprint(Source& source,
                                               const Query& query,
                                               ResultPrinter::Format format) {
  XYLEM_ASSIGN_OR_RETURN(const std::string printed,
                         Printed(source, query, format));
  return Fingerprint(printed);
}

absl::StatusOr<std::string> PlainFingerprint(const std::string& path,
                                             const Query& query) {
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  XYLEM_ASSIGN_OR_RETURN(const auto source, XmlSource::Open(std::move(input)));
  return PrintedFingerprint(*source, query);
}

Case SourceCase(Key key, const WithSource& with_source, const Query& query,
                std::string expected) {
  const auto measure = [with_source,
                        query](bool checks) -> absl::StatusOr<Sample> {
    Sample sample;
    const auto run = [&](Source& source) -> absl::Status {
      if (!checks)
        return Print(
            source, query, ResultPrinter::Format::kXml,
            [](std::string_view /*bytes*/) { return absl::OkStatus(); });
      XYLEM_ASSIGN_OR_RETURN(sample.answer, PrintedFingerprint(source, query));
      return absl::OkStatus();
    };
    absl::Status status;
    sample.seconds = SecondsOf([&] { status = with_source(run, sample); });
    XYLEM_RETURN_IF_ERROR(status);
    return sample;
  };
  return {std::move(key), [measure] { return measure(false); },
          std::move(expected), [measure] { return measure(true); }};
}

absl::StatusOr<Case> CommandCase(Experiment& experiment, Key key,
                                 const Dataset& dataset,
                                 const std::string& store, const Query& query,
                                 bool counts) {
  XYLEM_ASSIGN_OR_RETURN(std::string expected,
                         PrintedByPlainFile(dataset.path, query, counts));
  std::vector<std::string> arguments = {"query", "--", query.text(), store};
  if (counts && query.type() == Type::kNodeSet)
    arguments.insert(arguments.begin() + 1, "--count");
  return Case{std::move(key),
              [&experiment, arguments] {
                return experiment.RunProcess("cli/xylem", arguments);
              },
              std::move(expected)};
}

absl::StatusOr<Case> PugixmlCase(Experiment& experiment, Key key,
                                 const Dataset& dataset, const Query& query) {
  XYLEM_ASSIGN_OR_RETURN(std::string expected,
                         PrintedByPlainFile(dataset.path, query, true));
  const std::vector<std::string> arguments = {"query", "", dataset.path,
                                              query.text()};
  return Case{std::move(key),
              [&experiment, arguments] {
                return experiment.RunProcess("experiments/peers/run_pugixml",
                                             arguments);
              },
              std::move(expected)};
}

absl::StatusOr<Workload> WorkloadOr(const Experiment& experiment,
                                    std::string_view text) {
  XYLEM_ASSIGN_OR_RETURN(Input input,
                         FileOr(experiment.settings().workload, text));
  return ReadWorkload(std::move(input));
}

absl::StatusOr<std::vector<LabelledQuery>> QueriesOr(
    const Experiment& experiment, std::string_view text) {
  XYLEM_ASSIGN_OR_RETURN(Input input,
                         FileOr(experiment.settings().queries, text));
  return ReadQueries(std::move(input));
}

std::string InMegabytes(double bytes) {
  return Cat(Rounded(bytes / 1e6), " MB");
}

std::string ShowRange(std::span<const double> values) {
  if (values.empty()) return "";
  const std::string least = Rounded(std::ranges::min(values));
  const std::string most = Rounded(std::ranges::max(values));
  return least == most ? least : Cat(least, " to ", most);
}

}  // namespace xylem::experiments
