#include "experiments/binview/bitmaps.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <memory>
#include <string_view>
#include <system_error>
#include <utility>

#include "binview/binary_file.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/output.h"
#include "xmlcore/writer/event_writer.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

// Part of the names of cached files; it changes with the generator.
constexpr int kGeneratorVersion = 1;

constexpr size_t kRepetitions = 7;

struct Size {
  const char* name;
  uint64_t bytes;
};

constexpr Size kSizes[] = {
    {"52 KB", 52'000}, {"780 KB", 780'000}, {"1.5 MB", 1'500'000}};

// Writes the file and its XML side by side.
class Painter {
 public:
  Painter(uint32_t bit_count, uint64_t bytes, uint64_t seed, Output& binary,
          Output& xml)
      : bit_count_(bit_count), random_(seed), binary_(binary), xml_(xml) {
    const double pixels = static_cast<double>(bytes) * 8 / bit_count;
    width_ = std::llround(std::sqrt(
        pixels * static_cast<double>(random_.Between(100, 178)) / 100));
    height_ = std::max<uint64_t>(
        1, (bytes - std::min(bytes, image_offset())) / row_bytes());
  }

  uint64_t file_bytes() const { return image_offset() + height_ * row_bytes(); }

  void Headers() {
    binary_.Write("BM");
    xml_.Write("<bitmap><header><filetype>BM</filetype>");
    Field("filesize", file_bytes(), 4);
    Zeros(4);
    Field("img-pos", image_offset(), 4);
    xml_.Write("</header>");
    Field("infosize", 40, 4);
    xml_.Write("<bmpinfo>");
    Field("img-width", width_, 4);
    Field("img-height", height_, 4);
    Field("planes", 1, 2);
    Field("bit-count", bit_count_, 2);
    Field("compression", 0, 4);
    Field("img-size", height_ * row_bytes(), 4);
    Field("x-resolution", 2835, 4);
    Field("y-resolution", 2835, 4);
    Field("color-num", colors(), 4);
    Field("important", 0, 4);
    xml_.Write("</bmpinfo>");
  }

  void Picture() {
    xml_.Write("<palette>");
    for (uint64_t i = 0; i < colors(); ++i) {
      xml_.Write("<color>");
      for (const std::string_view channel : kChannels)
        Field(channel, random_.Below(256), 1);
      Zeros(1);
      xml_.Write("</color>");
    }
    xml_.Write("</palette><image>");
    for (uint64_t y = 0; y < height_; ++y) Row(y);
    xml_.Write("</image></bitmap>");
  }

 private:
  static constexpr std::string_view kChannels[] = {"blue", "green", "red"};

  uint64_t colors() const { return bit_count_ == 8 ? 256 : 0; }
  uint64_t image_offset() const { return 54 + 4 * colors(); }
  uint64_t row_bytes() const { return (width_ * bit_count_ + 31) / 32 * 4; }

  // Slopes with noise on them, so that every value occurs.
  void Row(uint64_t y) {
    for (uint64_t x = 0; x < width_; ++x) {
      xml_.Write("<pixel>");
      for (uint64_t channel = 0; channel < bit_count_ / 8; ++channel)
        Field(bit_count_ == 8 ? "index" : kChannels[channel],
              (x * (channel + 1) + y * (3 - channel) + random_.Below(64)) % 256,
              1);
      xml_.Write("</pixel>");
    }
    Zeros(row_bytes() - width_ * bit_count_ / 8);
  }

  void Field(std::string_view name, uint64_t value, int bytes) {
    for (int i = 0; i < bytes; ++i)
      binary_.Write(static_cast<char>(value >> 8 * i));
    const absl::AlphaNum digits(value);
    for (const std::string_view piece : std::initializer_list<std::string_view>{
             "<", name, ">", FromAbsl(digits.Piece()), "</", name, ">"})
      xml_.Write(piece);
  }

  void Zeros(uint64_t bytes) { binary_.Write(std::string(bytes, '\0')); }

  const uint32_t bit_count_;
  Random random_;
  Output& binary_;
  Output& xml_;
  uint64_t width_ = 0;
  uint64_t height_ = 0;
};

Output Nowhere() {
  return Output([](std::string_view /*bytes*/) { return absl::OkStatus(); });
}

absl::StatusOr<Bitmap> UsersBitmap(Experiment& experiment) {
  Bitmap bitmap;
  XYLEM_ASSIGN_OR_RETURN(bitmap.binary,
                         UserDataset(experiment.settings().input));
  XYLEM_ASSIGN_OR_RETURN(const auto file,
                         binview::BinaryFile::Open(bitmap.binary.path));
  XYLEM_ASSIGN_OR_RETURN(const auto reader, file->NewReader());
  const std::string path = experiment.ScratchPath();
  XYLEM_ASSIGN_OR_RETURN(const auto xml, AtomicFile::Create(path));
  XYLEM_RETURN_IF_ERROR(WriteDocument(*reader, xml->output()));
  XYLEM_RETURN_IF_ERROR(xml->Commit());
  XYLEM_ASSIGN_OR_RETURN(bitmap.xml, UserDataset(path));
  return bitmap;
}

}  // namespace

absl::StatusOr<Bitmap> GeneratedBitmap(uint32_t bit_count, uint64_t bytes,
                                       uint64_t seed) {
  const std::string name = Cat("bitmap", kGeneratorVersion, "-", bit_count, "-",
                               bytes, "-seed", seed);
  const auto cached = [&](bool is_xml) {
    return Cached(name, Cat("bitmaps/", name, is_xml ? ".xml" : ".bmp"),
                  [&](Output& output) {
                    Output nowhere = Nowhere();
                    Painter painter(bit_count, bytes, seed,
                                    is_xml ? nowhere : output,
                                    is_xml ? output : nowhere);
                    painter.Headers();
                    painter.Picture();
                    return absl::OkStatus();
                  });
  };
  Bitmap bitmap;
  XYLEM_ASSIGN_OR_RETURN(bitmap.binary, cached(false));
  XYLEM_ASSIGN_OR_RETURN(bitmap.xml, cached(true));
  return bitmap;
}

absl::StatusOr<std::vector<BitmapSet>> BitmapSets(Experiment& experiment,
                                                  uint32_t bit_count) {
  if (!experiment.settings().input.empty()) {
    XYLEM_ASSIGN_OR_RETURN(const Bitmap bitmap, UsersBitmap(experiment));
    return std::vector<BitmapSet>{{bitmap.binary.name, {bitmap}}};
  }
  std::vector<BitmapSet> sets;
  for (const auto& [name, bytes] : kSizes) {
    BitmapSet& set = sets.emplace_back(BitmapSet{name, {}});
    for (int i = 0; i < experiment.ByScale(1, 1, 50); ++i) {
      XYLEM_ASSIGN_OR_RETURN(
          set.files.emplace_back(),
          GeneratedBitmap(bit_count, bytes / experiment.ByScale(40, 1, 1),
                          100 * experiment.settings().seed + i));
    }
  }
  return sets;
}

absl::Status WriteSparseBitmap(const std::string& path, uint64_t bytes) {
  std::string headers;
  Output binary = Output::ToString(headers);
  Output nowhere = Nowhere();
  Painter painter(24, bytes, 1, binary, nowhere);
  painter.Headers();
  XYLEM_RETURN_IF_ERROR(binary.Flush());
  XYLEM_RETURN_IF_ERROR(WriteFileAtomically(path, headers));
  std::error_code error;
  std::filesystem::resize_file(path, painter.file_bytes(), error);
  return error ? SystemError(path, error.value()) : absl::OkStatus();
}

absl::StatusOr<std::string> PlainAnswer(const Bitmap& bitmap,
                                        const std::string& xpath) {
  // It takes as long as a run, so it is cached beside the file.
  const std::string name =
      Cat("bitmaps/answer-", Fingerprint(Cat(bitmap.xml.path, "\n", xpath)));
  const auto answer = [&](Output& output) -> absl::Status {
    XYLEM_ASSIGN_OR_RETURN(const auto document,
                           Document::Load(bitmap.xml.path));
    XYLEM_ASSIGN_OR_RETURN(const Result result, Evaluate(xpath, *document));
    output.Write(result.string());
    return absl::OkStatus();
  };
  XYLEM_ASSIGN_OR_RETURN(const Dataset cached, Cached(name, name, answer));
  return ReadWholeFile(cached.path);
}

absl::Status AddSetCase(Experiment& experiment, Key key, const BitmapSet& set,
                        const std::function<Trial(const Bitmap&)>& trial_of) {
  const auto run_one =
      [&experiment, trial_of](const Bitmap& bitmap) -> absl::StatusOr<Sample> {
    const Trial trial = trial_of(bitmap);
    XYLEM_ASSIGN_OR_RETURN(
        Sample sample, experiment.RunProcess(trial.program, trial.arguments));
    if (const size_t end = sample.answer.find('\n'); end != std::string::npos) {
      sample.counters[kReported] = std::stod(sample.answer.substr(end));
      sample.answer.resize(end);
    }
    return sample;
  };
  std::vector<std::string> answers;
  for (const Bitmap& bitmap : set.files) {
    XYLEM_ASSIGN_OR_RETURN(answers.emplace_back(),
                           PlainAnswer(bitmap, trial_of(bitmap).oracle));
  }

  const auto run =
      [=, runs = std::make_shared<size_t>(0)]() -> absl::StatusOr<Sample> {
    const size_t slice = (*runs)++ % kRepetitions;
    const size_t first = set.files.size() * slice / kRepetitions;
    const size_t count = std::max<size_t>(
        1, set.files.size() * (slice + 1) / kRepetitions - first);
    Sample mean;
    for (size_t i = first; i < first + count; ++i) {
      XYLEM_ASSIGN_OR_RETURN(const Sample sample, run_one(set.files[i]));
      if (sample.answer != answers[i])
        return absl::InternalError(Cat(set.files[i].binary.path, " gives ",
                                       Quoted(sample.answer), ", but its XML ",
                                       Quoted(answers[i])));
      mean.seconds += sample.seconds / static_cast<double>(count);
      mean.peak_bytes += sample.peak_bytes / static_cast<double>(count);
      for (const auto& [name, value] : sample.counters)
        mean.counters[name] += value / static_cast<double>(count);
    }
    return mean;
  };
  experiment.Add(
      Case{std::move(key), run, answers[0],
           [run_one, first = set.files[0]] { return run_one(first); }});
  return absl::OkStatus();
}

PaperClaim::Finding AgainstTheDom(const Experiment& experiment,
                                  const std::vector<BitmapSet>& sets,
                                  const std::string& group,
                                  const std::string& view,
                                  const std::string& dom, double most) {
  PaperClaim::Finding finding;
  for (const BitmapSet& set : sets) {
    const Spread ratio = experiment.Timed({group, view, set.name}) /
                         experiment.Timed({group, dom, set.name});
    finding.measured +=
        Cat(&set == sets.data() ? "" : ", ", Rounded(ratio.median));
    finding.evidence.Add(set.name, Below(ratio, most));
  }
  finding.measured += " of the DOM's time";
  return finding;
}

}  // namespace xylem::experiments
