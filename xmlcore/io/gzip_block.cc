#include "xmlcore/io/gzip_block.h"

#include <libdeflate.h>

#include <cstdint>
#include <memory>
#include <new>

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

constexpr int kGzipLevel = 6;
constexpr size_t kSmallestGzip = 18;
constexpr uint64_t kGreatestGzipRatio = 1032;

}  // namespace

// libdeflate is made for whole blocks in memory, where zlib is made for
// streams.
std::string GzipCompress(std::string_view bytes) {
  thread_local std::unique_ptr<libdeflate_compressor,
                               decltype(&libdeflate_free_compressor)>
      compressor(nullptr, libdeflate_free_compressor);
  if (compressor == nullptr)
    compressor.reset(libdeflate_alloc_compressor(kGzipLevel));
  if (compressor == nullptr) throw std::bad_alloc();

  std::string gzip(
      libdeflate_gzip_compress_bound(compressor.get(), bytes.size()), '\0');
  gzip.resize(libdeflate_gzip_compress(compressor.get(), bytes.data(),
                                       bytes.size(), gzip.data(), gzip.size()));
  return gzip;
}

absl::Status GzipDecompress(std::string_view gzip, std::string& bytes) {
  thread_local std::unique_ptr<libdeflate_decompressor,
                               decltype(&libdeflate_free_decompressor)>
      decompressor(nullptr, libdeflate_free_decompressor);
  if (decompressor == nullptr)
    decompressor.reset(libdeflate_alloc_decompressor());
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

}  // namespace xylem
