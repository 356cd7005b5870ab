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

}  // namespace

std::string ZstdCompress(std::string_view bytes, int level,
                         bool with_checksum) {
  ZSTD_CCtx* const context =
      ContextOfThisThread<ZSTD_createCCtx, ZSTD_freeCCtx>();
  ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, level);
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, with_checksum ? 1 : 0);

  std::string frame(ZSTD_compressBound(bytes.size()), '\0');
  const size_t size = ZSTD_compress2(context, frame.data(), frame.size(),
                                     bytes.data(), bytes.size());
  if (ZSTD_isError(size) != 0)
    throw std::bad_alloc();  // Nothing else can fail.
  frame.resize(size);
  return frame;
}

absl::Status ZstdDecompress(std::string_view frame, std::string& bytes) {
  const uint64_t size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  if (size > kGreatestRatio * frame.size())
    return BadData("the zstd data has a bad header");

  const size_t start = bytes.size();
  bytes.resize(start + size);
  const size_t written = ZSTD_decompressDCtx(
      ContextOfThisThread<ZSTD_createDCtx, ZSTD_freeDCtx>(),
      bytes.data() + start, size, frame.data(), frame.size());
  if (written == size) return absl::OkStatus();
  if (ZSTD_getErrorCode(written) == ZSTD_error_memory_allocation)
    throw std::bad_alloc();
  return BadData("the zstd data is damaged: ", ZSTD_getErrorName(written));
}

}  // namespace xylem
