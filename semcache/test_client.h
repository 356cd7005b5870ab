#ifndef XYLEM_SEMCACHE_TEST_CLIENT_H_
#define XYLEM_SEMCACHE_TEST_CLIENT_H_

#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "semcache/cache.h"
#include "semcache/options.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/same_answers.h"
#include "xmlcore/xpath/bindings.h"
#include "xmlcore/xpath/query.h"

namespace xylem::semcache {

// A cache in front of a document in memory, which is streamed for each miss.
class TestClient {
 public:
  // `cache` must outlive the client.
  TestClient(Cache& cache, std::string xml, std::string version = "1")
      : cache_(cache), xml_(std::move(xml)), version_(std::move(version)) {}

  // What `xylem query` would print, or the error.
  std::string Answer(
      std::string_view xpath, const Bindings& bindings = {},
      ResultPrinter::Format format = ResultPrinter::Format::kXml) {
    const std::unique_ptr<CachedSource> source =
        cache_.NewSource({"test", version_, [this] {
                            ++opened_;
                            return XmlSource::Open(Input::FromMemory(xml_),
                                                   {.window_bytes = 200});
                          }});
    std::string answer =
        PrintedAnswer(*source, Must(Query::Compile(xpath, bindings)), format);
    match_ = source->last_match();
    return answer;
  }

  // How the query was answered; or both answers, if the plain document's
  // differs.
  std::string Ask(std::string_view xpath, const Bindings& bindings = {}) {
    if (plain_ == nullptr)
      plain_ = std::make_unique<TreeSource>(Must(Document::Parse(xml_)));
    const std::string expected =
        PrintedAnswer(*plain_, Must(Query::Compile(xpath, bindings)));
    const std::string actual = Answer(xpath, bindings);
    return actual == expected ? std::string(MatchName(match_))
                              : Cat(actual, " in place of ", expected);
  }

  size_t opened() const { return opened_; }

 private:
  Cache& cache_;
  const std::string xml_;
  const std::string version_;
  std::unique_ptr<TreeSource> plain_;
  Match match_ = Match::kMiss;
  size_t opened_ = 0;
};

inline constexpr Policy kAllPolicies[] = {
    Policy::kComplete, Policy::kContainment, Policy::kSac,
    Policy::kSacReorg, Policy::kLru,         Policy::kGdsf,
    Policy::kAdaptive};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_TEST_CLIENT_H_
