// The settings of compression: Nakao's thresholds (section 4.2.2), and ours for
// blocks and stretches.

#ifndef XYLEM_COMPRESS_OPTIONS_H_
#define XYLEM_COMPRESS_OPTIONS_H_

#include <cstdint>

namespace xylem::compress {

// What the ancestors of a query's result get of its frequency. The thesis can
// be read in three ways; docs/compress.md compares them.
enum class AncestorShare : uint8_t {
  // All of it, which is what the loop of Figure 4.5 nearly sums to.
  kWhole,

  // The result's share of their bytes, as the words of section 4.2.1 have it.
  // With this and the next, the root element is never cold.
  kBySize,

  // That share for the parent, as in that section's formula; and all of it for
  // the ancestors above, as in Figure 4.5.
  kParentBySize,
};

enum class Codec : uint8_t { kGzip, kZstd };

struct Options {
  // A subtree whose access frequency is below alpha is compressed.
  double alpha = 0.1;

  // Inside it, an element whose frequency is above beta stays readable.
  double beta = 0.3;

  AncestorShare ancestors = AncestorShare::kWhole;

  // No subtree of this many bytes or fewer is compressed.
  uint64_t small_bytes = 200;

  // A larger subtree is cut into blocks of about this size. The thesis does not
  // cut; 0 comes nearest to that, with blocks of up to 1 GiB.
  uint64_t block_bytes = uint64_t{256} << 10;

  // Plain content can be jumped over in stretches of about this size.
  uint64_t stretch_bytes = uint64_t{64} << 10;

  Codec codec = Codec::kGzip;

  // 0 takes one for each processor, up to four.
  int threads = 0;
};

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_OPTIONS_H_
