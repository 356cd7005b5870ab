// What tests of every kind of store need.

#ifndef XYLEM_XMLCORE_TESTING_STORES_H_
#define XYLEM_XMLCORE_TESTING_STORES_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/random.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/source/store.h"
#include "xmlcore/testing/first_difference.h"
#include "xmlcore/workload/workload.h"

namespace xylem {

using StoreOpener =
    std::function<absl::StatusOr<std::shared_ptr<const Store>>()>;

// For SameAnswers. `keep` lives as long as the opener does.
SourceOpener SourcesOf(std::shared_ptr<const Store> store,
                       std::shared_ptr<const void> keep = nullptr);

// Some of the subject's queries and some plain paths, with random frequencies.
Workload RandomWorkload(const Subject& subject, Random& random);

// The store's document, and the given one, as `xylem restore` writes them.
absl::StatusOr<std::string> Restored(const Store& store, size_t document = 0);
std::string Normalized(std::string_view xml);

// What `xylem query` would print, or the error.
std::string PrintedAnswer(
    const Store& store, std::string_view xpath,
    ResultPrinter::Format format = ResultPrinter::Format::kXml);

// Flips bits of `file` and cuts it, at about `places` places each. Every time,
// each of `queries` must give its first answer or an error, and Verify an
// error. Describes the first case where that is not so; else "".
std::string FirstUnnoticedDamage(const std::string& file,
                                 const StoreOpener& open,
                                 const std::vector<std::string>& queries,
                                 size_t places = 300);

// Runs `queries` on four threads at once. Describes an answer that differs from
// a lone thread's; else "".
std::string FirstDifferenceAmongThreads(
    const StoreOpener& open, const std::vector<std::string>& queries);

// Calls `write` in a child process again and again, and kills that at a random
// time. After each, `look` must give what it gave before, or `wanted`.
// Describes the first time that it does not; else "".
std::string FirstHarmByKilling(const std::function<absl::Status()>& write,
                               const std::function<std::string()>& look,
                               const std::string& wanted);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_STORES_H_
