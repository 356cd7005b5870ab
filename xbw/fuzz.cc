// Ours: the fuzz target for XBW stores.

#include <string>

#include "xbw/archive/archive.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/fuzz/forged_store.h"
#include "xmlcore/reader/reader.h"

namespace xylem {

FuzzedStore StoreToFuzz() {
  std::string sample = "<r xmlns:p='u'>";
  for (int i = 0; i < 60; ++i) {
    sample += Cat("<a x='", i * i, ".5' y='c0ffee", 10 + i,
                  "'>go<b>ld <a/></b><!--c--></a><b>item ", i, "</b>",
                  i % 3 == 0 ? Cat("<c>item ", i, "</c>") : "<b/>");
  }
  return {.format = xbw::ArchiveFormat(),
          .sample = sample + "</r>",
          .queries = {"//b[contains(., 'ld')]/..", "count(//a)",
                      "//a/following::b"},
          .write =
              [](Reader& reader, const std::string& path) {
                return xbw::Build(
                    reader, path,
                    {.block_bytes = 6000, .level = 1, .threads = 1});
              },
          .open =
              [](const std::string& path) {
                return xbw::XbwStore::Open(path, {.threads = 2});
              },
          .has_zstd_blocks = true};
}

}  // namespace xylem
