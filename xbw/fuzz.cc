// XBW stores. Each input is tried as one block of a good store, and as a
// document.

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xbw/open_store.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/fuzz/forged_store.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/testing/stores.h"

namespace xylem::xbw {
namespace {

constexpr std::string_view kSample =
    "<r xmlns:p='u'><a x='1'>go<b>ld <a/></b><!--c--></a><b>two</b><b/></r>";

const ScratchDirectory& Files() {
  static const ScratchDirectory files;
  return files;
}

absl::Status Write(std::string_view xml, const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader, XmlInMemory(xml)());
  return Build(*reader, path, {.level = 1, .threads = 1});
}

const std::string& Good() {
  static const std::string path = Files().PathOf("good");
  static const absl::Status written = Write(kSample, path);
  Must(written);
  return path;
}

absl::StatusOr<std::string> Read(const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(const auto store, XbwStore::Open(path));
  for (const std::string_view xpath :
       {"//b[contains(., 'ld')]/..", "count(//a)", "//a/following::b"})
    PrintedAnswer(*store, xpath);
  return Restored(*store);
}

}  // namespace

}  // namespace xylem::xbw

namespace xylem {

std::string FindFault(std::string_view input) {
  const std::string path = xbw::Files().PathOf("other");
  ForgeStore(xbw::Good(), {std::string(xbw::kKind)}, input, path);
  xbw::Read(path).IgnoreError();

  if (!xbw::Write(input, path).ok()) return "";
  return xbw::Read(path).value_or("") == Normalized(input)
             ? ""
             : "it does not come back";
}

std::vector<std::string> StartingInputs() {
  std::vector<std::string> inputs =
      InputsForForging(xbw::Good(), {std::string(xbw::kKind)});
  inputs.emplace_back(xbw::kSample);
  return inputs;
}

}  // namespace xylem
