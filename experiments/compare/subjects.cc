#include "experiments/compare/subjects.h"

#include <algorithm>
#include <set>
#include <string_view>

#include "absl/status/status.h"
#include "experiments/binview/bitmaps.h"
#include "experiments/harness/source_case.h"
#include "experiments/partition/setup.h"
#include "techniques/draw.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/xpath/value.h"

namespace xylem::experiments {
namespace {

constexpr std::string_view kBitmapQueries =
    "width\t/bitmap/bmpinfo/img-width\n"
    "one pixel\t/bitmap/image/pixel[5000]/red\n"
    "count\tcount(/bitmap/image/pixel[red >= 128])\n"
    "search\t/bitmap/image/pixel[red = 255 and green < 16]/blue\n";

// Of the user's workload, as `xylem advise` draws them.
constexpr size_t kMostQueries = 12;

absl::Status SetWorkload(Experiment& experiment, const Workload& workload,
                         Subject& subject) {
  subject.workload =
      Representatives(workload, std::max(kMostQueries, subject.labels.size()));
  std::string text;
  for (const auto& [query, frequency] : workload)
    text += Cat(FormatNumber(frequency), "\t", query.text(), "\n");
  for (size_t i = subject.labels.size(); i < subject.workload.size(); ++i)
    subject.labels.push_back(subject.workload[i].query.text());
  subject.workload_file = experiment.ScratchPath();
  return WriteFileAtomically(subject.workload_file, text);
}

// The queries with these labels, or else all, equally often.
absl::StatusOr<Subject> WithQueries(Experiment& experiment, Subject subject,
                                    std::string_view queries,
                                    const std::set<std::string>& labels = {}) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<LabelledQuery> all,
                         QueriesOr(experiment, queries));
  Workload workload;
  for (const auto& [label, query] : all) {
    if (experiment.settings().queries.empty() && !labels.empty() &&
        !labels.contains(label))
      continue;
    subject.labels.push_back(label);
    workload.push_back({query});
  }
  for (WorkloadQuery& entry : workload)
    entry.frequency = 1 / static_cast<double>(workload.size());
  XYLEM_RETURN_IF_ERROR(SetWorkload(experiment, workload, subject));
  return subject;
}

absl::StatusOr<Subject> WithWorkload(Experiment& experiment, Subject subject,
                                     std::string_view text) {
  XYLEM_ASSIGN_OR_RETURN(const Workload workload, WorkloadOr(experiment, text));
  XYLEM_RETURN_IF_ERROR(SetWorkload(experiment, workload, subject));
  return subject;
}

}  // namespace

absl::StatusOr<Subject> XPathMarkSubject(Experiment& experiment,
                                         double factor) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Dataset> datasets,
                         experiment.XMarks({factor}));
  const Dataset& dataset = datasets[0];
  const Settings& settings = experiment.settings();
  if (!settings.workload.empty())
    return WithWorkload(experiment, {"yours", dataset.Title(), dataset}, "");
  return WithQueries(
      experiment,
      {"xpathmark",
       Cat(dataset.Title(), settings.queries.empty() ? ", with XPathMark" : ""),
       dataset},
      dataset.queries, {"A1", "B1", "C1", "D1", "E2", "T1", "T2", "T3"});
}

absl::StatusOr<std::vector<Subject>> AllSubjects(Experiment& experiment) {
  const Settings& settings = experiment.settings();
  std::vector<Subject> subjects;
  XYLEM_ASSIGN_OR_RETURN(
      subjects.emplace_back(),
      XPathMarkSubject(experiment, experiment.ByScale(0.002, 0.1, 1.0)));
  if (!settings.input.empty() || !settings.workload.empty() ||
      !settings.queries.empty())
    return subjects;

  const Dataset xmark = subjects[0].dataset;
  XYLEM_ASSIGN_OR_RETURN(
      subjects.emplace_back(),
      WithWorkload(
          experiment,
          {"nakao", Cat(xmark.Title(), ", with Nakao's Table 5.5"), xmark},
          kTable55));

  if (settings.scale != Scale::kTest) {
    // K10 is left out, as neither pugixml nor libxml2 finishes it.
    XYLEM_ASSIGN_OR_RETURN(const Dataset kanjidic, Kanjidic());
    XYLEM_ASSIGN_OR_RETURN(
        subjects.emplace_back(),
        WithQueries(experiment, {"kanjidic", kanjidic.Title(), kanjidic},
                    kanjidic.queries,
                    {"K1", "K2", "K3", "K4", "K5", "K6", "K7", "K8", "K9"}));
  }

  XYLEM_ASSIGN_OR_RETURN(
      const Bitmap bitmap,
      GeneratedBitmap(24, experiment.ByScale(20'000, 260'000, 780'000),
                      settings.seed));
  const std::string title =
      Cat("a bitmap, as ", InMegabytes(static_cast<double>(bitmap.xml.bytes)),
          " of XML");
  XYLEM_ASSIGN_OR_RETURN(
      subjects.emplace_back(),
      WithQueries(experiment, {"bitmap", title, bitmap.xml, bitmap.binary.path},
                  kBitmapQueries));
  return subjects;
}

}  // namespace xylem::experiments
