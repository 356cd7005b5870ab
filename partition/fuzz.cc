// Ours: the fuzz target for partitions. A fuzzer cannot guess checksums, so
// each input is tried as the content of the guide of a good partition, as a
// stretch, and as a document.

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "partition/catalog.h"
#include "partition/fragment_reader.h"
#include "partition/partition.h"
#include "partition/partitioned_document.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/must.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/query.h"

namespace xylem::partition {
namespace {

constexpr std::string_view kSample =
    "<r xmlns:p='u'><a x='1'>t<b><c>u</c></b><!--c--></a><b/></r>";

const ScratchDirectory& Files() {
  static const ScratchDirectory files;
  return files;
}

absl::Status Write(std::string_view xml, std::string_view name) {
  const Workload workload = {{Must(Query::Compile("//c")), 0.5},
                             {Must(Query::Compile("//b")), 0.4}};
  return Partition(XmlInMemory(xml), workload, Files().PathOf(name),
                   {.files = 2, .stretch_bytes = 20})
      .status();
}

absl::StatusOr<std::string> Read(std::string_view name) {
  for (const Method method : {Method::kPublished, Method::kCopying}) {
    XYLEM_ASSIGN_OR_RETURN(
        const auto document,
        PartitionedDocument::Open(Files().PathOf(name), {method}));
    PrintedAnswer(*document, "//b");
  }
  return Restored(*Must(PartitionedDocument::Open(Files().PathOf(name))));
}

const Catalog& GoodCatalog() {
  static const std::unique_ptr<Catalog> catalog = [] {
    Must(Write(kSample, "good"));
    Must(Write(kSample, "forged"));
    return Must(Catalog::Open(Files().PathOf("good")));
  }();
  return *catalog;
}

}  // namespace

}  // namespace xylem::partition

namespace xylem {

std::string FindFault(std::string_view input) {
  std::vector<partition::Segment> segments;
  Split(input, partition::GoodCatalog().stretches[0], partition::GoodCatalog(),
        segments);

  const auto guide = Must(StoreWriter::Create(
      partition::Files().PathOf(Cat("forged/", partition::kGuideFile)),
      {std::string(partition::kGuideKind), 1}));
  guide->Add(input);
  Must(guide->Commit());
  partition::Read("forged").IgnoreError();

  if (!CheckXml(Input::FromMemory(input)).ok()) return "";
  Must(partition::Write(input, "own"));
  return partition::Read("own").value_or("") == Normalized(input)
             ? ""
             : "it does not come back";
}

std::vector<std::string> StartingInputs() {
  const partition::Catalog& good = partition::GoodCatalog();
  return {std::string(partition::kSample),
          std::string(Must(good.store->Block(0))),
          Must(ReadWholeFile(good.PathOfFile(0)))};
}

}  // namespace xylem
