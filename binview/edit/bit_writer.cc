#include "binview/edit/bit_writer.h"

#include <algorithm>
#include <string>
#include <utility>

#include "binview/language/definition.h"
#include "xmlcore/base/status.h"

namespace xylem::binview {

void BitWriter::Copy(uint64_t old_bit, uint64_t bits) {
  if (old_bit != copy_from_ + copy_bits_) {
    CopyNow();
    copy_from_ = old_bit;
  }
  copy_bits_ += bits;
}

void BitWriter::CopyNow() {
  uint64_t bits = std::exchange(copy_bits_, 0);
  uint64_t from = std::exchange(copy_from_, copy_from_ + bits);
  if (from % 8 == written_ % 8 && bits >= 16) {
    const uint64_t head = PaddingToAlign(from, 1);
    const uint64_t bytes = (bits - head) / 8;
    CopyBits(from, head);
    status_.Update(stream_.Splice(old_, (from + head) / 8, bytes));
    written_ += 8 * bytes;
    from += head + 8 * bytes;
    bits -= head + 8 * bytes;
  }
  CopyBits(from, bits);
}

void BitWriter::CopyBits(uint64_t old_bit, uint64_t bits) {
  for (uint64_t done = 0; done < bits; done += 64) {
    const Codec piece = {.encoding = Encoding::kUnsigned,
                         .big_endian = true,
                         .bits = std::min<uint64_t>(64, bits - done)};
    Put(piece, old_reader_.Word(piece, old_bit + done));
  }
}

void BitWriter::Extend(uint64_t bits) {
  constexpr uint64_t kMostAtOnce = uint64_t{1} << 16;
  written_ += bits;
  while (status_.ok() && 8 * stream_.size() < written_)
    status_ = stream_.Append(std::string(
        std::min(kMostAtOnce, (written_ + 7) / 8 - stream_.size()), '\0'));
}

void BitWriter::Put(const Codec& codec, uint64_t word) {
  const uint64_t bit = written_;
  Extend(codec.bits);
  if (status_.ok())
    StoreWord(codec, word, &stream_.tail()[bit / 8 - stream_.settled()],
              bit % 8);
}

void BitWriter::Zeros(uint64_t bits) {
  if (bits == 0) return;
  CopyNow();
  Extend(bits);
}

void BitWriter::Word(const Codec& codec, uint64_t word) {
  CopyNow();
  Put(codec, word);
}

void BitWriter::Bytes(std::string_view bytes) {
  CopyNow();
  if (written_ % 8 != 0)
    status_.Update(
        BadData("a string or bytes would not start at a whole byte"));
  status_.Update(stream_.Append(bytes));
  written_ += 8 * bytes.size();
}

absl::Status BitWriter::Flush() {
  CopyNow();
  return status_.ok() ? old_reader_.status() : status_;
}

}  // namespace xylem::binview
