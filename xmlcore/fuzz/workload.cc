// Workloads and files of queries.

#include "xmlcore/workload/workload.h"

#include "xmlcore/base/strings.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/testing/files.h"

namespace xylem {

std::string FindFault(std::string_view input) {
  const auto queries = ReadQueries(Input::FromMemory(input, "file"));
  const auto workload = ReadWorkload(Input::FromMemory(input, "file"));
  for (const absl::Status& status : {queries.status(), workload.status()}) {
    if (!status.ok() && !FromAbsl(status.message()).starts_with("file:"))
      return Cat("no place in ", status.message());
  }
  if (!workload.ok()) return "";

  double total = 0;
  for (const WorkloadQuery& entry : *workload) total += entry.frequency;
  return total > 0 && total < 1.001 ? ""
                                    : Cat("the frequencies add up to ", total);
}

std::vector<std::string> StartingInputs() {
  return {
      "frequency\txpath\r\n0,5\t//a\r\n# note\r\n1.250\t\"/b[. = \"\"x\"\"]\"",
      "30 % /a\n70%;/b", "//a\n//a\nQ1 /b",
      Encoded("\uFEFF12\t/ä\n", "UTF-16LE")};
}

}  // namespace xylem
