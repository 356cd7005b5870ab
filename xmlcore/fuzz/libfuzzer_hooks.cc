#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "xmlcore/fuzz/fuzz_target.h"

// Puts the starting inputs into the corpus, which is the last argument.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  const std::filesystem::path corpus = (*argv)[*argc - 1];
  if (!std::filesystem::is_directory(corpus)) return 0;
  int number = 0;
  for (const std::string& input : xylem::StartingInputs()) {
    std::ofstream(corpus / ("start-" + std::to_string(++number)),
                  std::ios::binary)
        << input;
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string fault =
      xylem::FindFault({reinterpret_cast<const char*>(data), size});
  if (fault.empty()) return 0;
  std::cerr << "fault: " << fault << "\n";
  std::abort();
}
