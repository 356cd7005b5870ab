// What a store knows of a document without reading it.

#ifndef XYLEM_XMLCORE_STORE_GUIDE_H_
#define XYLEM_XMLCORE_STORE_GUIDE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "xmlcore/base/arena.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem {

struct Guide {
  std::shared_ptr<const NameTable> names;
  PathSummary summary;
  std::string doctype;
  IdAttributes id_attributes;
  std::vector<NamespaceBinding> root_declarations;
  Arena uris;  // Of those.

  // All but the summary, which the caller fills by WalkPaths.
  static Guide Of(const Reader& reader);

  void AppendTo(std::string& bytes) const;
  static Guide From(ByteCursor& cursor);
};

void PutNames(std::string& bytes, const NameTable& names);
std::shared_ptr<NameTable> TakeNames(ByteCursor& cursor);

// A record for each path; or a string for each field, which compresses better.
enum class SummaryForm : uint8_t { kRows, kColumns };

void PutSummary(std::string& bytes, const PathSummary& summary,
                SummaryForm form = SummaryForm::kRows);
PathSummary TakeSummary(ByteCursor& cursor, NameTable& names, KindSet kinds,
                        size_t variants, SummaryForm form = SummaryForm::kRows);

void PutBindings(std::string& bytes,
                 std::span<const NamespaceBinding> bindings);
std::vector<NamespaceBinding> TakeBindings(ByteCursor& cursor,
                                           const NameTable& names, Arena& uris);

void PutIdAttributes(std::string& bytes, const IdAttributes& attributes);
IdAttributes TakeIdAttributes(ByteCursor& cursor);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_GUIDE_H_
