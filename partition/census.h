// Nakao, section 5.2 and Figure 5.4: the strong DataGuide, with the sizes that
// Table 5.3 needs. This is the first pass over the document.

#ifndef XYLEM_PARTITION_CENSUS_H_
#define XYLEM_PARTITION_CENSUS_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "partition/options.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/xpath/query.h"

namespace xylem::partition {

struct PartSize {
  uint64_t bytes = 0;
  uint64_t events = 0;
  uint64_t nodes = 0;

  uint64_t In(Measure measure) const {
    if (measure == Measure::kBytes) return bytes;
    return measure == Measure::kEvents ? events : nodes;
  }
};

// The namespace declarations on the elements of one path.
struct Declarations {
  std::string xml;    // Those of the first.
  bool vary = false;  // Not all have the same.

  bool any() const { return vary || !xml.empty(); }
};

struct Census {
  Guide guide;

  // By part. An attribute stays with its element, and counts among its tags.
  std::vector<PartSize> sizes;

  // By path.
  std::vector<uint64_t> largest_subtree;
  std::vector<Declarations> declarations;

  std::string prefix;  // For our own elements.
};

// Takes all the events of a new reader.
absl::StatusOr<Census> TakeCensus(Reader& reader);

// The parts that bound `queries` need, when all other ancestors are made up
// from their paths. Declarations that vary cannot be made up.
std::vector<uint8_t> PartsFor(std::span<const Query> queries, Content content,
                              const Guide& guide,
                              const std::vector<Declarations>& declarations);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_CENSUS_H_
