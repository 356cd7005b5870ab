// BMP files from a seed, each with its XML.

#ifndef XYLEM_EXPERIMENTS_BINVIEW_BITMAPS_H_
#define XYLEM_EXPERIMENTS_BINVIEW_BITMAPS_H_

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/harness/experiment.h"

namespace xylem::experiments {

struct Bitmap {
  Dataset binary;

  // Written by the generator, and so independent of binview. Only a user's file
  // is converted.
  Dataset xml;
};

struct BitmapSet {
  std::string name;
  std::vector<Bitmap> files;
};

// Of 8 bits, with a palette, or of 24; with about that many bytes.
absl::StatusOr<Bitmap> GeneratedBitmap(uint32_t bit_count, uint64_t bytes,
                                       uint64_t seed);

// The paper's sizes: 52 KB, 780 KB and 1.5 MB. Of the 100 files that each has
// at the paper's scale, half have 8 bits and half 24; at other scales, one
// each. With --input, the one set is that file.
absl::StatusOr<std::vector<BitmapSet>> BitmapSets(Experiment& experiment,
                                                  uint32_t bit_count);

// A black picture of 24 bits, whose pixels take no room on disk.
absl::Status WriteSparseBitmap(const std::string& path, uint64_t bytes);

// XPath's string() of a query on the plain document.
absl::StatusOr<std::string> PlainAnswer(const Bitmap& bitmap,
                                        const std::string& xpath);

inline constexpr char kProbe[] = "experiments/binview/probe";
inline constexpr char kReported[] = "reported";

// What the paper's machine had free, in megabytes.
inline constexpr double kPapersMemory = 121;

// A process for one file, and what it must print. A number on a second line
// becomes the counter kReported.
struct Trial {
  std::string program;
  std::vector<std::string> arguments;
  std::string oracle;  // A query, for PlainAnswer.
};

// A sample is the mean over the next seventh of the set, so that the usual
// seven repetitions cover it. Every answer is checked.
absl::Status AddSetCase(Experiment& experiment, Key key, const BitmapSet& set,
                        const std::function<Trial(const Bitmap&)>& trial_of);

// A point for each set: the view takes under `most` of the DOM's time.
PaperClaim::Finding AgainstTheDom(const Experiment& experiment,
                                  const std::vector<BitmapSet>& sets,
                                  const std::string& group,
                                  const std::string& view,
                                  const std::string& dom, double most);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_BINVIEW_BITMAPS_H_
