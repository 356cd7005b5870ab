// Queries on a directory that Partition wrote: as in Nakao's section 5.4, or by
// our merging of streams.
//
//   auto document = partition::PartitionedDocument::Open("parts");
//   auto source = (*document)->NewSource();
//   (*source)->Run(*Query::Compile("//title"), printer);

#ifndef XYLEM_PARTITION_PARTITIONED_DOCUMENT_H_
#define XYLEM_PARTITION_PARTITIONED_DOCUMENT_H_

#include <cstdint>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "partition/slice.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"
#include "xmlcore/xpath/query.h"

namespace xylem::partition {

enum class Method : uint8_t {
  // Section 5.4, for the paths without predicates that it covers. Other queries
  // merge whole fragments as streams.
  kPublished,

  // Merges as streams, jumps over the stretches that a query does not need, and
  // parses the rest.
  kMerging,

  // The same, but results that are cut subtrees are copied without parsing.
  kCopying,
};

struct QueryOptions {
  Method method = Method::kCopying;

  // Builds a tree of all that is read, instead of streaming.
  bool builds_tree = false;

  ReaderOptions reader = {};
};

// A query opens only the files that it needs. One that is missing, edited or of
// another partition is an error that names it.
class PartitionedDocument : public Store {
 public:
  struct Seconds {
    double analysis = 0;
    double evaluation = 0;
    double integration = 0;
  };

  // Whether `directory` means to be a partition, even if its guide is missing.
  static bool Recognizes(const std::string& directory);

  static absl::StatusOr<std::unique_ptr<PartitionedDocument>> Open(
      const std::string& directory, const QueryOptions& options = {});

  // Divides the work of a query into at most `most` slices, for a sink that
  // wants `content`.
  virtual absl::StatusOr<Slicing> Divide(const Query& query, Content content,
                                         size_t most) const = 0;

  // For the query and the content that the slice was made for.
  virtual std::unique_ptr<Source> SourceOfSlice(const Slice& slice) const = 0;

  // Of the queries so far that ran as in section 5.4.
  virtual Seconds published_phases() const = 0;
};

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_PARTITIONED_DOCUMENT_H_
