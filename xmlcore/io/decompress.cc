#include "xmlcore/io/decompress.h"

#include <isa-l/igzip_lib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <new>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/io/member_pool.h"

namespace xylem {
namespace {

constexpr std::string_view kGzipMagic = "\x1F\x8B";
constexpr size_t kZstdMagicSize = 4;

// The start of the error that IgnoringTrailingBytes turns into a warning.
constexpr std::string_view kTrailingBytes = "there are other bytes after the ";

// These two also hold for a magic number that is cut short.
bool MayBeGzip(std::string_view head) {
  return kGzipMagic.starts_with(head.substr(0, kGzipMagic.size()));
}

bool MayBeZstd(std::string_view head) {
  const std::string_view rest = head.substr(1, kZstdMagicSize - 1);
  const bool is_skippable_frame = (head[0] & 0xF0) == 0x50;
  return (is_skippable_frame || head[0] == '\x28') &&
         std::string_view(is_skippable_frame ? "\x2A\x4D\x18" : "\xB5\x2F\xFD")
             .starts_with(rest);
}

// The loop around a streaming decompressor.
class Decompressor : public ByteSource {
 public:
  Decompressor(std::unique_ptr<PeekableSource> source, const char* format,
               bool (*may_be_member)(std::string_view head),
               MemberPool::Format members)
      : source_(std::move(source)),
        format_(format),
        may_be_member_(may_be_member),
        members_(members) {}
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;

  absl::StatusOr<size_t> Read(std::span<char> buffer) final {
    buffer = buffer.first(std::min(buffer.size(), kMaxStep));
    while (status_.ok()) {
      if (at_boundary_ && pool_ != nullptr) {
        XYLEM_ASSIGN_OR_RETURN(const size_t size,
                               pool_->Read(*source_, buffer));
        if (size > 0) return size;
      }
      if (at_boundary_ && !FindMember()) break;

      const std::string_view input = NextInput();
      const Progress step = Step(input, buffer, at_boundary_);
      const bool has_ended_member = step.at_boundary && !at_boundary_;
      source_->Skip(step.read);
      at_boundary_ = step.at_boundary;
      status_ = step.status;
      if (step.written > 0) return step.written;
      if (step.read == 0 && !has_ended_member) status_.Update(Stalled(input));
    }
    XYLEM_RETURN_IF_ERROR(status_);
    return 0;
  }

  bool IsReady(std::chrono::milliseconds patience) final {
    return !status_.ok() || source_->IsReady(patience);
  }

  void UseThreads(int threads) final {
    if (pool_ == nullptr)
      pool_ = std::make_unique<MemberPool>(members_, threads);
  }

 protected:
  struct Progress {
    size_t read = 0;
    size_t written = 0;
    bool at_boundary = false;  // A member has ended: so may the input.
    absl::Status status = {};
  };

  virtual Progress Step(std::string_view input, std::span<char> output,
                        bool at_boundary) = 0;

  absl::Status Damaged(std::string_view how) const {
    return BadData("the ", format_, " data is damaged: ", how);
  }

 private:
  static constexpr size_t kMaxStep = size_t{1} << 17;

  std::string_view NextInput() {
    const std::string_view input = source_->Peek(0);
    return input.empty() ? source_->PeekSoon(kMaxStep) : input;
  }

  // False at the end of the data, which `status_` judges.
  bool FindMember() {
    // Tape and block devices pad with zeros.
    for (std::string_view input; (input = NextInput()).starts_with('\0');)
      source_->Skip(std::min(input.find_first_not_of('\0'), input.size()));

    const std::string_view head = source_->Peek(kZstdMagicSize);
    if (!head.empty() && may_be_member_(head)) return true;
    status_ = head.empty() ? source_->status()
                           : BadData(kTrailingBytes, format_, " data");
    return false;
  }

  absl::Status Stalled(std::string_view input) const {
    if (!input.empty()) return Damaged("it cannot be decoded further");
    XYLEM_RETURN_IF_ERROR(source_->status());
    return BadData("the ", format_, " data is cut short");
  }

  std::unique_ptr<PeekableSource> source_;
  const char* format_;
  bool (*may_be_member_)(std::string_view head);
  const MemberPool::Format members_;
  std::unique_ptr<MemberPool> pool_;
  bool at_boundary_ = true;
  absl::Status status_;
};

// ISA-L inflates about three times as fast as zlib, and that is the whole cost
// of a query on a gzip file.
class GzipDecompressor final : public Decompressor {
 public:
  explicit GzipDecompressor(std::unique_ptr<PeekableSource> source)
      : Decompressor(std::move(source), "gzip", MayBeGzip,
                     {MemberPool::BgzipBlockSize, Gunzip}) {}

 private:
  Progress Step(std::string_view input, std::span<char> output,
                bool at_boundary) override {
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
    if (code == ISAL_INCORRECT_CHECKSUM) {
      step.status = Damaged("wrong checksum");
    } else if (code < 0) {
      step.status = Damaged(in_header_ ? "bad header" : "bad compressed data");
    }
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
      : Decompressor(std::move(source), "zstd", MayBeZstd,
                     {MemberPool::ZstdFrameSize, Unzstd}),
        context_(ZSTD_createDCtx()) {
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
    return {in.pos, out.pos, code == 0, StatusOf(code)};
  }

  // The window is the text that a frame may refer back to.
  absl::Status StatusOf(size_t code) const {
    switch (ZSTD_getErrorCode(code)) {
      case ZSTD_error_no_error:
        return absl::OkStatus();
      case ZSTD_error_memory_allocation:
        return OverLimit(
            "out of memory for the window of the zstd data, which takes up to "
            "2 GiB in a file made with --long");
      case ZSTD_error_frameParameter_windowTooLarge:
        return OverLimit(
            "the window of the zstd data is larger than the limit of 2 GiB");
      case ZSTD_error_dictionary_wrong:
        return BadData(
            "the zstd data needs a dictionary: pipe it through `zstd -dc -D "
            "DICTIONARY`");
      default:
        return Damaged(ZSTD_getErrorName(code));
    }
  }

  ZSTD_DCtx* context_;
};

class TrailingBytesFilter final : public ByteSource {
 public:
  TrailingBytesFilter(std::unique_ptr<ByteSource> source, WarningSink warn)
      : source_(std::move(source)), warn_(std::move(warn)) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    absl::StatusOr<size_t> size = source_->Read(buffer);
    const std::string_view message = FromAbsl(size.status().message());
    if (!message.starts_with(kTrailingBytes)) return size;

    if (warn_)
      std::exchange(warn_, nullptr)(Cat(message, "; they are ignored"));
    return 0;
  }

  bool IsReady(std::chrono::milliseconds patience) override {
    return source_->IsReady(patience);
  }
  void UseThreads(int threads) override { source_->UseThreads(threads); }
  std::optional<RandomBytes> TakeRandomAccess() override {
    return source_->TakeRandomAccess();
  }

 private:
  std::unique_ptr<ByteSource> source_;
  WarningSink warn_;
};

}  // namespace

bool IsGzip(std::string_view head) { return head.starts_with(kGzipMagic); }

bool IsZstd(std::string_view head) {
  return head.size() >= kZstdMagicSize && MayBeZstd(head);
}

std::unique_ptr<ByteSource> Gunzip(std::unique_ptr<PeekableSource> source) {
  return std::make_unique<GzipDecompressor>(std::move(source));
}

std::unique_ptr<ByteSource> Unzstd(std::unique_ptr<PeekableSource> source) {
  return std::make_unique<ZstdDecompressor>(std::move(source));
}

std::unique_ptr<PeekableSource> IgnoringTrailingBytes(
    std::unique_ptr<PeekableSource> source, WarningSink warn) {
  if (source->ended() && source->status().ok()) return source;
  return std::make_unique<PeekableSource>(std::make_unique<TrailingBytesFilter>(
      std::move(source), std::move(warn)));
}

}  // namespace xylem
