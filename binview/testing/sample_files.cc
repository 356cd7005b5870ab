#include "binview/testing/sample_files.h"

#include <zlib.h>

#include <algorithm>
#include <cmath>

#include "binview/view.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {
namespace {

std::string RandomBytes(Random& random, uint64_t count) {
  std::string bytes;
  while (bytes.size() < count) bytes += static_cast<char>(random.Next());
  return bytes;
}

uint32_t ColorsOf(const BmpRecipe& recipe) {
  return recipe.color_num == 0 && recipe.bit_count <= 8 ? 1U << recipe.bit_count
                                                        : recipe.color_num;
}

// Each index is below `colors`.
std::string Indexes(Random& random, uint32_t count, uint32_t bits,
                    uint32_t colors) {
  std::string bytes((count * bits + 7) / 8, '\0');
  for (uint32_t i = 0; i < count; ++i)
    bytes[i * bits / 8] |=
        static_cast<char>(random.Below(colors) << (8 - bits - i * bits % 8));
  return bytes;
}

std::string RowInRuns(const BmpRecipe& recipe, Random& random) {
  std::string row;
  for (uint32_t left = recipe.width; left > 0;) {
    const auto count =
        static_cast<uint32_t>(random.Between(1, std::min(left, 9U)));
    const bool is_literal = count > 2 && random.Percent(50);
    std::string indexes =
        Indexes(random, is_literal ? count : 8 / recipe.bit_count,
                recipe.bit_count, ColorsOf(recipe));
    if (is_literal && indexes.size() % 2 != 0) indexes += '\0';
    row += Big(count, is_literal ? 2 : 1) + indexes;
    left -= count;
  }
  return row + Big(0, 2);
}

std::string PngChunk(const std::string& type, const std::string& data) {
  const std::string covered = type + data;
  return Big(data.size(), 4) + covered +
         Big(crc32(0, reinterpret_cast<const Bytef*>(covered.data()),
                   covered.size()),
             4);
}

std::string RiffChunk(const std::string& id, const std::string& data) {
  return id + Little(data.size(), 4) + data +
         std::string(data.size() % 2, '\0');
}

std::string JpegSegment(uint8_t marker, const std::string& data) {
  return Big(0xFF00 + marker, 2) + Big(data.size() + 2, 2) + data;
}

}  // namespace

std::string Little(uint64_t value, size_t bytes) {
  std::string out;
  for (; out.size() < bytes; value >>= 8) out += static_cast<char>(value);
  return out;
}

std::string Big(uint64_t value, size_t bytes) {
  std::string out = Little(value, bytes);
  std::ranges::reverse(out);
  return out;
}

std::string BmpHeaders(const BmpRecipe& recipe, uint64_t image_bytes) {
  const bool is_core = recipe.header_size == 12;
  std::string info = Little(recipe.header_size, 4) +
                     Little(recipe.width, is_core ? 2 : 4) +
                     Little(recipe.height, is_core ? 2 : 4) + Little(1, 2) +
                     Little(recipe.bit_count, 2);
  if (!is_core) {
    const uint32_t run_length = recipe.bit_count == 8 ? 1 : 2;
    const uint32_t plain = recipe.masks.empty() ? 0 : 3;
    info += Little(recipe.in_runs ? run_length : plain, 4) +
            Little(image_bytes, 4) + Little(2835, 4) + Little(2835, 4) +
            Little(recipe.color_num, 4) + Little(0, 4);
    for (const uint32_t mask : recipe.masks) info += Little(mask, 4);
    info.resize(std::max<size_t>(info.size(), recipe.header_size));
  }
  Random random(~recipe.seed);
  info += RandomBytes(random, uint64_t{ColorsOf(recipe)} * (is_core ? 3 : 4));
  return "BM" + Little(14 + info.size() + image_bytes, 4) + "rsvd" +
         Little(14 + info.size(), 4) + info;
}

std::string MakeBmp(const BmpRecipe& recipe) {
  Random random(recipe.seed);
  std::string image;
  for (int32_t row = 0; row < std::abs(recipe.height); ++row) {
    if (recipe.in_runs) {
      image += RowInRuns(recipe, random);
      continue;
    }
    image +=
        recipe.bit_count <= 8
            ? Indexes(random, recipe.width, recipe.bit_count, ColorsOf(recipe))
            : RandomBytes(random,
                          uint64_t{recipe.width} * recipe.bit_count / 8);
    image += RandomBytes(random, -image.size() % 4);
  }
  if (recipe.in_runs) image += Big(1, 2);
  return BmpHeaders(recipe, image.size()) + image;
}

std::vector<BmpRecipe> BmpVariants() {
  std::vector<BmpRecipe> variants;
  for (const uint32_t width : {1, 6, 13}) {
    for (const uint32_t bits : {1, 2, 4, 8, 16, 24, 32})
      variants.push_back({40, bits, width});
    for (const uint32_t bits : {1, 4, 8, 24})
      variants.push_back({12, bits, width});
    variants.insert(
        variants.end(),
        {{108, 8, width, 2, 7},
         {124, 24, width},
         {40, 8, width, -4, 100},
         {40, 24, width, 2, 3},
         {40, 16, width, 3, 0, {0xF800, 0x07E0, 0x001F}},
         {124, 16, width, 3, 0, {0x000F, 0x00F0, 0x0F00}},
         {40, 32, width, 3, 0, {0xFF000000, 0x00000FF0, 0x00FF0000}},
         {40, 8, width, 4, 50, {}, true},
         {40, 4, width, 4, 0, {}, true}});
  }
  for (size_t i = 0; i < variants.size(); ++i) variants[i].seed = i;
  return variants;
}

std::string MakeWav() {
  std::string frames;
  for (const int sample : {1, -1, 2, -2, 300, -300})
    frames += Little(sample, 2);
  const std::string format = Little(1, 2) + Little(2, 2) + Little(8000, 4) +
                             Little(32000, 4) + Little(4, 2) + Little(16, 2);
  return RiffChunk(
      "RIFF",
      "WAVE" + RiffChunk("fmt ", format) +
          RiffChunk("LIST", "INFO" + RiffChunk("INAM", "Rain" + Big(0, 1))) +
          RiffChunk("data", frames));
}

std::string MakePng() {
  const std::string row = Big(0x001020, 3);  // No filter.
  const std::string stored =
      Big(0x780101, 3) + Little(3, 2) + Little(~3, 2) + row +
      Big(adler32(1, reinterpret_cast<const Bytef*>(row.data()), 3), 4);
  return Big(0x89504E470D0A1A0A, 8) +
         PngChunk("IHDR", Big(2, 4) + Big(1, 4) + Big(8, 1) + Big(0, 4)) +
         PngChunk("tEXt", "Title" + Big(0, 1) + "Fern") +
         PngChunk("IDAT", stored) + PngChunk("IEND", "");
}

std::string MakeExif(bool big_endian) {
  const auto word = big_endian ? Big : Little;
  const auto entry = [&](uint64_t tag, uint64_t type, uint64_t count,
                         const std::string& value) {
    return word(tag, 2) + word(type, 2) + word(count, 4) + value;
  };
  return (big_endian ? "MM" : "II") + word(42, 2) + word(8, 4) + word(3, 2) +
         entry(271, 2, 12, word(50, 4)) +
         entry(274, 3, 1, word(1, 2) + word(0, 2)) +
         entry(34665, 4, 1, word(62, 4)) + word(0, 4) + "Acme Optics" +
         word(0, 1) + word(1, 2) + entry(33434, 5, 1, word(80, 4)) +
         word(0, 4) + word(1, 4) + word(250, 4);
}

std::string MakeJpeg() {
  return Big(0xFFD8, 2) +
         JpegSegment(0xE1, "Exif" + Big(0, 2) + MakeExif(true)) +
         JpegSegment(0xFE, "note") + Big(0xFF, 1) +
         JpegSegment(0xC0,
                     Big(8, 1) + Big(2, 2) + Big(3, 2) + Big(0x01012100, 4)) +
         JpegSegment(0xDA, Big(0x010100003F00, 6)) + Big(0x1234FFD9, 4);
}

std::string XmlOf(const Node& node) {
  if (node.kind() == NodeKind::kText) return node.text();
  std::string tag = Cat("<", node.name());
  for (const Node& attribute : node.attributes())
    tag += Cat(" ", attribute.name(), "=\"", attribute.text(), "\"");
  std::string content;
  for (Node child = node.first_child(); child; child = child.next_sibling())
    content += XmlOf(child);
  return content.empty() ? tag + "/>"
                         : Cat(tag, ">", content, "</", node.name(), ">");
}

}  // namespace xylem::binview
