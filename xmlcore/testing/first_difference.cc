#include "xmlcore/testing/first_difference.h"

#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/testing/must.h"

namespace xylem {

using Format = ResultPrinter::Format;

std::string PrintedAnswer(Source& source, const Query& query, Format format) {
  std::string text;
  Output output = Output::ToString(text);
  ResultPrinter printer(output, format);
  const absl::Status status = source.Run(query, printer);
  if (!status.ok()) return status.ToString();
  printer.Finish();
  Must(output.Flush());
  return text;
}

std::string FirstDifference(const TestedTechnique& technique,
                            const Subject& subject) {
  TreeSource plain(Must(Document::Parse(subject.xml)));
  const SourceOpener open = technique.build(subject);
  for (const Query& query : subject.queries) {
    for (const Format format : {Format::kXml, Format::kJson, Format::kCount}) {
      if (format != Format::kJson && query.type() != Type::kNodeSet) continue;
      const std::string expected = PrintedAnswer(plain, query, format);
      const std::string actual = PrintedAnswer(*Must(open()), query, format);
      if (actual == expected) continue;
      return Cat("query: ", query.text(), "\nseed: ", subject.seed,
                 "\ndocument: ", subject.xml.substr(0, 4000), "\nexpected:\n",
                 expected.substr(0, 2000), "\nactual:\n",
                 actual.substr(0, 2000));
    }
  }
  return "";
}

}  // namespace xylem
