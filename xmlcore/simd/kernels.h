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
};

const Kernels& PortableKernels();

// The versions that this processor can run, fastest first.
std::vector<const Kernels*> SupportedKernels();

const Kernels& BestKernels();

}  // namespace xylem::simd

#endif  // XYLEM_XMLCORE_SIMD_KERNELS_H_
