// Ours: puts fragments together again as one stream, on which any query can
// run. It takes the place of the thesis's join in memory (section 5.4.2).

#ifndef XYLEM_PARTITION_STREAM_INTEGRATION_H_
#define XYLEM_PARTITION_STREAM_INTEGRATION_H_

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "partition/catalog.h"
#include "partition/slice.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/stored_xml.h"
#include "xmlcore/source/source.h"
#include "xmlcore/store/guide.h"

namespace xylem::partition {

struct ReadingPlan {
  std::vector<uint8_t> parts;      // That are needed.
  std::vector<uint8_t> stretches;  // That are read.
  Slice slice = {};                // What they have outside it is dropped.
};

// Without `jumps`, it reads all of each fragment that has any of `parts`.
ReadingPlan PlanReading(const Catalog& catalog, std::vector<uint8_t> parts,
                        bool jumps);

// A document that has all the needed parts in their places. Where something
// between two segments is left unread, the elements that lead from one to the
// other are made up from their paths.
XmlPieces Integrate(const Catalog& catalog, const ReadingPlan& plan,
                    int threads, std::shared_ptr<InputInfo> info);

// Whether the elements of the flagged paths can be had without parsing: each is
// the top of a cut, none lies inside another, and none inherits a declaration
// but from the root element.
bool CanCopy(const Catalog& catalog, const std::vector<uint8_t>& paths);

// Gives their bytes to a sink that takes XML. The checksums vouch for them.
absl::Status CopyElements(const Catalog& catalog,
                          const std::vector<uint8_t>& paths,
                          const ReadingPlan& plan, int threads,
                          std::shared_ptr<InputInfo> info, ResultSink& sink);

// The root element's declarations, as TreeWriter gives them to an element.
std::string DeclarationsFromRoot(const Guide& guide);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_STREAM_INTEGRATION_H_
