// Ours: small files of the built-in formats, written from their specifications.

#ifndef XYLEM_BINVIEW_TESTING_SAMPLE_FILES_H_
#define XYLEM_BINVIEW_TESTING_SAMPLE_FILES_H_

#include <cstdint>
#include <string>
#include <vector>

namespace xylem::binview {

class Node;

std::string Little(uint64_t value, size_t bytes);
std::string Big(uint64_t value, size_t bytes);

struct BmpRecipe {
  uint32_t header_size = 40;
  uint32_t bit_count = 24;
  uint32_t width = 5;
  int32_t height = 3;  // Negative: from the top down.
  uint32_t color_num = 0;
  std::vector<uint32_t> masks = {};  // Red, green and blue.
  bool in_runs = false;
  uint64_t seed = 1;  // Of the colours, the pixels and the padding.
};

std::string MakeBmp(const BmpRecipe& recipe);

// All of it but the pixels.
std::string BmpHeaders(const BmpRecipe& recipe, uint64_t image_bytes);

// One of each kind of header, depth, order and compression.
std::vector<BmpRecipe> BmpVariants();

// Two channels of 16 bits, with the frames (1, -1), (2, -2) and (300, -300),
// and the title "Rain".
std::string MakeWav();

// Two grey pixels, 16 and 32, and the Title "Fern".
std::string MakePng();

// Make "Acme Optics", Orientation 1, and in the Exif directory ExposureTime
// 1/250.
std::string MakeExif(bool big_endian);

// Segments with that Exif, a comment and a frame of 3 by 2; no picture.
std::string MakeJpeg();

// All that is inside an element, by the DOM alone, as `xylem query` prints it
// if nothing needs escaping.
std::string XmlOf(const Node& node);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_TESTING_SAMPLE_FILES_H_
