// Ours: the fuzz target for XBW stores.

#include <string>

#include "xbw/open_store.h"
#include "xbw/xbw_store.h"
#include "xmlcore/fuzz/forged_store.h"
#include "xmlcore/reader/reader.h"

namespace xylem {

FuzzedStore StoreToFuzz() {
  return {
      .format = {std::string(xbw::kKind)},
      .sample =
          "<r xmlns:p='u'><a x='1'>go<b>ld <a/></b><!--c--></a>"
          "<b>two</b><b/></r>",
      .queries = {"//b[contains(., 'ld')]/..", "count(//a)",
                  "//a/following::b"},
      .write =
          [](Reader& reader, const std::string& path) {
            return xbw::Build(reader, path, {.level = 1, .threads = 1});
          },
      .open =
          [](const std::string& path) { return xbw::XbwStore::Open(path); }};
}

}  // namespace xylem
