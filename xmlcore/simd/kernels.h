// The loops that look at every byte, in one version for each instruction set
// and one in plain C++.

#ifndef XYLEM_XMLCORE_SIMD_KERNELS_H_
#define XYLEM_XMLCORE_SIMD_KERNELS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace xylem::simd {

inline constexpr size_t kBlockSize = 64;

// Where the bytes that mean something to XML are. The bitmaps have one word
// for each block, and one bit for each byte.
struct Structure {
  uint64_t* name_ends = nullptr;    // space \t \n / = > <
  uint64_t* value_stops = nullptr;  // " ' & < \t \n \r
  uint64_t* text_stops = nullptr;   // & and the first byte of ]]>

  // The offsets of '<'. Needs room for one for each byte.
  uint32_t* opens = nullptr;
  size_t open_count = 0;

  size_t line_feeds = 0;

  // Only \t, \n and 0x20 to 0x7F occur: nothing to validate or normalise.
  bool plain = true;
};

// A set of bytes, laid out for table lookups by nibble.
struct ByteSet {
  void Insert(uint8_t byte) {
    rows[byte / 128][byte % 16] |= 1U << (byte / 16 % 8);
  }
  bool Contains(uint8_t byte) const {
    return (rows[byte / 128][byte % 16] >> (byte / 16 % 8) & 1) != 0;
  }

  alignas(16) uint8_t rows[2][16] = {};
};

struct Kernels {
  const char* name;

  // Fills in `structure` for whole blocks. Reads two bytes past them.
  void (*classify)(const char* text, size_t blocks, Structure& structure);

  // Whether whole blocks are UTF-8 and hold only characters that XML allows.
  // The three bytes before them and the last byte in them must be ASCII.
  bool (*is_xml_text)(const char* text, size_t blocks);

  // As std::string_view::find.
  size_t (*find)(std::string_view text, std::string_view needle);

  // The offset of the first of & < > \r, or the size if there is none.
  size_t (*find_text_escape)(std::string_view text);

  // The offset of the first byte above 0x7F, or the size if there is none.
  size_t (*find_non_ascii)(std::string_view text);

  // Appends each offset where `first` is followed by `second`.
  void (*find_pairs)(std::string_view text, char first, char second,
                     std::vector<size_t>& offsets);

  // The rest are for bytes that are numbers, in whole blocks.

  // A bitmap of those below `bound`, or of those in `set`.
  void (*mark_below)(const uint8_t* bytes, size_t blocks, uint8_t bound,
                     uint64_t* marks);
  void (*mark_members)(const uint8_t* bytes, size_t blocks, const ByteSet& set,
                       uint64_t* marks);

  // Writes the offset of each mark, and up to four more numbers. Returns the
  // end of the offsets.
  uint32_t* (*list_marks)(const uint64_t* marks, size_t blocks,
                          uint32_t* offsets);

  // The first and the last offset in [begin, end) of one below `bound`; or
  // `end`.
  size_t (*first_below)(const uint8_t* bytes, size_t begin, size_t end,
                        uint8_t bound);
  size_t (*last_below)(const uint8_t* bytes, size_t begin, size_t end,
                       uint8_t bound);

  // How often `byte` is in [begin, end).
  size_t (*count)(const uint8_t* bytes, size_t begin, size_t end, uint8_t byte);
};

const Kernels& PortableKernels();

// The versions that this processor can run, fastest first.
std::vector<const Kernels*> SupportedKernels();

const Kernels& BestKernels();

}  // namespace xylem::simd

#endif  // XYLEM_XMLCORE_SIMD_KERNELS_H_
