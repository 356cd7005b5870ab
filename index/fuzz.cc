// Ours: the fuzz target for indexes.

#include <string>

#include "absl/status/status.h"
#include "index/builder.h"
#include "index/index_store.h"
#include "index/layout.h"
#include "xmlcore/base/status.h"
#include "xmlcore/fuzz/forged_store.h"
#include "xmlcore/reader/reader.h"

namespace xylem {
namespace {

absl::Status WriteIndex(Reader& reader, const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(
      const auto builder,
      index::Builder::Create(
          path, {.phrase_words = 2, .page_bytes = 64, .threads = 1}));
  XYLEM_RETURN_IF_ERROR(builder->Add("x", reader));
  return builder->Commit();
}

}  // namespace

FuzzedStore StoreToFuzz() {
  return {.format = {std::string(index::kKind)},
          .sample =
              "<r xmlns:p='u'><a x='one two'>go<b>ld <c>ring</c></b>"
              "<!--c--></a><b>two, one</b><b/></r>",
          .queries = {"//b[contains(., 'old r')]/..",
                      "//*[contains-phrase(.//@x, 'one two')]//c",
                      "//c/following::b/preceding::*"},
          .write = WriteIndex,
          .open = [](const std::string& path) {
            return index::IndexStore::Open(path);
          }};
}

}  // namespace xylem
