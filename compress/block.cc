// Nakao, section 4.2.3: a block's encoding.

#include "compress/block.h"

#include "absl/strings/escaping.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/gzip_block.h"
#include "xmlcore/io/zstd_block.h"

namespace xylem::compress {
namespace {

constexpr int kZstdLevel = 6;
constexpr std::string_view kGzipMagic = "\x1F\x8B";

}  // namespace

std::string Deflate(std::string_view bytes, Codec codec) {
  return absl::Base64Escape(codec == Codec::kGzip
                                ? GzipCompress(bytes)
                                : ZstdCompress(bytes, kZstdLevel, true));
}

absl::Status Inflate(std::string_view payload, std::string& bytes) {
  std::string binary;
  if (!absl::Base64Unescape(ToAbsl(payload), &binary))
    return BadData("the base64 text is damaged");
  return binary.starts_with(kGzipMagic) ? GzipDecompress(binary, bytes)
                                        : ZstdDecompress(binary, bytes);
}

absl::Status InflateBlock(const Block& block, std::string& xml,
                          Inflations& inflations) {
  const size_t start = xml.size();
  XYLEM_RETURN_IF_ERROR(Inflate(block.payload, xml));
  ++inflations.blocks;
  inflations.bytes += xml.size() - start;
  if (block.hotspots.empty()) return absl::OkStatus();

  const std::string cold = xml.substr(start);
  xml.resize(start);
  size_t done = 0;
  for (const Hotspot& hotspot : block.hotspots) {
    if (hotspot.at < done || hotspot.at > cold.size() ||
        hotspot.begin > block.skeleton.size()) {
      return BadData("a hotspot has no place in it");
    }
    xml.append(cold, done, hotspot.at - done);
    xml += block.skeleton.substr(hotspot.begin, hotspot.size);
    done = hotspot.at;
  }
  xml.append(cold, done);
  return absl::OkStatus();
}

}  // namespace xylem::compress
