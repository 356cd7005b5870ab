// Ours: the fuzz target for compressed files. A fuzzer cannot guess checksums,
// so each input is also tried as the content of the table of a good file, and
// as a document to compress.

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compress/compress.h"
#include "compress/compressed_document.h"
#include "compress/options.h"
#include "compress/own_markup.h"
#include "compress/structure_table.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/must.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/workload/workload.h"
#include "xmlcore/xpath/query.h"

namespace xylem::compress {
namespace {

const ScratchDirectory& Files() {
  static const ScratchDirectory files;
  return files;
}

absl::StatusOr<std::string> Compressed(std::string_view xml) {
  const Workload workload = {{Must(Query::Compile("//b")), 0.5}};
  const Options options = {.ancestors = AncestorShare::kBySize,
                           .small_bytes = 0,
                           .block_bytes = 900,
                           .stretch_bytes = 40,
                           .threads = 1};
  XYLEM_RETURN_IF_ERROR(
      Compress(XmlInMemory(xml), workload, Files().PathOf("out"), options)
          .status());
  return ReadWholeFile(Files().PathOf("out"));
}

std::string Sample() {
  return Cat("<r><a x='1'>", std::string(600, 't'), "<c><b>hot</b></c></a><d>",
             std::string(2000, 'u'), "</d><b/></r>");
}

size_t TableOffset(std::string_view file) {
  return file.find(Cat("<?", kTableTarget));
}

absl::StatusOr<std::string> Read(std::string_view file) {
  XYLEM_ASSIGN_OR_RETURN(const auto document,
                         CompressedDocument::Open(Files().Write("in", file)));
  PrintedAnswer(*document, "//b");
  return Restored(*document);
}

}  // namespace

}  // namespace xylem::compress

namespace xylem {

std::string FindFault(std::string_view input) {
  static const std::string good =
      Must(compress::Compressed(compress::Sample()));
  const size_t offset = compress::TableOffset(good);
  compress::Read(input).IgnoreError();
  compress::Read(
      Cat(good.substr(0, offset),
          compress::TableAsInstructions(input, compress::kNamespace, offset)))
      .IgnoreError();

  const absl::StatusOr<std::string> file = compress::Compressed(input);
  if (!file.ok())
    return CheckXml(Input::FromMemory(input)).ok() ? file.status().ToString()
                                                   : "";
  return compress::Read(*file).value_or("") == Normalized(input)
             ? ""
             : "it does not come back";
}

std::vector<std::string> StartingInputs() {
  const std::string file = Must(compress::Compressed(compress::Sample()));
  const auto opened =
      Must(RandomAccessFile::Open(compress::Files().PathOf("out")));
  return {file, file + "\n", compress::Sample(),
          compress::StructureTable::Find(*opened)->bytes};
}

}  // namespace xylem
