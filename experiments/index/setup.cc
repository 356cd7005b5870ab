#include "experiments/index/setup.h"

#include <filesystem>
#include <set>
#include <system_error>
#include <utility>

#include "experiments/data/datasets.h"
#include "experiments/data/inex.h"
#include "experiments/harness/source_case.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/collection.h"

namespace xylem::experiments {
namespace {

absl::StatusOr<Corpus> FilesOf(const std::string& path) {
  Corpus corpus;
  for (const absl::StatusOr<std::string>& file :
       ListDocuments(path, [](const std::string& /*directory*/) {
         return false;
       }).files) {
    XYLEM_RETURN_IF_ERROR(file.status());
    XYLEM_ASSIGN_OR_RETURN(const Dataset dataset, UserDataset(*file));
    corpus.Add(dataset);
  }
  return corpus;
}

absl::StatusOr<std::vector<Corpus>> Generated(
    const Experiment& experiment, const std::vector<uint64_t>& sizes,
    uint64_t seed, uint64_t phrase_gap) {
  const uint64_t unit = experiment.ByScale(400, 25'000, 1'000'000);
  XYLEM_ASSIGN_OR_RETURN(
      const std::vector<Dataset> volumes,
      InexVolumes(experiment.ByScale(20'000, 330'000, 4'000'000),
                  sizes.back() * unit, seed, phrase_gap));
  std::vector<Corpus> corpora;
  Corpus corpus;
  for (const uint64_t size : sizes) {
    // As near as whole volumes come.
    for (size_t next = corpus.files.size();
         next < volumes.size() &&
         (next == 0 || corpus.bytes + volumes[next].bytes / 2 <= size * unit);
         ++next)
      corpus.Add(volumes[next]);
    if (corpora.empty() || corpora.back().bytes < corpus.bytes)
      corpora.push_back(corpus);
  }
  return corpora;
}

}  // namespace

std::string Corpus::Title() const {
  return InMegabytes(static_cast<double>(bytes));
}

absl::StatusOr<std::vector<Corpus>> Corpora(const Experiment& experiment) {
  const Settings& settings = experiment.settings();
  if (settings.input.empty())
    return Generated(experiment, {70, 213, 350, 495}, settings.seed,
                     kUsualPhraseGap);
  XYLEM_ASSIGN_OR_RETURN(Corpus corpus, FilesOf(settings.input));
  return std::vector{std::move(corpus)};
}

absl::StatusOr<Corpus> SmallestCorpus(const Experiment& experiment,
                                      uint64_t seed, uint64_t phrase_gap) {
  XYLEM_ASSIGN_OR_RETURN(const std::vector<Corpus> corpora,
                         Generated(experiment, {70}, seed, phrase_gap));
  return corpora[0];
}

absl::StatusOr<Corpus> RealCorpus(uint64_t bytes) {
  namespace fs = std::filesystem;
  std::set<std::string> pages;
  std::error_code error;
  for (const auto& package : fs::directory_iterator("/usr/share/doc", error)) {
    if (!pages.empty() ||
        !package.path().filename().native().starts_with("postgresql-doc-"))
      continue;
    for (const auto& page :
         fs::directory_iterator(package.path() / "html", error)) {
      if (page.path().extension() == ".html") pages.insert(page.path());
    }
  }

  Corpus corpus;
  for (const std::string& page : pages) {
    if (corpus.bytes >= bytes) break;
    XYLEM_ASSIGN_OR_RETURN(const Dataset dataset, UserDataset(page));
    corpus.Add(dataset);
  }
  return corpus;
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
