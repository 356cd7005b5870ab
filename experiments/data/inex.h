// A synthetic stand-in for the INEX collection of IEEE articles, which is
// licensed. It has that collection's elements and proportions, but not its
// text.

#ifndef XYLEM_EXPERIMENTS_DATA_INEX_H_
#define XYLEM_EXPERIMENTS_DATA_INEX_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "xmlcore/io/output.h"

namespace xylem::experiments {

// How often a word starts a recurring phrase: once in so many, or 0 for never.
inline constexpr uint64_t kUsualPhraseGap = 12;

// One volume of a journal, of a little over `bytes`. The same seed gives the
// same bytes on every machine.
void GenerateInexVolume(uint64_t bytes, uint64_t seed, Output& output,
                        uint64_t phrase_gap = kUsualPhraseGap);

// The first volumes of the cache, until they have `bytes` together.
absl::StatusOr<std::vector<Dataset>> InexVolumes(
    uint64_t volume_bytes, uint64_t bytes, uint64_t seed,
    uint64_t phrase_gap = kUsualPhraseGap);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_DATA_INEX_H_
