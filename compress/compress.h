// Partial compression by access frequency, from chapter 4 of Nakao, "Studies on
// Efficient Query Processing for XML Data Considering Access Bias".
//
//   auto workload = ReadWorkload(Input::FromMemory("0.5\t//title\n"));
//   compress::Compress(XmlFile("books.xml"), *workload, "small.xml");
//   auto document = compress::CompressedDocument::Open("small.xml");

#ifndef XYLEM_COMPRESS_COMPRESS_H_
#define XYLEM_COMPRESS_COMPRESS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compress/options.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/workload/workload.h"

namespace xylem::compress {

struct Report {
  uint64_t bytes = 0;  // Of the file.
  uint64_t blocks = 0;
  std::vector<std::string> warnings;
};

// Writes well-formed XML, in which the subtrees that `workload` rarely accesses
// are base64 text. The file appears whole or not at all. The document is read
// at least twice, and never held in memory.
absl::StatusOr<Report> Compress(const ReaderFactory& document,
                                const Workload& workload,
                                const std::string& output,
                                const Options& options = {});

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_COMPRESS_H_
