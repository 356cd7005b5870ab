// A fuzz target is one source file that defines these two functions, and one
// call of xylem_fuzzer, or of store_tests, in the BUILD file.

#ifndef XYLEM_XMLCORE_FUZZ_FUZZ_TARGET_H_
#define XYLEM_XMLCORE_FUZZ_FUZZ_TARGET_H_

#include <string>
#include <string_view>
#include <vector>

namespace xylem {

// Says what is wrong with how `input` was handled; else nothing.
std::string FindFault(std::string_view input);

// Inputs to start from.
std::vector<std::string> StartingInputs();

}  // namespace xylem

#endif  // XYLEM_XMLCORE_FUZZ_FUZZ_TARGET_H_
