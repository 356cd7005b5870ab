#include "xmlcore/io/decompress.h"

#include <isa-l/igzip_lib.h>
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

// ISA-L inflates about three times as fast as zlib, and that is the whole cost
// of a query on a gzip file.
class GzipDecompressor final : public Decompressor {
 public:
  explicit GzipDecompressor(std::unique_ptr<PeekableSource> source)
      : Decompressor(std::move(source), "gzip") {}

 private:
  Progress Step(std::string_view input, std::span<char> output,
                bool at_boundary) override {
    // Tape and block devices pad with zeros, and gzip ignores them.
    const size_t zeros =
        at_boundary ? std::min(input.find_first_not_of('\0'), input.size()) : 0;
    if (zeros > 0) return {.read = zeros, .at_boundary = true};

    if (at_boundary) StartMember();
    state_.next_in = reinterpret_cast<uint8_t*>(
        const_cast<char*>(input.data()));  // Only read.
    state_.avail_in = input.size();
    state_.next_out = reinterpret_cast<uint8_t*>(output.data());
    state_.avail_out = output.size();

    // The header is read apart, so that it may come in pieces.
    int code =
        in_header_ ? isal_read_gzip_header(&state_, &header_) : ISAL_DECOMP_OK;
    if (code == ISAL_DECOMP_OK) {
      in_header_ = false;
      code = isal_inflate(&state_);
    }

    Progress step = {.read = input.size() - state_.avail_in,
                     .written = output.size() - state_.avail_out,
                     .at_boundary = code == ISAL_DECOMP_OK &&
                                    state_.block_state == ISAL_BLOCK_FINISH};
    if (code < 0)
      step.error = in_header_ ? "bad header" : "bad compressed data";
    if (code == ISAL_INCORRECT_CHECKSUM) step.error = "wrong checksum";
    return step;
  }

  void StartMember() {
    isal_inflate_init(&state_);
    isal_gzip_header_init(&header_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
    in_header_ = true;
  }

  inflate_state state_ = {};
  isal_gzip_header header_ = {};
  bool in_header_ = false;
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
