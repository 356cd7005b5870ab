#include "cli/advise/advice.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/str_format.h"
#include "techniques/techniques.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/shell_word.h"
#include "xmlcore/base/strings.h"

namespace xylem::cli {
namespace {

const Technique& TechniqueOf(const Costs& costs) {
  return *FindTechnique(costs.name);
}

std::string Size(double bytes) {
  if (bytes < 1e6) return Cat(Rounded(bytes / 1e3), " kB");
  return bytes < 1e9 ? Cat(Rounded(bytes / 1e6), " MB")
                     : Cat(Rounded(bytes / 1e9), " GB");
}

std::string Queries(uint64_t count) {
  return Cat(count, count == 1 ? " query" : " queries");
}

std::string Heading(const Findings& findings) {
  const Specimen& specimen = findings.specimen;
  return Cat("Tried ",
             findings.tried_queries < findings.queries
                 ? Cat(findings.tried_queries, " of ")
                 : "",
             Queries(findings.queries), " on ",
             specimen.is_sample()
                 ? Cat("a sample of ", Size(specimen.xml_bytes), " from ")
                 : "",
             Size(specimen.whole_xml_bytes), " of XML.\n");
}

// Names on the left, and numbers on the right.
std::string Aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<size_t> widths(rows.front().size());
  for (const std::vector<std::string>& row : rows) {
    for (size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], row[i].size());
  }

  std::string text;
  for (const std::vector<std::string>& row : rows) {
    absl::StrAppendFormat(&text, "%-*s", widths[0], row[0]);
    for (size_t i = 1; i < row.size(); ++i)
      absl::StrAppendFormat(&text, "  %*s", widths[i], row[i]);
    text += "\n";
  }
  return text;
}

// What it writes is named after the input, and goes in the current directory.
Setup ForUser(const Findings& findings, const Costs& costs) {
  std::filesystem::path name =
      findings.users.document == "-" ? "input" : findings.users.document;
  if (!name.has_filename()) name = name.parent_path();
  name = name.filename();
  while (name.extension() == ".gz" || name.extension() == ".zst" ||
         name.extension() == ".xml")
    name.replace_extension();

  Setup setup = findings.users;
  setup.technique = TechniqueOf(costs);
  setup.product = Cat(name.native(), setup.technique.suffix);
  return setup;
}

std::string Commands(const Setup& setup) {
  const std::string request[] = {"XPATH"};
  std::string query =
      Cat("  xylem ", ShellCommand(setup.QueryArguments(request)), "\n");
  if (setup.technique.kind != Technique::Kind::kStore) return query;
  return Cat("  xylem ", ShellCommand(setup.BuildArguments()), "\n", query);
}

std::string Recommendation(const Findings& findings, const Costs& best,
                           uint64_t expected_queries) {
  const Costs& plain = findings.costs.front();
  const std::string start = Cat("For ", Queries(expected_queries), ", ");
  if (best.name == plain.name)
    return Cat(start, "build nothing: no store saves more than it costs.\n");

  std::string text = Cat(start, "use ", best.name, ": ",
                         Rounded(plain.warm_seconds / best.warm_seconds),
                         " times the speed, at ",
                         Rounded(100 * best.stored_bytes / plain.stored_bytes),
                         " % of the size.\n");
  const Specimen& specimen = findings.specimen;
  if (!specimen.is_sample()) return text;
  const double scale = static_cast<double>(specimen.whole_xml_bytes) /
                       static_cast<double>(specimen.xml_bytes);
  return Cat(text, "Scaled up to the whole, building takes about ",
             Rounded(scale * best.build_seconds), " s and writes ",
             Size(scale * best.stored_bytes), ".\n");
}

}  // namespace

std::string Advice(const Findings& findings, uint64_t expected_queries) {
  // The cache can stand before any of the others, and its row is for queries
  // that it has seen. So it is no candidate.
  std::vector<Costs> candidates;
  const Costs* cache = nullptr;
  for (const Costs& costs : findings.costs) {
    if (TechniqueOf(costs).kind == Technique::Kind::kCache) {
      cache = &costs;
    } else {
      candidates.push_back(costs);
    }
  }
  const Costs& best = candidates[Cheapest(candidates, expected_queries)];
  const Setup setup = ForUser(findings, best);
  std::string text = Cat(
      Heading(findings), "\n", Aligned(CostTable(findings.costs)),
      "\nA query is a whole process; its time is weighted by frequency. Cold "
      "is with the\n"
      "files out of the page cache. Building pays off at so many warm "
      "queries.\n\n",
      Recommendation(findings, best, expected_queries), "\n", Commands(setup));

  if (cache != nullptr && setup.document != "-" &&
      PaysOffAfter(*cache, best).has_value()) {
    text += Cat("\nIf the same queries come again, add --cache ",
                ShellWord(ForUser(findings, *cache).product), ".\n");
  }
  return text;
}

}  // namespace xylem::cli
