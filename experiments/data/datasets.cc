#include "experiments/data/datasets.h"

#include <xxhash.h>

#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <system_error>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/str_format.h"
#include "experiments/data/xmark.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/input.h"
#include "xmlcore/xpath/value.h"

namespace xylem::experiments {
namespace {

namespace fs = std::filesystem;

// A1 to E6 are from Franceschet, "XPathMark: An XPath Benchmark for the XMark
// Generated Data". T1 to T3 look for text and for one record.
constexpr std::string_view kXPathMark =
    "A1\t/site/closed_auctions/closed_auction/annotation/description/text/"
    "keyword\n"
    "A2\t//closed_auction//keyword\n"
    "A3\t/site/closed_auctions/closed_auction//keyword\n"
    "A4\t/site/closed_auctions/closed_auction[annotation/description/text/"
    "keyword]/date\n"
    "A5\t/site/closed_auctions/closed_auction[descendant::keyword]/date\n"
    "A6\t/site/people/person[profile/gender and profile/age]/name\n"
    "A7\t/site/people/person[phone or homepage]/name\n"
    "A8\t/site/people/person[address and (phone or homepage) and (creditcard "
    "or profile)]/name\n"
    "B1\t/site/regions/*/item[parent::namerica or parent::samerica]/name\n"
    "B2\t//keyword/ancestor::listitem/text/keyword\n"
    "B3\t/site/open_auctions/open_auction/bidder[following-sibling::bidder]\n"
    "B4\t/site/open_auctions/open_auction/bidder[preceding-sibling::bidder]\n"
    "B5\t/site/regions/*/item[following::item]/name\n"
    "B6\t/site/regions/*/item[preceding::item]/name\n"
    "B7\t//person[profile/@income]/name\n"
    "B8\t/site/open_auctions/open_auction[bidder and "
    "not(bidder/preceding-sibling::bidder)]/interval\n"
    "C1\t/site/people/person[profile/age >= 18 and profile/@income < 10000 and "
    "address/city != \"Dallas\"]/name\n"
    "C2\t/site/open_auctions/open_auction[bidder/increase = current]/interval\n"
    "C3\t/site/people/person[profile/@income = "
    "/site/open_auctions/open_auction/current]/name\n"
    "D1\t/site/open_auctions/open_auction[(count(bidder) mod 2) = 0]/interval\n"
    "D3\t/site/open_auctions/open_auction[sum(bidder/increase) > 10 * "
    "initial]/interval\n"
    "E2\t/site/regions/europe/item/description/descendant::keyword[last()]\n"
    "E3\t//keyword/ancestor::listitem[1]/text/keyword\n"
    "E5\t/site/regions/*/item[preceding::item[100] and "
    "following::item[100]]/name\n"
    "E6\t/site/regions/*/item[contains(description, name)]/name\n"
    "T1\t//item[contains(description, 'gold')]/name\n"
    "T2\t//text[contains(., 'shepherd noble')]\n"
    "T3\t//person[@id = 'person1234']/name\n";

constexpr std::string_view kKanjidicQueries =
    "K1\t/kanjidic2/character/literal\n"
    "K2\t//reading[@r_type = 'ja_on']\n"
    "K3\t//character[misc/grade = 1]/literal\n"
    "K4\t//character[misc/stroke_count > 20 and not(misc/freq)]/literal\n"
    "K5\t//character[literal = '木']//meaning[not(@m_lang)]\n"
    "K6\t//meaning[contains(., 'tree')]/ancestor::character/literal\n"
    "K7\t//rmgroup/reading[last()]\n"
    "K8\t//character[count(reading_meaning/nanori) > 3]/literal\n"
    "K9\t//reading[following-sibling::meaning]\n"
    "K10\t//character[misc/variant = //character[misc/grade = "
    "1]/codepoint/cp_value]/literal\n";

constexpr const char* kKanjidicSource = "/usr/share/edict/kanjidic2.xml.gz";

absl::StatusOr<Dataset> Existing(std::string name, const std::string& path) {
  std::error_code error;
  const uint64_t bytes = fs::file_size(path, error);
  if (error) return SystemError(path, error.value());
  return Dataset{std::move(name), path, bytes};
}

Dataset AsXMark(Dataset dataset) {
  dataset.queries = kXPathMark;
  dataset.element = "keyword";
  return dataset;
}

}  // namespace

std::string Dataset::Title() const {
  return absl::StrFormat("%s, %.*f MB", name, megabytes() < 10 ? 1 : 0,
                         megabytes());
}

std::string Fingerprint(std::string_view bytes) {
  return absl::StrFormat("%08x", XXH32(bytes.data(), bytes.size(), 0));
}

std::string CacheDirectory() {
  if (const char* test = std::getenv("TEST_TMPDIR")) return test;
  const char* cache = std::getenv("XDG_CACHE_HOME");
  if (cache != nullptr && *cache != '\0') return fs::path(cache) / "xylem";
  const char* home = std::getenv("HOME");
  return (home != nullptr ? fs::path(home) / ".cache"
                          : fs::temp_directory_path()) /
         "xylem";
}

absl::StatusOr<Dataset> Cached(
    std::string name, const std::string& file_name,
    const std::function<absl::Status(Output&)>& generate) {
  const fs::path path = fs::path(CacheDirectory()) / file_name;
  std::error_code error;
  if (!fs::exists(path, error)) {
    std::cerr << "making " << path.native() << "\n";
    fs::create_directories(path.parent_path(), error);
    XYLEM_ASSIGN_OR_RETURN(const auto file, AtomicFile::Create(path));
    XYLEM_RETURN_IF_ERROR(generate(file->output()));
    XYLEM_RETURN_IF_ERROR(file->Commit());
  }
  return Existing(std::move(name), path);
}

absl::StatusOr<Dataset> XMark(double factor, uint64_t seed) {
  std::string sample;
  Output sampler = Output::ToString(sample);
  GenerateXMark(0.01, seed, sampler);
  XYLEM_RETURN_IF_ERROR(sampler.Flush());

  std::string size = FormatNumber(factor);
  if (size.find('.') == std::string::npos) size += ".0";
  XYLEM_ASSIGN_OR_RETURN(Dataset dataset,
                         Cached(Cat("XMark ", size),
                                Cat("xmark-", size, "-seed", seed, "-",
                                    Fingerprint(sample), ".xml"),
                                [&](Output& output) {
                                  GenerateXMark(factor, seed, output);
                                  return absl::OkStatus();
                                }));
  dataset.seed = seed;
  return AsXMark(std::move(dataset));
}

absl::StatusOr<Dataset> Kanjidic() {
  const absl::StatusOr<std::string> source = ReadWholeFile(kKanjidicSource);
  XYLEM_RETURN_IF_ERROR(At(
      "KANJIDIC2 comes from the Debian package kanjidic-xml", source.status()));
  const std::string& xml = *source;
  XYLEM_ASSIGN_OR_RETURN(
      Dataset dataset,
      Cached("KANJIDIC2", Cat("kanjidic2-", Fingerprint(xml), ".xml"),
             [&](Output& output) {
               output.Write(xml);
               return absl::OkStatus();
             }));
  dataset.queries = kKanjidicQueries;
  dataset.element = "reading";
  return dataset;
}

absl::StatusOr<Dataset> UserDataset(const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(const Input input, Input::Open(path));
  if (!input.info()->container.empty())
    return BadArgument(path,
                       ": unpack it first; the peers read only plain XML");
  XYLEM_ASSIGN_OR_RETURN(
      Dataset dataset, Existing(fs::path(path).filename(), fs::absolute(path)));
  return AsXMark(std::move(dataset));
}

}  // namespace xylem::experiments
