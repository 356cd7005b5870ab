// The XPath parser; and what it accepts is evaluated whole and streamed.

#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/first_difference.h"
#include "xmlcore/testing/random_xpath.h"

namespace xylem {
namespace {

constexpr std::string_view kXml =
    "<?t 2?><r xmlns:p='urn:p' xmlns:q='urn:q' xml:lang='en'><a x='1' "
    "xml:id='i1'>go<b>ld</b><a x='2' y='gold'>2"
    "<!--c-->日本</a></a><p:a p:x='3'><c>1</c><c/></p:a><b x='1'><a>10</a> "
    "</b></r>";

}  // namespace

std::string FindFault(std::string_view input) {
  const auto query = Query::Compile(
      input, {.variables = {{"s", std::string("gold")}, {"n", 2.0}}});
  if (!query.ok())
    return absl::IsInvalidArgument(query.status()) ? ""
                                                   : query.status().ToString();
  if (query->Explain().empty()) return "there is no plan";

  // Positional predicates inside one another may take exponential time.
  if (std::ranges::count(input, '[') > 8) return "";

  static TreeSource plain(*Document::Parse(kXml));
  const auto stream = XmlSource::Open(
      Input::FromMemory(kXml), {.reader = {.threads = 1}, .window_bytes = 0});
  const std::string expected = PrintedAnswer(plain, *query);
  const std::string streamed = PrintedAnswer(**stream, *query);

  // A pattern that is made at run time is found wrong only if it is reached.
  if (expected.starts_with("INVALID_ARGUMENT") ||
      streamed.starts_with("INVALID_ARGUMENT"))
    return "";
  return streamed == expected
             ? ""
             : Cat("streaming gives ", streamed, " instead of ", expected);
}

std::vector<std::string> StartingInputs() {
  std::vector<std::string> inputs = {"//a[$n]/@*[. = $s]",
                                     "replace(., '(o)+', '$1\\$', 'ix')"};
  for (Random random(1); inputs.size() < 300;) {
    std::string xpath = RandomXPath(
        random, inputs.size() % 2 == 0 ? Dialect::kFull : Dialect::kForward);
    if (xpath.size() < 200) inputs.push_back(std::move(xpath));
  }
  return inputs;
}

}  // namespace xylem
