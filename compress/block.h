// Nakao, section 4.2.3: one compressed subtree as base64 text, with the
// hotspots of section 4.2.2 beside it. Blocks of several siblings, and zstd,
// are ours.

#ifndef XYLEM_COMPRESS_BLOCK_H_
#define XYLEM_COMPRESS_BLOCK_H_

#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "compress/options.h"

namespace xylem::compress {

struct Hotspot {
  uint64_t at = 0;     // Where it belongs in the inflated bytes.
  uint64_t begin = 0;  // Where it is in the skeleton.
  uint64_t size = 0;
  uint64_t depth = 0;  // In the skeleton, whose outermost elements have 1.
};

struct Block {
  std::string_view payload;  // In base64.

  // The hotspots as plain XML, inside bare copies of their ancestors, so that
  // they keep their paths.
  std::string_view skeleton;
  std::vector<Hotspot> hotspots;
};

// What has been inflated.
struct Inflations {
  std::atomic<uint64_t> blocks = 0;
  std::atomic<uint64_t> bytes = 0;
};

// Compresses, and encodes in base64.
std::string Deflate(std::string_view bytes, Codec codec);

// Appends what Deflate was given. White space in `payload` is ignored.
absl::Status Inflate(std::string_view payload, std::string& bytes);

// Appends the XML that `block` stands for, with its hotspots back in place.
absl::Status InflateBlock(const Block& block, std::string& xml,
                          Inflations& inflations);

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_BLOCK_H_
