#include "compress/block.h"

#include <libdeflate.h>

#include <memory>
#include <new>

#include "absl/strings/escaping.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/zstd_block.h"

namespace xylem::compress {
namespace {

constexpr int kGzipLevel = 6;
constexpr int kZstdLevel = 6;
constexpr std::string_view kGzipMagic = "\x1F\x8B";
constexpr size_t kSmallestGzip = 18;
constexpr uint64_t kGreatestGzipRatio = 1032;

// libdeflate is made for whole blocks in memory, where zlib is made for
// streams.
std::string Gzip(std::string_view bytes) {
  thread_local const std::unique_ptr<libdeflate_compressor,
                                     decltype(&libdeflate_free_compressor)>
      compressor(libdeflate_alloc_compressor(kGzipLevel),
                 libdeflate_free_compressor);
  if (compressor == nullptr) throw std::bad_alloc();

  std::string gzip(
      libdeflate_gzip_compress_bound(compressor.get(), bytes.size()), '\0');
  gzip.resize(libdeflate_gzip_compress(compressor.get(), bytes.data(),
                                       bytes.size(), gzip.data(), gzip.size()));
  return gzip;
}

absl::Status Gunzip(std::string_view gzip, std::string& bytes) {
  thread_local const std::unique_ptr<libdeflate_decompressor,
                                     decltype(&libdeflate_free_decompressor)>
      decompressor(libdeflate_alloc_decompressor(),
                   libdeflate_free_decompressor);
  if (decompressor == nullptr) throw std::bad_alloc();

  if (gzip.size() < kSmallestGzip) return BadData("the gzip data is cut short");
  const uint64_t size = FixedAt<uint32_t>(gzip, gzip.size() - sizeof(uint32_t));
  if (size <= kGreatestGzipRatio * gzip.size()) {
    const size_t start = bytes.size();
    bytes.resize(start + size);
    if (libdeflate_gzip_decompress(decompressor.get(), gzip.data(), gzip.size(),
                                   bytes.data() + start, size,
                                   nullptr) == LIBDEFLATE_SUCCESS) {
      return absl::OkStatus();
    }
  }
  return BadData("the gzip data is damaged");
}

}  // namespace

std::string Deflate(std::string_view bytes, Codec codec) {
  return absl::Base64Escape(codec == Codec::kGzip
                                ? Gzip(bytes)
                                : ZstdCompress(bytes, kZstdLevel, true));
}

absl::Status Inflate(std::string_view payload, std::string& bytes) {
  std::string binary;
  if (!absl::Base64Unescape(ToAbsl(payload), &binary))
    return BadData("the base64 text is damaged");
  return binary.starts_with(kGzipMagic) ? Gunzip(binary, bytes)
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
