// The three ways from the bytes of an encoding to UTF-8: by table, by table
// and escape sequences, and by iconv.

#ifndef XYLEM_XMLCORE_IO_DECODER_H_
#define XYLEM_XMLCORE_IO_DECODER_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

namespace xylem {

class Decoder {
 public:
  // `out` needs room for kGrowth bytes for each of the input, and kGrowth more.
  // TSCII has a byte for four characters.
  static constexpr size_t kGrowth = 16;

  // Null if the label is unknown.
  static std::unique_ptr<Decoder> For(std::string_view label);

  virtual ~Decoder() = default;

  // Advances `input` and `out`, up to a last character that is cut short.
  // False if it stops before bytes that are no character.
  virtual bool Decode(std::string_view& input, char*& out) = 0;

  // At the end of the text.
  virtual void Finish(char*& /*out*/) {}

  // The first byte from 0x80 to 0x9F that a table has read as a control; or 0.
  virtual uint8_t first_control() const { return 0; }
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_DECODER_H_
