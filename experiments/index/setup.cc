#include "experiments/index/setup.h"

#include "experiments/data/datasets.h"
#include "experiments/data/inex.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/collection.h"

namespace xylem::experiments {

std::string Corpus::Title() const {
  return InMegabytes(static_cast<double>(bytes));
}

absl::StatusOr<std::vector<Corpus>> Corpora(const Experiment& experiment) {
  const Settings& settings = experiment.settings();
  if (!settings.input.empty()) {
    Corpus corpus;
    for (const absl::StatusOr<std::string>& file :
         ListDocuments(settings.input, [](const std::string& /*directory*/) {
           return false;
         }).files) {
      XYLEM_RETURN_IF_ERROR(file.status());
      XYLEM_ASSIGN_OR_RETURN(const Dataset dataset, UserDataset(*file));
      corpus.files.push_back(dataset.path);
      corpus.bytes += dataset.bytes;
    }
    return std::vector<Corpus>{corpus};
  }

  const uint64_t unit = experiment.ByScale(400, 40'000, 1'000'000);
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> volumes,
      InexVolumes(experiment.ByScale(20'000, 500'000, 4'000'000), 495 * unit,
                  settings.seed));
  std::vector<Corpus> corpora;
  Corpus corpus;
  for (const uint64_t size : {70, 213, 350, 495}) {
    // As near as whole volumes come.
    for (size_t next = corpus.files.size();
         next < volumes.size() &&
         (next == 0 || corpus.bytes + volumes[next].bytes / 2 <= size * unit);
         ++next) {
      corpus.files.push_back(volumes[next].path);
      corpus.bytes += volumes[next].bytes;
    }
    if (corpora.empty() || corpora.back().bytes < corpus.bytes)
      corpora.push_back(corpus);
  }
  return corpora;
}

index::Options AsPublished() {
  return {.phrase_words = 0,
          .labels = index::Labels::kPsp,
          .page_bytes = 8192,
          .memory_bytes = uint64_t{6} << 30};
}

absl::Status BuildIndex(const Corpus& corpus, const std::string& path,
                        const index::Options& options) {
  XYLEM_ASSIGN_OR_RETURN(const auto builder,
                         index::Builder::Create(path, options));
  for (const std::string& file : corpus.files) {
    XYLEM_ASSIGN_OR_RETURN(const auto reader, XmlFile(file)());
    XYLEM_RETURN_IF_ERROR(builder->Add(file, *reader));
  }
  return builder->Commit();
}

}  // namespace xylem::experiments
