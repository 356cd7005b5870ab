// What a parser makes of a document, as text that can be compared:
//
//   <a x="1">t<!--c--></a>   is   (a @x=1; "t" !c; )
//
// A name in a namespace is {uri}prefix:local. Declarations are left out.

#ifndef XYLEM_XMLCORE_TESTING_TRANSCRIPT_H_
#define XYLEM_XMLCORE_TESTING_TRANSCRIPT_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/reader/reader.h"

namespace xylem {

absl::StatusOr<std::string> Transcript(Input input,
                                       const ReaderOptions& options = {});

inline absl::StatusOr<std::string> Transcript(
    std::string_view xml, const ReaderOptions& options = {}) {
  return Transcript(Input::FromMemory(xml, "x"), options);
}

// The same by Expat, with namespaces and parameter entities. Unimplemented if
// the document refers to something external or undeclared that Expat would
// skip.
absl::StatusOr<std::string> ExpatTranscript(std::string_view xml);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_TRANSCRIPT_H_
