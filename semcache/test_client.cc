#include "semcache/test_client.h"

#include <utility>

#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {

TestClient::TestClient(Cache& cache, std::string xml, std::string version)
    : cache_(cache), xml_(std::move(xml)), version_(std::move(version)) {}

TestClient::~TestClient() = default;

std::string TestClient::Answer(std::string_view xpath, const Bindings& bindings,
                               ResultPrinter::Format format) {
  const std::unique_ptr<CachedSource> source = cache_.NewSource(
      {"test", version_, [this] {
         ++opened_;
         return XmlSource::Open(Input::FromMemory(xml_), {.window_bytes = 200});
       }});
  std::string answer =
      PrintedAnswer(*source, Query::Compile(xpath, bindings).value(), format);
  match_ = source->last_match();
  return answer;
}

std::string TestClient::Ask(std::string_view xpath, const Bindings& bindings) {
  if (plain_ == nullptr)
    plain_ = std::make_unique<TreeSource>(Document::Parse(xml_).value());
  const std::string expected =
      PrintedAnswer(*plain_, Query::Compile(xpath, bindings).value());
  const std::string actual = Answer(xpath, bindings);
  return actual == expected ? std::string(MatchName(match_))
                            : Cat(actual, " in place of ", expected);
}

}  // namespace xylem::semcache
