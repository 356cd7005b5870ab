#ifndef XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_
#define XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_

#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/store/store_file.h"

namespace xylem {

// A fuzzer cannot guess checksums. This writes a copy of the good store with
// one block changed, and checksums that fit. The first two bytes of `input` say
// which block, and the rest is its content.
void ForgeStore(const std::string& good, const StoreFormat& format,
                std::string_view input, const std::string& forged);

// For each block, the input that gives the good store again.
std::vector<std::string> InputsForForging(const std::string& good,
                                          const StoreFormat& format);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_FUZZ_FORGED_STORE_H_
