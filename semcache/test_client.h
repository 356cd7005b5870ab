// For the tests and the fuzzer.

#ifndef XYLEM_SEMCACHE_TEST_CLIENT_H_
#define XYLEM_SEMCACHE_TEST_CLIENT_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "semcache/cache.h"
#include "semcache/options.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/source.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::semcache {

// A cache in front of a document in memory, which is streamed for each miss.
class TestClient {
 public:
  // `cache` must outlive the client.
  TestClient(Cache& cache, std::string xml, std::string version = "1");
  ~TestClient();

  // What `xylem query` would print, or the error.
  std::string Answer(
      std::string_view xpath, const Bindings& bindings = {},
      ResultPrinter::Format format = ResultPrinter::Format::kXml);

  // How the query was answered; or both answers, if the plain document's
  // differs.
  std::string Ask(std::string_view xpath, const Bindings& bindings = {});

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
