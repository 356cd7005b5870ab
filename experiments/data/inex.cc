// Words follow Zipf's law, and some start one of 4000 recurring phrases.
// The words that the paper's queries look for are put in at these
// rates:
//
//   software process          1 in 100 abstracts
//   animation                 1 in 500 section titles
//   stemming                  1 in 5000 paragraphs
//   information integration   1 in 2000 paragraphs
//
// Each word of those two phrases also stands alone, once in 2000 words.

#include "experiments/data/inex.h"

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "experiments/data/vocabulary.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr size_t kPhrases = 4000;

class Generator {
 public:
  Generator(uint64_t seed, uint64_t phrase_gap, Output& output)
      : random_(seed), phrase_gap_(phrase_gap), output_(output) {
    Random fixed(0);
    for (std::string& phrase : phrases_) {
      phrase = vocabulary_.ZipfWord(fixed);
      for (uint64_t left = fixed.Between(1, 4); left > 0; --left)
        phrase += Cat(" ", vocabulary_.ZipfWord(fixed));
    }
  }

  void Volume(uint64_t bytes) {
    Write("<books>\n");
    while (written_ < bytes) {
      Write("<journal>");
      Field("title", 4);
      Number("issue", 12);
      Field("publisher", 3);
      for (uint64_t left = random_.Between(5, 15); left > 0 && written_ < bytes;
           --left)
        Article();
      Write("</journal>\n");
    }
    Write("</books>\n");
  }

 private:
  void Write(std::string_view text) {
    output_.Write(text);
    written_ += text.size();
  }

  bool OneIn(uint64_t count) { return random_.Below(count) == 0; }

  void Words(uint64_t count) {
    for (uint64_t i = 0; i < count; ++i) {
      if (i > 0) Write(random_.Percent(10) ? random_.Pick({", ", ". "}) : " ");
      if (OneIn(500)) {
        Write(random_.Pick(
            {"software", "process", "information", "integration"}));
      } else {
        Write(phrase_gap_ != 0 && OneIn(phrase_gap_)
                  ? phrases_[random_.Below(random_.Between(1, kPhrases))]
                  : vocabulary_.ZipfWord(random_));
      }
    }
  }

  void Field(std::string_view name, uint64_t most_words,
             std::string_view more = "") {
    Write(Cat("<", name, ">"));
    Words(random_.Between(1, most_words));
    Write(Cat(more, "</", name, ">"));
  }

  void Number(std::string_view name, uint64_t most) {
    Write(Cat("<", name, ">", random_.Between(1, most), "</", name, ">"));
  }

  void Paragraph(std::string_view more = "") {
    Write("<p>");
    for (uint64_t runs = random_.Between(1, 7); runs > 0; --runs) {
      Words(random_.Between(3, 30));
      if (runs == 1) break;
      Write(" ");
      if (random_.Percent(20)) {
        Write(Cat("<ref rid=\"bib", random_.Between(1, 40), "\">"));
        Write(Cat(random_.Between(1, 40), "</ref>"));
      } else {
        Field(random_.Pick({"it", "it", "it", "b", "scp", "tt"}), 2);
      }
      Write(" ");
    }
    Write(more);
    if (OneIn(5000)) Write(" stemming");
    if (OneIn(2000)) Write(" information integration");
    Write(".</p>\n");
  }

  void Section(size_t level) {
    const std::string_view name = std::array{"sec", "ss1", "ss2"}[level];
    Write(Cat("<", name, ">"));
    Field("st", 4, OneIn(500) ? " animation" : "");
    for (uint64_t left = random_.Between(1, 7); left > 0; --left) Paragraph();
    for (uint64_t left = level < 2 && random_.Percent(level == 0 ? 45 : 12)
                             ? random_.Between(2, 4)
                             : 0;
         left > 0; --left)
      Section(level + 1);
    Write(Cat("</", name, ">\n"));
  }

  void Authors() {
    for (uint64_t left = random_.Between(1, 4); left > 0; --left) {
      Write(
          Cat("<au><fnm>", vocabulary_.ProperName(random_, 0, 500), "</fnm>"));
      Write(Cat("<snm>", vocabulary_.ProperName(random_, 1, 2000),
                "</snm></au>"));
    }
  }

  void Article() {
    Write("<article><fm>");
    Authors();
    Field("atl", 10);
    Write("<abs>");
    Paragraph(OneIn(100) ? " software process" : "");
    Write("</abs></fm>\n<bdy>");
    for (uint64_t left = random_.Between(3, 9); left > 0; --left) Section(0);
    Write("</bdy>\n<bm><bib><bibl>");
    for (uint64_t entry = 1, count = random_.Between(5, 30); entry <= count;
         ++entry) {
      Write(Cat("<bb id=\"bib", entry, "\">"));
      Authors();
      Field("atl", 10);
      Field("ti", 4);
      Number("pp", 900);
      Number("vno", 40);
      Write("</bb>\n");
    }
    Write("</bibl></bib></bm></article>\n");
  }

  Random random_;
  const uint64_t phrase_gap_;
  Output& output_;
  uint64_t written_ = 0;
  const Vocabulary vocabulary_;
  std::vector<std::string> phrases_ = std::vector<std::string>(kPhrases);
};

}  // namespace

void GenerateInexVolume(uint64_t bytes, uint64_t seed, Output& output,
                        uint64_t phrase_gap) {
  Generator(seed, phrase_gap, output).Volume(bytes);
}

absl::StatusOr<std::vector<Dataset>> InexVolumes(uint64_t volume_bytes,
                                                 uint64_t bytes, uint64_t seed,
                                                 uint64_t phrase_gap) {
  std::string sample;
  Output sampler = Output::ToString(sample);
  GenerateInexVolume(200'000, seed, sampler, phrase_gap);
  XYLEM_RETURN_IF_ERROR(sampler.Flush());

  std::vector<Dataset> volumes;
  for (uint64_t total = 0; total < bytes; total += volumes.back().bytes) {
    const uint64_t number = volumes.size();
    XYLEM_ASSIGN_OR_RETURN(Dataset volume,
                           Cached("INEX-style",
                                  Cat("inex-", volume_bytes, "-seed", seed, "-",
                                      Fingerprint(sample), "/", number, ".xml"),
                                  [&](Output& output) {
                                    GenerateInexVolume(volume_bytes,
                                                       seed << 32 | number,
                                                       output, phrase_gap);
                                    return absl::OkStatus();
                                  }));
    volumes.push_back(std::move(volume));
  }
  return volumes;
}

}  // namespace xylem::experiments
