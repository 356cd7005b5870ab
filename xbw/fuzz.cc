#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "xbw/open_store.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/fuzz/forged_store.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/reader/reader_factory.h"

namespace xylem {
namespace {

absl::Status WriteXbw(std::string_view xml, const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader, XmlInMemory(xml)());
  return xbw::Build(*reader, path, {.level = 1, .threads = 1});
}

const StoreFuzzer& Fuzzer() {
  static const StoreFuzzer fuzzer(
      {.format = {std::string(xbw::kKind)},
       .sample = "<r xmlns:p='u'><a x='1'>go<b>ld <a/></b><!--c--></a>"
                 "<b>two</b><b/></r>",
       .queries = {"//b[contains(., 'ld')]/..", "count(//a)",
                   "//a/following::b"},
       .write = WriteXbw,
       .open = [](const std::string& path) {
         return xbw::XbwStore::Open(path);
       }});
  return fuzzer;
}

}  // namespace

std::string FindFault(std::string_view input) {
  return Fuzzer().FindFault(input);
}

std::vector<std::string> StartingInputs() { return Fuzzer().StartingInputs(); }

}  // namespace xylem
