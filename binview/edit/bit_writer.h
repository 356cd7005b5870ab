// Section 3.5: fills the temporary file and the address translation table.

#ifndef XYLEM_BINVIEW_EDIT_BIT_WRITER_H_
#define XYLEM_BINVIEW_EDIT_BIT_WRITER_H_

#include <cstdint>
#include <string_view>

#include "absl/status/status.h"
#include "binview/bytes/codec.h"
#include "binview/bytes/field_reader.h"
#include "binview/bytes/virtual_stream.h"

namespace xylem::binview {

// Writes a new stream from pieces of an old one and from values, at any bit.
// What is copied in whole bytes goes into the address translation table, and is
// not read. The first error sticks.
class BitWriter {
 public:
  explicit BitWriter(const VirtualStream& old)
      : old_(old), old_reader_(old), stream_(old.Successor()) {}

  uint64_t bit() const { return written_ + copy_bits_; }

  void Copy(uint64_t old_bit, uint64_t bits);
  void Zeros(uint64_t bits);
  void Word(const Codec& codec, uint64_t word);
  void Bytes(std::string_view bytes);

  // Has all that was written before the last Flush.
  const VirtualStream& stream() const { return stream_; }
  absl::Status Flush();

 private:
  void CopyNow();
  void CopyBits(uint64_t old_bit, uint64_t bits);
  void Extend(uint64_t bits);
  void Put(const Codec& codec, uint64_t word);

  const VirtualStream& old_;
  FieldReader old_reader_;
  VirtualStream stream_;
  uint64_t written_ = 0;

  // Copies that follow each other are made as one.
  uint64_t copy_from_ = 0;
  uint64_t copy_bits_ = 0;
  absl::Status status_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_BIT_WRITER_H_
