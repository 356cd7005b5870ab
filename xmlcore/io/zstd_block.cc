#include "xmlcore/io/zstd_block.h"

#include <zstd.h>
#include <zstd_errors.h>

#include <cstdint>
#include <memory>
#include <new>

#include "xmlcore/base/status.h"

namespace xylem {
namespace {

// A frame spends at least four bytes on each 128 KiB.
constexpr uint64_t kGreatestRatio = 32768;

// A context takes longer to make than a small block does to compress.
template <auto kCreate, auto kFree>
auto* ContextOfThisThread() {
  thread_local std::unique_ptr<std::remove_pointer_t<decltype(kCreate())>,
                               decltype(kFree)>
      context(nullptr, kFree);
  if (context == nullptr) context.reset(kCreate());
  if (context == nullptr) throw std::bad_alloc();
  return context.get();
}

ZSTD_CCtx* Compressor(int level) {
  ZSTD_CCtx* const context =
      ContextOfThisThread<ZSTD_createCCtx, ZSTD_freeCCtx>();
  ZSTD_CCtx_reset(context, ZSTD_reset_session_and_parameters);
  ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, level);
  return context;
}

}  // namespace

std::string ZstdCompress(std::string_view bytes, int level,
                         bool with_checksum) {
  ZSTD_CCtx* const context = Compressor(level);
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, with_checksum ? 1 : 0);

  std::string frame(ZSTD_compressBound(bytes.size()), '\0');
  const size_t size = ZSTD_compress2(context, frame.data(), frame.size(),
                                     bytes.data(), bytes.size());
  if (ZSTD_isError(size) != 0)
    throw std::bad_alloc();  // Nothing else can fail.
  frame.resize(size);
  return frame;
}

std::string ZstdCompressParts(std::string_view bytes,
                              std::span<const size_t> cuts, int level) {
  constexpr size_t kLongDistance = size_t{1} << 20;
  constexpr size_t kBytesOfCut = 32;
  ZSTD_CCtx* const context = Compressor(level);
  ZSTD_CCtx_setPledgedSrcSize(context, bytes.size());
  if (bytes.size() > kLongDistance)
    ZSTD_CCtx_setParameter(context, ZSTD_c_enableLongDistanceMatching, 1);

  std::string frame(
      ZSTD_compressBound(bytes.size()) + kBytesOfCut * cuts.size(), '\0');
  ZSTD_outBuffer out = {frame.data(), frame.size(), 0};
  ZSTD_inBuffer in = {bytes.data(), 0, 0};
  for (size_t i = 0; i <= cuts.size(); ++i) {
    in.size = i < cuts.size() ? cuts[i] : bytes.size();
    if (ZSTD_compressStream2(context, &out, &in,
                             i < cuts.size() ? ZSTD_e_flush : ZSTD_e_end) != 0)
      throw std::bad_alloc();
  }
  frame.resize(out.pos);
  return frame;
}

absl::Status ZstdDecompress(std::string_view frame, std::string& bytes,
                            size_t padding) {
  const uint64_t size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  if (size > kGreatestRatio * frame.size())
    return BadData("the zstd data has a bad header");

  const size_t start = bytes.size();
  bytes.resize(start + size + padding);
  const size_t written = ZSTD_decompressDCtx(
      ContextOfThisThread<ZSTD_createDCtx, ZSTD_freeDCtx>(),
      bytes.data() + start, size, frame.data(), frame.size());
  if (written == size) return absl::OkStatus();
  if (ZSTD_getErrorCode(written) == ZSTD_error_memory_allocation)
    throw std::bad_alloc();
  return BadData("the zstd data is damaged: ", ZSTD_getErrorName(written));
}

}  // namespace xylem
