// Nakao, section 5.3.2: cutting the document into its fragments.

#ifndef XYLEM_PARTITION_CUTTER_H_
#define XYLEM_PARTITION_CUTTER_H_

#include <cstdint>
#include <vector>

#include "absl/status/status.h"
#include "partition/file_plan.h"
#include "partition/fragment_writer.h"
#include "partition/options.h"
#include "xmlcore/reader/reader.h"

namespace xylem::partition {

// The second pass: sends each event to its fragment, and marks
// both ends of each cut edge. The destination's catalog has all but its files
// and stretches, which this adds.
absl::Status CutDocument(Reader& reader, const Plan& plan,
                         const std::vector<uint64_t>& largest_subtree,
                         const Options& options,
                         FragmentWriter::Destination& destination);

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_CUTTER_H_
