// Compares a technique's answers with the plain document's. It needs no
// GoogleTest, so fuzz targets use it too.

#ifndef XYLEM_XMLCORE_TESTING_FIRST_DIFFERENCE_H_
#define XYLEM_XMLCORE_TESTING_FIRST_DIFFERENCE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"

namespace xylem {

struct Subject {
  std::string xml;

  // Those that will be asked. A technique may make a workload of some.
  std::vector<Query> queries;

  // For the technique's own random settings.
  uint64_t seed = 0;
};

// Called for each query and format, since a source may be good for one run.
using SourceOpener = std::function<absl::StatusOr<std::unique_ptr<Source>>()>;

struct TestedTechnique {
  std::string name;

  // The subject outlives the opener.
  std::function<SourceOpener(const Subject&)> build;
};

// What `xylem query` would print, or the error.
std::string PrintedAnswer(
    Source& source, const Query& query,
    ResultPrinter::Format format = ResultPrinter::Format::kXml);

// Describes the first answer that differs from the plain document's; else "".
std::string FirstDifference(const TestedTechnique& technique,
                            const Subject& subject);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_FIRST_DIFFERENCE_H_
