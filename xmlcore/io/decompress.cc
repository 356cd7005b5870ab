#include "xmlcore/io/decompress.h"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <new>

#include "xmlcore/base/status.h"

namespace xylem {
namespace {

// The loop around a streaming decompressor.
class Decompressor : public ByteSource {
 public:
  Decompressor(std::unique_ptr<PeekableSource> source, const char* format)
      : source_(std::move(source)), format_(format) {}
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;

  absl::StatusOr<size_t> Read(std::span<char> buffer) final {
    buffer = buffer.first(std::min(buffer.size(), kMaxStep));
    while (status_.ok()) {
      std::string_view input = source_->Peek(0);
      if (input.empty()) input = source_->Peek(kMaxStep);
      if (input.empty() && at_boundary_ && source_->status().ok()) return 0;

      const Progress step = Step(input, buffer, at_boundary_);
      source_->Skip(step.read);
      at_boundary_ = step.at_boundary;
      if (step.error != nullptr) {
        status_ = BadData("the ", format_, " data is damaged: ", step.error);
      } else if (input.empty() && step.written == 0) {
        status_ = source_->status();
        status_.Update(BadData("the ", format_, " data is cut short"));
      }
      if (step.written > 0) return step.written;
    }
    return status_;
  }

 protected:
  struct Progress {
    size_t read = 0;
    size_t written = 0;
    bool at_boundary = false;  // A member has ended: so may the input.
    const char* error = nullptr;
  };

  virtual Progress Step(std::string_view input, std::span<char> output,
                        bool at_boundary) = 0;

 private:
  static constexpr size_t kMaxStep = size_t{1} << 17;

  std::unique_ptr<PeekableSource> source_;
  const char* format_;
  bool at_boundary_ = true;
  absl::Status status_;
};

class GzipDecompressor final : public Decompressor {
 public:
  explicit GzipDecompressor(std::unique_ptr<PeekableSource> source)
      : Decompressor(std::move(source), "gzip") {
    constexpr int kGzipHeader = 16;
    if (inflateInit2(&stream_, kGzipHeader + MAX_WBITS) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~GzipDecompressor() override { inflateEnd(&stream_); }

 private:
  Progress Step(std::string_view input, std::span<char> output,
                bool at_boundary) override {
    if (at_boundary) {
      // Tape and block devices pad with zeros, and gzip ignores them.
      const size_t zeros =
          std::min(input.find_first_not_of('\0'), input.size());
      if (zeros > 0) return {.read = zeros, .at_boundary = true};
      inflateReset(&stream_);
    }
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<Bytef*>(output.data());
    stream_.avail_out = output.size();
    const int code = inflate(&stream_, Z_NO_FLUSH);

    Progress step = {.read = input.size() - stream_.avail_in,
                     .written = output.size() - stream_.avail_out,
                     .at_boundary = code == Z_STREAM_END};
    if (code != Z_OK && code != Z_STREAM_END && code != Z_BUF_ERROR) {
      step.error = stream_.msg != nullptr ? stream_.msg : zError(code);
    }
    return step;
  }

  z_stream stream_ = {};
};

class ZstdDecompressor final : public Decompressor {
 public:
  explicit ZstdDecompressor(std::unique_ptr<PeekableSource> source)
      : Decompressor(std::move(source), "zstd"), context_(ZSTD_createDCtx()) {
    if (context_ == nullptr) throw std::bad_alloc();

    // Large dumps are often made with --long=31.
    ZSTD_DCtx_setParameter(
        context_, ZSTD_d_windowLogMax,
        ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }
  ~ZstdDecompressor() override { ZSTD_freeDCtx(context_); }

 private:
  Progress Step(std::string_view input, std::span<char> output,
                bool /*at_boundary*/) override {
    ZSTD_inBuffer in = {input.data(), input.size(), 0};
    ZSTD_outBuffer out = {output.data(), output.size(), 0};
    const size_t code = ZSTD_decompressStream(context_, &out, &in);
    return {in.pos, out.pos, code == 0,
            ZSTD_isError(code) != 0 ? ZSTD_getErrorName(code) : nullptr};
  }

  ZSTD_DCtx* context_;
};

}  // namespace

std::unique_ptr<ByteSource> Gunzip(std::unique_ptr<PeekableSource> source) {
  return std::make_unique<GzipDecompressor>(std::move(source));
}

std::unique_ptr<ByteSource> Unzstd(std::unique_ptr<PeekableSource> source) {
  return std::make_unique<ZstdDecompressor>(std::move(source));
}

}  // namespace xylem
