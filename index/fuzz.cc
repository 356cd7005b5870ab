// Indexes. Each input is tried as one block of a good index, and as a document.

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "index/builder.h"
#include "index/index_store.h"
#include "index/layout.h"
#include "xmlcore/base/status.h"
#include "xmlcore/fuzz/forged_store.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/testing/stores.h"

namespace xylem::index {
namespace {

constexpr std::string_view kSample =
    "<r xmlns:p='u'><a x='one two'>go<b>ld <c>ring</c></b><!--c--></a><b>two, "
    "one</b><b/></r>";

const ScratchDirectory& Files() {
  static const ScratchDirectory files;
  return files;
}

absl::Status Write(std::string_view xml, const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(
      const auto builder,
      Builder::Create(path,
                      {.phrase_words = 2, .page_bytes = 64, .threads = 1}));
  XYLEM_ASSIGN_OR_RETURN(const auto reader, XmlInMemory(xml)());
  XYLEM_RETURN_IF_ERROR(builder->Add("x", *reader));
  return builder->Commit();
}

const std::string& Good() {
  static const std::string path = Files().PathOf("good");
  static const absl::Status written = Write(kSample, path);
  Must(written);
  return path;
}

absl::StatusOr<std::string> Read(const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(const auto store, IndexStore::Open(path));
  for (const std::string_view xpath :
       {"//b[contains(., 'old r')]/..",
        "//*[contains-phrase(.//@x, 'one two')]//c",
        "//c/following::b/preceding::*"})
    PrintedAnswer(*store, xpath);
  return Restored(*store);
}

}  // namespace

}  // namespace xylem::index

namespace xylem {

std::string FindFault(std::string_view input) {
  const std::string path = index::Files().PathOf("other");
  ForgeStore(index::Good(), {std::string(index::kKind)}, input, path);
  index::Read(path).IgnoreError();

  if (!index::Write(input, path).ok()) return "";
  return index::Read(path).value_or("") == Normalized(input)
             ? ""
             : "it does not come back";
}

std::vector<std::string> StartingInputs() {
  std::vector<std::string> inputs =
      InputsForForging(index::Good(), {std::string(index::kKind)});
  inputs.emplace_back(index::kSample);
  return inputs;
}

}  // namespace xylem
