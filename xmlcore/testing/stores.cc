#include "xmlcore/testing/stores.h"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdint>
#include <fstream>
#include <future>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/testing/must.h"
#include "xmlcore/writer/event_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem {
namespace {

constexpr std::string_view kErrorMark = "error: ";

// As a new file: ext4 writes one that was truncated to the disk when it is
// closed.
void Rewrite(const std::string& file, std::string_view bytes) {
  unlink(file.c_str());
  std::ofstream(file, std::ios::binary) << bytes;
}

std::vector<std::string> Answers(const Store& store,
                                 const std::vector<std::string>& queries) {
  std::vector<std::string> answers;
  answers.reserve(queries.size());
  for (const std::string& xpath : queries)
    answers.push_back(PrintedAnswer(store, xpath));
  return answers;
}

std::string Misread(const StoreOpener& open,
                    const std::vector<std::string>& queries,
                    const std::vector<std::string>& expected) {
  const auto store = open();
  if (!store.ok()) return "";
  const std::vector<std::string> answers = Answers(**store, queries);
  for (size_t i = 0; i < queries.size(); ++i) {
    if (answers[i] != expected[i] && !answers[i].starts_with(kErrorMark))
      return Cat(queries[i], " gives ", answers[i]);
  }
  return (*store)->Verify().ok() ? "it passes for whole" : "";
}

}  // namespace

SourceOpener SourcesOf(std::shared_ptr<const Store> store,
                       std::shared_ptr<const void> keep) {
  return [keep = std::move(keep), store = std::move(store)] {
    return store->NewSource();
  };
}

Workload RandomWorkload(const Subject& subject, Random& random) {
  Workload workload;
  for (uint64_t left = random.Below(6); left > 0; --left) {
    const Query query =
        random.Percent(40)
            ? subject.queries[random.Below(subject.queries.size())]
            : Must(Query::Compile(random.Pick(
                  {"//a", "//b", "//c", "//a/b", "/*/a", "/*/b/a", "//a//c",
                   "//b/@x", "//c/text()", "/*/*/*", "//a[b]/c"})));
    workload.push_back(
        {query, static_cast<double>(random.Between(1, 40)) / 100});
  }
  return workload;
}

absl::StatusOr<std::string> Restored(const Store& store, size_t document) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader, store.NewReader(document));
  std::string xml;
  Output output = Output::ToString(xml);
  XYLEM_RETURN_IF_ERROR(WriteDocument(*reader, output));
  return xml;
}

std::string Normalized(std::string_view xml) {
  std::string written;
  Output output = Output::ToString(written);
  Must(WriteDocument(*Must(XmlInMemory(xml)()), output));
  return written;
}

std::string PrintedAnswer(const Store& store, std::string_view xpath,
                          ResultPrinter::Format format) {
  std::string text;
  Output output = Output::ToString(text);
  for (size_t document = 0; document < store.document_count(); ++document) {
    ResultPrinter printer(output, format);
    const auto source = store.NewSource(document);
    const absl::Status status =
        source.ok() ? (*source)->Run(Must(Query::Compile(xpath)), printer)
                    : source.status();
    if (!status.ok()) return Cat(kErrorMark, status.message());
    printer.Finish();
  }
  Must(output.Flush());
  return text;
}

std::string FirstUnnoticedDamage(const std::string& file,
                                 const StoreOpener& open,
                                 const std::vector<std::string>& queries,
                                 size_t places) {
  const std::string whole = Must(ReadWholeFile(file));
  const std::vector<std::string> expected = Answers(*Must(open()), queries);
  Must(Must(open())->Verify());

  Random random(whole.size());
  const size_t stride = whole.size() / places + 1;
  std::string fault;
  for (size_t at = 0; at < whole.size() && fault.empty();
       at += random.Between(1, 2 * stride - 1)) {
    std::string flipped = whole;
    flipped[at] = static_cast<char>(flipped[at] ^ 1 << random.Below(8));
    // White space at the very end of an XML file is not part of it.
    const bool loses_something =
        whole.find_first_not_of('\n', at) != std::string::npos;
    for (const std::string_view damaged :
         {std::string_view(flipped), std::string_view(whole).substr(0, at)}) {
      Rewrite(file, damaged);
      if (loses_something && fault.empty())
        fault = Misread(open, queries, expected);
    }
    if (!fault.empty()) fault = Cat("after damage at byte ", at, ", ", fault);
  }
  Rewrite(file, whole);
  return fault;
}

std::string FirstDifferenceAmongThreads(
    const StoreOpener& open, const std::vector<std::string>& queries) {
  const std::vector<std::string> expected = Answers(*Must(open()), queries);
  for (const std::string& answer : expected) {
    if (answer.starts_with(kErrorMark)) return answer;
  }

  const auto store = Must(open());
  std::vector<std::future<std::vector<std::string>>> threads(4);
  for (auto& thread : threads)
    thread = std::async(std::launch::async,
                        [&] { return Answers(*store, queries); });
  for (auto& thread : threads) {
    const std::vector<std::string> answers = thread.get();
    const size_t first =
        std::ranges::mismatch(answers, expected).in1 - answers.begin();
    if (first < answers.size())
      return Cat(queries[first], " gives ", answers[first]);
  }
  return "";
}

std::string FirstHarmByKilling(const std::function<absl::Status()>& write,
                               const std::function<std::string()>& look,
                               const std::string& wanted) {
  const std::string before = look();
  Random random(1);
  // The wait grows until the writer gets to the end, whatever the machine.
  for (uint64_t micros = 200;; micros += random.Between(1, micros / 4)) {
    const pid_t child = fork();
    if (child < 0) return "cannot fork";
    if (child == 0) _exit(write().ok() ? 0 : 1);
    usleep(micros);
    kill(child, SIGKILL);
    int status = 0;
    waitpid(child, &status, 0);

    const std::string now = look();
    if (now == wanted) return "";
    if (now != before || WIFEXITED(status))
      return Cat("after ", micros, " microseconds: ", now.substr(0, 200));
  }
}

}  // namespace xylem
