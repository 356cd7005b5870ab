#include "experiments/compare/contenders.h"

#include "absl/strings/str_join.h"
#include "experiments/peers/basex.h"
#include "techniques/setup.h"
#include "techniques/techniques.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/workload/workload.h"

namespace xylem::experiments {
namespace {

Contender Ours(Experiment& experiment, const Subject& subject,
               const Technique& technique, const std::string& document) {
  const Setup setup = {technique, document, subject.workload_file,
                       experiment.ScratchPath()};
  const auto for_one = [setup](const std::string& query) {
    return setup.QueryArguments(
        std::vector<std::string>{"--text", "--", query});
  };

  Contender contender = {.name = Cat("Xylem, ", technique.name),
                         .program = "cli/xylem",
                         .product = setup.product,
                         .files = setup.Files()};
  if (technique.kind == Technique::Kind::kStore)
    contender.building = {setup.BuildArguments()};
  if (technique.kind == Technique::Kind::kCache) {
    for (const WorkloadQuery& entry : subject.workload)
      contender.building.push_back(for_one(entry.query.text()));
  }
  contender.asking = [setup, for_one, list = experiment.ScratchPath()](
                         const std::vector<std::string>& queries)
      -> absl::StatusOr<std::vector<std::string>> {
    if (queries.size() == 1) return for_one(queries[0]);
    XYLEM_RETURN_IF_ERROR(
        WriteFileAtomically(list, absl::StrJoin(queries, "\n")));
    return setup.QueryArguments(
        std::vector<std::string>{"--text", "--queries", list});
  };
  return contender;
}

Contender Library(const std::string& name, const std::string& document) {
  const auto asking = [document](std::vector<std::string> words) {
    words.insert(words.begin(), {"text", "", document});
    return words;
  };
  return {.name = name,
          .program = "experiments/peers/run_" + name,
          .asking = asking,
          .files = {document},
          .is_peer = true};
}

absl::StatusOr<Contender> Database(Experiment& experiment,
                                   const std::string& document) {
  XYLEM_ASSIGN_OR_RETURN(const BaseX basex,
                         BaseX::Prepare(experiment.ScratchPath(), document));
  return Contender{.name = "BaseX",
                   .program = BaseX::kLauncher,
                   .building = {basex.BuildArguments(
                       {"SET CHOP false"})},  // XPath keeps white space.
                   .product = basex.database(),
                   .asking =
                       [basex](const std::vector<std::string>& queries) {
                         return basex.QueryArguments(queries);
                       },
                   .files = {basex.database()},
                   .is_peer = true};
}

}  // namespace

absl::StatusOr<std::vector<Contender>> ContendersFor(Experiment& experiment,
                                                     const Subject& subject) {
  const std::string& document = subject.dataset.path;
  std::vector<Contender> contenders;
  for (const Technique& technique : Techniques()) {
    const std::string& input =
        technique.kind == Technique::Kind::kView ? subject.binary : document;
    if (!input.empty())
      contenders.push_back(Ours(experiment, subject, technique, input));
  }

  contenders.push_back(Library("pugixml", document));
  contenders.push_back(Library("libxml2", document));
  if (experiment.settings().scale == Scale::kPaper && BaseX::IsInstalled()) {
    XYLEM_ASSIGN_OR_RETURN(contenders.emplace_back(),
                           Database(experiment, document));
  }
  return contenders;
}

}  // namespace xylem::experiments
