// Ours: the fuzz target for indexes.

#include <string>

#include "absl/status/status.h"
#include "index/builder.h"
#include "index/formats.h"
#include "index/index_store.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/fuzz/forged_store.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

absl::Status WriteIndex(Reader& reader, const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(
      const auto builder,
      index::Builder::Create(
          path, {.page_bytes = 32, .memory_bytes = 1 << 20, .threads = 1}));
  XYLEM_RETURN_IF_ERROR(builder->Add("x", reader));
  return builder->Commit();
}

}  // namespace

FuzzedStore StoreToFuzz() {
  return {
      .format = index::VolumeFormat(),
      .sample = Cat("<r xmlns:p='u'>",
                    Repeated("<a x='one two'>go<b>ld <c>ring</c></b>"
                             "<!--c--></a><b>two, one</b><b/>",
                             14),
                    "<c>", Repeated("a long text ", 600), "</c></r>"),
      .queries = {"//b[contains(., 'old r')]/..",
                  "//*[contains-phrase(.//@x, 'one two')]//c",
                  "//c/following::b/preceding::*", "//node()/ancestor::*[1]",
                  "//*[lang('x') or b[last()] = following-sibling::*]",
                  "sum(//a/@x)"},
      .write = WriteIndex,
      .open = [](const std::string& path) {
        return index::IndexStore::Open(path);
      }};
}

}  // namespace xylem
