// Partitioning by access frequency, from chapter 5 of Nakao, "Studies on
// Efficient Query Processing for XML Data Considering Access Bias".
//
//   auto workload = ReadWorkload(Input::FromMemory("0.5\t//title\n"));
//   partition::Partition(XmlFile("papers.xml"), *workload, "parts");
//   auto document = partition::PartitionedDocument::Open("parts");

#ifndef XYLEM_PARTITION_PARTITION_H_
#define XYLEM_PARTITION_PARTITION_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "partition/options.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/workload/workload.h"

namespace xylem::partition {

struct Report {
  uint64_t fragments = 0;
  uint64_t files = 0;
  uint64_t bytes = 0;  // Of those files and the guide.
  std::vector<std::string> warnings;
};

// Writes a directory of well-formed XML files and a guide to them. It appears
// whole or not at all, and replaces only an empty directory or a partition. The
// document is read at least twice, and never held in memory.
absl::StatusOr<Report> Partition(const ReaderFactory& document,
                                 const Workload& workload,
                                 const std::string& directory,
                                 const Options& options = {});

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_PARTITION_H_
