#ifndef XYLEM_XMLCORE_DTD_DTD_PARSER_H_
#define XYLEM_XMLCORE_DTD_DTD_PARSER_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/dtd/dtd.h"
#include "xmlcore/dtd/dtd_scanner.h"

namespace xylem {

// Checks the declarations of a DTD, and enters in a Dtd those that matter
// without validation.
//
// Expat could do this, but it has the names of XML 1.0's fourth edition, and
// refuses documents that the fifth allows.
class DtdParser {
 public:
  struct Result {
    absl::Status status;
    bool incomplete = false;  // More of the document might mend the error.
    size_t end = 0;
  };

  // Reads the document type declaration at `offset` in `text`, the start of
  // the document `name`; and the external subset, if the settings say so.
  static Result ReadDoctype(Dtd& dtd, std::string_view text, size_t offset,
                            const std::string& name);

  static absl::Status ReadExternalSubset(Dtd& dtd, const std::string& path,
                                         bool entities_only);

 private:
  DtdParser(Dtd& dtd, DtdScanner& in, bool entities_only)
      : dtd_(dtd), in_(in), entities_only_(entities_only) {}

  static absl::Status FollowSystemId(Dtd& dtd);

  void Doctype();
  void Subset();
  void Declaration();
  void ConditionalSection();
  void ElementDeclaration();
  void MixedContent();
  void ChildrenContent();
  void AttributeListDeclaration();
  void AttributeType(AttributeDeclaration& attribute);
  void AttributeDefault(AttributeDeclaration& attribute);
  void EntityDeclaration();
  void NotationDeclaration();

  // False if none starts here.
  bool ExternalId(Dtd::Doctype& id, bool system_id_optional);

  Dtd& dtd_;
  DtdScanner& in_;
  bool entities_only_;

  // For each open INCLUDE section, the depth of the text that opened it.
  std::vector<size_t> sections_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DTD_DTD_PARSER_H_
