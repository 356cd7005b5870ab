#ifndef XYLEM_XMLCORE_STORE_CHECKSUM_H_
#define XYLEM_XMLCORE_STORE_CHECKSUM_H_

#include <xxhash.h>

#include <cstdint>
#include <string_view>

namespace xylem {

// XXH3, 64 bits. Stored formats depend on it.
inline uint64_t Checksum(std::string_view bytes, uint64_t seed = 0) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_CHECKSUM_H_
